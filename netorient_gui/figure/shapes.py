"""The pieces that a figure is made of, whatever it is drawn on."""

from __future__ import annotations

from collections.abc import Iterable
from math import hypot
from typing import NamedTuple

from netorient.layout.rooted.model import LINE, Arrow, Box, Point, Route
from netorient_gui.figure.ink import Ink

_BLEED = 0.6  # how far ink may reach beyond the points that define it
_QUARTER = 0.5523  # the handle length of a Bézier quarter circle


class Shape(NamedTuple):
    ink: Ink
    route: Route

    @property
    def box(self) -> Box:
        return box_around(self.route.points)


class Text(NamedTuple):
    text: str
    x: float
    y: float  # the middle of the line
    width: float
    size: float = 1.0
    colour: str = "text"
    italic: bool = False
    align: float = 0.0  # the share of the width that lies left of x
    taxon: str | None = None

    @property
    def box(self) -> Box:
        left, half = self.x - self.align * self.width, LINE * self.size / 2
        return left, self.y - half, left + self.width, self.y + half


Piece = Shape | Text


def box_around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def meet(a: Box, b: Box) -> bool:
    """Whether ink drawn for the one may show in the other."""
    return (
        a[1] - _BLEED <= b[3]
        and b[1] <= a[3] + _BLEED
        and a[0] - _BLEED <= b[2]
        and b[0] <= a[2] + _BLEED
    )


def circle(centre: Point, radius: float) -> Route:
    k = _QUARTER
    unit = [(1, 0), (1, k), (k, 1), (0, 1), (-k, 1), (-1, k), (-1, 0)]
    unit += [(-1, -k), (-k, -1), (0, -1), (k, -1), (1, -k), (1, 0)]
    return Route(tuple((centre[0] + radius * x, centre[1] + radius * y) for x, y in unit), True)


def diamond(centre: Point, radius: float = 0.42) -> Route:
    x, y = centre
    corners = (x + radius, y), (x, y + radius), (x - radius, y), (x, y - radius)
    return Route((*corners, corners[0]))


def arrowhead(arrow: Arrow) -> Route:
    (bx, by), (tx, ty) = arrow
    dx, dy = tx - bx, ty - by
    spread = min(0.4, 0.23 / (hypot(dx, dy) or 1))
    wings = (bx - dy * spread, by + dx * spread), (bx + dy * spread, by - dx * spread)
    return Route((arrow.tip, wings[0], (bx + 0.15 * dx, by + 0.15 * dy), wings[1], arrow.tip))
