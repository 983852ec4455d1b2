"""Positions for the vertices of an unrooted network."""

from netorient.layout.unrooted.whole import lay_out

__all__ = ["lay_out"]
