"""The canvas on which an unrooted network is drawn and edited."""
