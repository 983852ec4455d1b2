"""Crossings and distances of many straight lines at once. Points are complex numbers."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]

_TOUCHING = 1e-9


def pieces_of(line: Iterable[tuple[float, float]]) -> Points:
    """A row, with its start and its end, for each straight piece of the polyline."""
    return np.array(list(pairwise(complex(*point) for point in line)))


def crossing(starts: Points, ends: Points) -> NDArray[np.bool_]:
    """For each pair of lines along the last axis, whether they cross; sharing an end doesn't."""
    along, origin = (ends - starts).conj()[..., None], starts[..., None]
    first, second = ((along * (points[..., None, :] - origin)).imag for points in (starts, ends))
    straddles = first * second < -_TOUCHING
    both: NDArray[np.bool_] = straddles & straddles.swapaxes(-1, -2)
    return both


def side_and_distance(a: Points, b: Points, point: Points) -> tuple[Reals, Reals]:
    """From the point to the endless line through a and b, with a sign, and to the part between."""
    length = np.maximum(np.abs(b - a), 1e-6)
    local = (point - a) * (np.where(a == b, length, b - a).conj() / length)
    beyond = np.maximum(np.abs(local.real - length / 2) - length / 2, 0)
    return local.imag, np.sqrt(beyond**2 + local.imag**2)


def distance(a: Points, b: Points, point: Points) -> Reals:
    return side_and_distance(a, b, point)[1]
