"""Where everything on the canvas is, and what lies under the pointer. Points are complex."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from math import tau
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF

from netorient.layout.unrooted.names import HEIGHT, MOST_UPRIGHT, Box, name_box
from netorient_gui.document import Drawing, Point
from netorient_gui.editor.lettering import width_on_canvas

Points = NDArray[np.complex128]

_BOW = 22.0  # between parallel edges
_LOOP = 13.0  # radius


def point(z: complex) -> QPointF:
    return QPointF(z.real, z.imag)


class Hit(NamedTuple):
    """A place on the canvas: a vertex (perhaps by its name), a link or blank space."""

    at: complex
    vertex: int | None = None
    link: int | None = None
    on_name: bool = False

    @property
    def is_blank(self) -> bool:
        return self.vertex is None and self.link is None

    @property
    def vertices(self) -> set[int]:
        return set() if self.vertex is None else {self.vertex}

    @property
    def links(self) -> set[int]:
        return set() if self.link is None else {self.link}


class Name(NamedTuple):
    vertex: int
    text: str
    box: Box
    is_taxon: bool


class Shapes:
    """The geometry of one drawing at one set of positions."""

    def __init__(self, drawing: Drawing, positions: Mapping[int, Point], inner_names: bool) -> None:
        self.drawing = drawing
        self.at = {v: complex(x, y) for v, (x, y) in positions.items()}
        self.paths = self._paths()
        self.upright = sum(len(links) == 1 for links in drawing.incident.values()) <= MOST_UPRIGHT
        self.names = [
            self.name_of(v)
            for v, label in drawing.labels.items()
            if drawing.degree(v) == 1 or (label and (inner_names or v not in drawing.quiet))
        ]
        self._vertices = list(self.at)
        self._points: Points = np.array(list(self.at.values()), complex)
        self._links = [e for e, path in self.paths.items() for _ in path[1:]]
        pieces = [piece for path in self.paths.values() for piece in pairwise(path)]
        self._starts, self._ends = np.array(pieces, complex).reshape(-1, 2).T
        boxes = np.array([name.box for name in self.names], complex).reshape(-1, 3)
        self._centres, self._alongs, self._widths = boxes[:, 0], boxes[:, 1], boxes[:, 2].real
        along = np.abs(self._alongs.real) + 1j * np.abs(self._alongs.imag)
        self._half = (along * self._widths + 1j * along.conj() * HEIGHT) / 2

    def _paths(self) -> dict[int, list[complex]]:
        """Each link as a polyline from its u to its v; parallel links bow apart."""
        bundles: dict[tuple[int, int], list[int]] = {}
        for e, (u, v, *_) in self.drawing.links.items():
            bundles.setdefault((u, v) if u < v else (v, u), []).append(e)
        paths = {}
        for (u, v), bundle in bundles.items():
            a, b = self.at[u], self.at[v]
            for i, e in enumerate(bundle):
                if u == v:
                    arm = self._free_side(u) * _LOOP * (1 + i / 2)
                    path = [a + arm * (1 - rect(1, tau * k / 20)) for k in range(21)]
                elif len(bundle) == 1 or a == b:
                    path = [a, b]
                else:
                    bow = (b - a) / abs(b - a) * 1j * _BOW * (i - (len(bundle) - 1) / 2)
                    path = [a + (b - a) * k / 12 + bow * k * (12 - k) / 36 for k in range(13)]
                paths[e] = path if self.drawing.links[e].u == u else path[::-1]
        return paths

    def _free_side(self, v: int) -> complex:
        """The unit direction from the vertex that is farthest from its edges."""
        links, here = self.drawing.links, self.at[v]
        steps = (self.at[links[e].other(v)] - here for e in self.drawing.incident[v])
        angles = sorted(phase(step) for step in steps if step) or [tau / 2]
        before, after = max(pairwise([*angles, angles[0] + tau]), key=lambda gap: gap[1] - gap[0])
        return rect(1, (before + after) / 2)

    def name_of(self, v: int) -> Name:
        incident, text = self.drawing.incident[v], self.drawing.labels[v] or "?"
        if len(incident) == 1:
            outward = self.at[v] - self.at[self.drawing.links[incident[0]].other(v)]
        else:
            outward = self._free_side(v)
        upright = self.upright or len(incident) != 1
        box = name_box(self.at[v], outward, width_on_canvas(text), upright)
        return Name(v, text, box, len(incident) < 2)

    def along(self, link: int, share: float, towards: int | None = None) -> tuple[complex, complex]:
        """The point this far along the link, and the unit direction there."""
        path = self.paths[link]
        if towards is not None and towards != self.drawing.links[link].v:
            path = path[::-1]
        i, rest = divmod(share * (len(path) - 1), 1)
        step = path[int(i) + 1] - path[int(i)]
        return path[int(i)] + step * rest, step / abs(step) if step else 1

    @cached_property
    def bounds(self) -> QRectF:
        if not self.at:
            return QRectF()
        every = np.concatenate(
            [self._points, self._starts, self._centres - self._half, self._centres + self._half]
        )
        low = QPointF(every.real.min() - 8, every.imag.min() - 8)
        return QRectF(low, QPointF(every.real.max() + 8, every.imag.max() + 8))

    def vertices_in(self, area: QRectF) -> list[int]:
        return [self._vertices[i] for i in _meeting(area, self._points, self._points)]

    def links_in(self, area: QRectF) -> set[int]:
        """The links that may show in the area."""
        return {self._links[i] for i in _meeting(area, self._starts, self._ends)}

    def names_in(self, area: QRectF) -> list[Name]:
        found = _meeting(area, self._centres - self._half, self._centres + self._half)
        return [self.names[i] for i in found]

    def hit(self, at: complex, pixel: float, names: bool = True) -> Hit:
        """What a pointer here means, where `pixel` is a pixel's size in scene units."""
        if not self.at:
            return Hit(at)
        reach = 11 * pixel
        on_link = self._nearest_link(at, 8 * pixel)
        if on_link.link is not None:  # the middle of a short edge must stay within reach
            path = self.paths[on_link.link]
            reach = min(reach, max(abs(path[-1] - path[0]) / 3, 4 * pixel))
        named = self._name_at(at) if names else None
        if named is not None:  # and so must a short name
            reach = min(reach, 6 * pixel)
        distances = np.abs(self._points - at)
        if distances[nearest := int(distances.argmin())] <= reach:
            return Hit(self.at[self._vertices[nearest]], self._vertices[nearest])
        if named is not None and (on_link.link is None or abs(on_link.at - at) > 4 * pixel):
            return Hit(at, named, on_name=True)
        return on_link

    def _name_at(self, at: complex) -> int | None:
        local = (at - self._centres) / self._alongs
        inside = (np.abs(local.real) <= self._widths / 2 + 3) & (np.abs(local.imag) <= HEIGHT / 2)
        return self.names[int(inside.argmax())].vertex if inside.any() else None

    def _nearest_link(self, at: complex, reach: float) -> Hit:
        if not self._links:
            return Hit(at)
        steps = self._ends - self._starts
        shares = ((at - self._starts) * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-9)
        feet = self._starts + steps * shares.clip(0, 1)
        i = int(np.abs(feet - at).argmin())
        return Hit(complex(feet[i]), link=self._links[i]) if abs(feet[i] - at) <= reach else Hit(at)


def _meeting(area: QRectF, a: Points, b: Points) -> list[int]:
    """Which of the upright rectangles with opposite corners a and b meet the area."""
    meets = (
        (np.maximum(a.real, b.real) >= area.left())
        & (np.minimum(a.real, b.real) <= area.right())
        & (np.maximum(a.imag, b.imag) >= area.top())
        & (np.minimum(a.imag, b.imag) <= area.bottom())
    )
    found: list[int] = np.flatnonzero(meets).tolist()
    return found
