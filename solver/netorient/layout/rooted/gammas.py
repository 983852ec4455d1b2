"""Places inheritance probabilities beside their arcs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import dist

from netorient.layout.rooted.curves import point_along
from netorient.layout.rooted.model import (
    GAMMA_SIZE,
    LINE,
    MARKER,
    Label,
    Layout,
    Route,
    gamma_text,
)
from netorient.layout.rooted.placing import Obstacles, box_of, room_for, square
from netorient.network import Arc
from netorient.rooted import RootedNetwork
from netorient.wording import counted

_MOST_STEPS = 100_000_000  # probabilities times arcs
_DIGITS = 0.8 * GAMMA_SIZE  # the size of a line of text as tall as digits need


def with_gammas(rooted: RootedNetwork, layout: Layout) -> Layout:
    """Each lies clear of all text and marks, and of all lines where there is any such place."""
    arcs = [arc for arc in rooted.arcs if arc in rooted.gammas and arc[1] in rooted.reticulations]
    placed: dict[Arc, Label] = {}
    if 0 < len(arcs) * len(rooted.arcs) <= _MOST_STEPS:
        boxes = [square(point, 0.16) for point in layout.points.values()]
        boxes += [
            square(layout.points[v], MARKER + 0.1) for v in (rooted.root, *rooted.reticulations)
        ]
        boxes += [square(arrow.back, 0.2) for arrow in layout.arrows.values()]
        boxes += [
            box_of(label._replace(room=label.room or 2 * room_for(name)))
            for name, label in layout.labels.items()
        ]
        guides = [Route(label.leader) for label in layout.labels.values() if label.leader]
        obstacles = Obstacles([*layout.routes.values(), *guides], boxes, len(arcs))
        for arc in arcs:
            room = GAMMA_SIZE * room_for(gamma_text(rooted.gammas[arc]))
            labels = list(_beside(layout.routes[arc], room))
            if found := obstacles.best([box_of(label, _DIGITS) for label in labels]):
                placed[arc] = labels[found[0]]
                left, top, right, bottom = box_of(placed[arc], GAMMA_SIZE)
                obstacles.add((left - 0.2, top - 0.1, right + 0.2, bottom + 0.1))
    notes = layout.notes
    if lost := len(arcs) - len(placed):
        words = counted(lost, "inheritance probability", "inheritance probabilities")
        notes += (f"No room for {words}.",)
    return replace(layout, gammas=placed, notes=notes)


def _beside(route: Route, room: float) -> Iterator[Label]:
    """Places on either side of the route, those near its head first."""
    line = route.polyline()[::-1]
    length = sum(dist(a, b) for a, b in pairwise(line))
    stops = [d for d in (1.6, 1.2, 2.1, 2.7, 0.9, 3.4, 4.2, 5.2, 6.5, 8, 11) if d < length]
    for gap in (0.16, 0.45):
        for distance in (*stops, length / 2, 0.6):
            (ax, ay), (bx, by) = (point_along(line, distance + d) for d in (-0.2, 0.2))
            step = dist((ax, ay), (bx, by)) or 1
            nx, ny = (ay - by) / step, (bx - ax) / step
            away = gap + abs(nx) * room / 2 + abs(ny) * LINE * _DIGITS / 2
            outer = 1 if ny * (line[-1][1] - line[0][1]) + 0.01 * nx > 0 else -1
            for side in (outer * away, -outer * away):
                yield Label((ax + bx) / 2 + side * nx, (ay + by) / 2 + side * ny, 0.5, room)
