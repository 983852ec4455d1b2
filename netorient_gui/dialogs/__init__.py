"""Windows that come and go: messages, exports, settings, help and the table."""
