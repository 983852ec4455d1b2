"""Coordinates for the figure of a rooted network."""

from netorient.layout.rooted.model import Layout
from netorient.layout.rooted.styles import DEFAULT_STYLE, STYLES, available_styles, lay_out

__all__ = ["DEFAULT_STYLE", "STYLES", "Layout", "available_styles", "lay_out"]
