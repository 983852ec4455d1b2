"""The empty space beside a lane."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from netorient.layout.rooted.model import Box, Route
from netorient.network import Arc


class Clearance:
    """Measures it among routes that may be replaced one by one."""

    def __init__(self, routes: Mapping[Arc, Route]) -> None:
        self._number = {arc: i for i, arc in enumerate(routes)}
        rows = [(*box, i) for i, route in enumerate(routes.values()) for box in _boxes(route)]
        self._boxes = np.array(rows, float).T

    def replace(self, arc: Arc, route: Route) -> None:
        number = self._number[arc]
        added = np.array([(*box, number) for box in _boxes(route)], float).T
        self._boxes = np.hstack([self._boxes[:, self._boxes[4] != number], added])

    def beside(self, left: float, right: float, y: float, way: float, but: Iterable[Arc]) -> float:
        """How far the line from left to right at height y can move, up if `way` is negative."""
        lefts, tops, rights, bottoms, owners = self._boxes
        near, far = (tops - y, bottoms - y) if way > 0 else (y - bottoms, y - tops)
        ahead = (rights > left + 1e-6) & (lefts < right - 1e-6) & (far > 0)
        for arc in but:
            ahead &= owners != self._number[arc]
        return float(near[ahead].min(initial=np.inf))


def _boxes(route: Route) -> Iterable[Box]:
    step = 3 if route.curved else 1
    for i in range(0, len(route.points) - 1, step):
        xs, ys = zip(*route.points[i : i + step + 1], strict=True)
        yield min(xs), min(ys), max(xs), max(ys)
