"""Positions for a few new vertices in a drawing that should otherwise stay as it is."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterable, Mapping
from heapq import nsmallest
from math import tau

from netorient.network import Network

_REACH = 44.0
_SPREAD = 14.0  # between vertices that would otherwise coincide
_GOLDEN_ANGLE = 2.39996


def extend_layout(
    network: Network, known: Mapping[str, tuple[float, float]]
) -> dict[str, tuple[float, float]]:
    """The known positions unchanged, new inner vertices between their neighbours, and new taxa
    where there is most room."""
    near = network.neighbours
    at = {v: complex(*known[v]) for v in near if v in known}
    new = _spread_from_known(near, at)
    inner = [v for v in new if len(near[v]) > 1]
    for _ in range(30):
        for v in inner:
            pulls = [at[w] for w in near[v] if w != v and (w in known or len(near[w]) > 1)]
            at[v] = sum(pulls) / len(pulls) if pulls else at[v]
    taken = {_cell(at[v]) for v in at if v in known}
    for v in inner:
        wanted, tries = at[v], 0
        while _cell(at[v]) in taken:
            tries += 1
            at[v] = wanted + rect(_SPREAD * tries**0.5, _GOLDEN_ANGLE * tries)
        taken.add(_cell(at[v]))
    leaves = [v for v in new if len(near[v]) == 1]
    few = len(leaves) * len(at) < 1_000_000
    for v in leaves:
        base = near[v][0]
        around = at.values() if few else [at[w] for w in near[base]]
        along = [at[w] - at[base] for w in near[base] if at[w] != at[base]]
        ahead = [at[base] + step / abs(step) * _REACH for step in along]
        at[v] = roomiest(at[base], [*around, *ahead], _REACH)
    return {v: (at[v].real, at[v].imag) for v in near}


def roomiest(centre: complex, others: Iterable[complex], reach: float) -> complex:
    """The point at this distance from the centre that is farthest from the other points."""
    close = nsmallest(12, (p for p in others if p != centre), key=lambda p: abs(p - centre))
    choices = (centre + rect(reach, tau * i / 24) for i in range(24))
    return max(choices, key=lambda c: min((abs(c - p) for p in close), default=0.0))


def _cell(point: complex) -> tuple[int, int]:
    return round(point.real / _SPREAD), round(point.imag / _SPREAD)


def _spread_from_known(near: Mapping[str, tuple[str, ...]], at: dict[str, complex]) -> list[str]:
    """Start each new vertex on top of the nearest one that has a position."""
    new = [v for v in near if v not in at]
    unreached = iter(new)
    queue = list(at)
    while len(at) < len(near):
        for v in queue:
            for w in near[v]:
                if w not in at:
                    at[w] = at[v]
                    queue.append(w)
        queue = [v] if (v := next((w for w in unreached if w not in at), "")) else []
        at.update(dict.fromkeys(queue, complex(len(at) * _SPREAD)))
    return new
