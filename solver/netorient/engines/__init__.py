"""The engines. Each answers questions about one blob at a time."""
