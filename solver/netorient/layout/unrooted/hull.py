"""Convex outlines of what has been laid out so far. Points are complex numbers."""

from __future__ import annotations

from cmath import rect
from math import sin, tau

_MOST_CORNERS = 24
_SIDES = 16


def outline(points: list[complex]) -> list[complex]:
    """The corners of a convex polygon around the points: their hull, unless it has too many."""
    points = sorted(points, key=lambda p: (p.real, p.imag))
    hull = _chain(points) + _chain(points[::-1]) or points
    if len(hull) <= _MOST_CORNERS:
        return hull
    normals = [rect(1, tau * i / _SIDES) for i in range(_SIDES)]
    reach = [max((p / normal).real for p in hull) for normal in normals]
    return [
        (reach[i - 1] * normals[i] - reach[i] * normals[i - 1]) / (1j * sin(tau / _SIDES))
        for i in range(_SIDES)
    ]


def _chain(points: list[complex]) -> list[complex]:
    chain: list[complex] = []
    for p in points:
        while len(chain) > 1 and ((chain[-1] - chain[-2]).conjugate() * (p - chain[-1])).imag <= 0:
            chain.pop()
        chain.append(p)
    return chain[:-1]
