"""The NetOrient window."""
