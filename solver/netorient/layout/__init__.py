"""Coordinates for drawing networks; no Qt."""
