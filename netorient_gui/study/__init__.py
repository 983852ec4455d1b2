"""The questions that the window asks about the document, and the answers so far."""
