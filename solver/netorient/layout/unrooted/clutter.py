"""How much a vertex or a taxon would clutter a drawing, for each of the places it might take."""

from __future__ import annotations

from cmath import rect
from math import tau

import numpy as np
from numpy.typing import NDArray

from netorient.layout.segments import Points, Reals, distance, side_and_distance
from netorient.layout.unrooted.names import Box, name_box

Numbers = NDArray[np.int64]

STEPS = np.array([0, *(rect(r, tau * (i + r) / 7) for r in (0.25, 0.6, 1.3) for i in range(7))])

_CLEARANCE = 20.0  # wanted between a vertex and an edge that doesn't meet it
_STEMS = [rect(length, tau * i / 16) for length in (34, 24, 52, 76) for i in range(16)]
_NEAREST = 40  # lines that count


def confusion(v: int, choices: Points, others: list[int], points: Points, edges: Numbers) -> Reals:
    """For each place that v might take: crossings, and vertices that would seem to lie on edges."""
    rest = edges[(edges != v).all(1)]
    side, closeness = _seen_from(points[rest[:, 0]], points[rest[:, 1]], choices[:, None])
    cost: Reals = closeness.sum(1)
    for w in others:
        own_side, closeness = _seen_from(points[w], choices[:, None], points)
        closeness[:, [v, w]] = 0
        far_side = _seen_from(points[rest[:, 0]], points[rest[:, 1]], points[w])[0]
        crosses = (side * far_side < 0) & (own_side[:, rest[:, 0]] * own_side[:, rest[:, 1]] < 0)
        cost += closeness.sum(1) + (crosses & (rest != w).all(1)).sum(1)
    return cost


def _seen_from(a: Points, b: Points, point: Points) -> tuple[Reals, Reals]:
    """On which side of the line from a to b the point is, and a penalty for being close to it."""
    side, away = side_and_distance(a, b, point)
    return side, 6 * np.maximum(1 - away / _CLEARANCE, 0) ** 2


def midline(box: Box) -> tuple[complex, complex]:
    return box.centre - box.along * box.width / 2, box.centre + box.along * box.width / 2


def room_for_taxon(
    base: complex, width: float, upright: bool, lines: Points
) -> tuple[complex, Box]:
    """Where to put a taxon that hangs on `base`, and its name, to keep clear of these lines.

    `lines` has a row (start, end) for each edge, and for the midline of each name.
    """
    tips = base + np.array(_STEMS)
    boxes = [name_box(tip, tip - base, width, upright) for tip in tips.tolist()]
    lines = lines[distance(lines[:, 0], lines[:, 1], np.array(base)).argsort()[:_NEAREST]]
    left, right = np.array([midline(box) for box in boxes]).T[:, :, None]
    stem = base + (tips[:, None] - base) * np.linspace(0.5, 1, 4)
    samples = np.hstack([stem, left + (right - left) * np.linspace(0, 1, 7)])
    cost = _seen_from(lines[:, 0], lines[:, 1], samples[:, :, None])[1].sum((1, 2))
    best = int((cost + np.abs(tips - base) / 30 + np.abs(np.abs(tips - base) - 34) / 15).argmin())
    return complex(tips[best]), boxes[best]
