"""Positions for a few new vertices in a drawing that should otherwise stay as it is."""

from __future__ import annotations

from cmath import rect
from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np

from netorient.layout.unrooted.clutter import STEPS, confusion, midline, room_for_taxon
from netorient.layout.unrooted.names import MOST_UPRIGHT, name_box, width_of
from netorient.network import Network

_SPREAD = 14.0  # between vertices that would otherwise coincide
_GOLDEN_ANGLE = 2.39996
_STEP = 24.0
_MOST_TIDIED = 40  # new vertices; the window waits for this
_MOST_WORK = 20_000  # pairs of a new vertex and an edge


def extend_layout(
    network: Network, known: Mapping[str, tuple[float, float]]
) -> dict[str, tuple[float, float]]:
    """The known positions unchanged, new inner vertices between their neighbours, and new taxa
    where there is most room."""
    near = network.neighbours
    at = {v: complex(*known[v]) for v in near if v in known}
    new = _spread_from_known(near, at)
    leaves = dict.fromkeys(v for v in new if len(near[v]) == 1)
    pulls = {v: [w for w in near[v] if w != v and w not in leaves] for v in new if v not in leaves}
    for _ in range(30):
        for v, others in pulls.items():
            at[v] = sum(at[w] for w in others) / len(others) if others else at[v]
    _separate(at, pulls, known)
    _untangle(network, at, {v: others for v, others in pulls.items() if len(others) > 2})
    if len(leaves) <= _MOST_TIDIED:
        _hang(network, at, list(leaves))
    else:
        _separate(at, leaves, at.keys() - leaves.keys())
    return {v: (at[v].real, at[v].imag) for v in near}


def _separate(at: dict[str, complex], moving: Iterable[str], fixed: Iterable[str]) -> None:
    taken = {_cell(at[v]) for v in fixed if v in at}
    tries = Counter[tuple[int, int]]()
    for v in moving:
        wanted, cell = at[v], _cell(at[v])
        while _cell(at[v]) in taken:
            tries[cell] += 1
            at[v] = wanted + rect(_SPREAD * tries[cell] ** 0.5, _GOLDEN_ANGLE * tries[cell])
        taken.add(_cell(at[v]))


def _untangle(network: Network, at: dict[str, complex], moving: Mapping[str, list[str]]) -> None:
    if not moving or len(moving) > _MOST_TIDIED or len(moving) * len(network.edges) > _MOST_WORK:
        return
    index, edges = network.graph.index, np.array(network.graph.ends)
    points = np.array([at[v] for v in network.vertices])
    for _ in range(3 if 4 * len(moving) * len(edges) < _MOST_WORK else 1):
        for name, others in moving.items():
            v, around = index[name], [index[w] for w in others]
            choices = points[v] + STEPS * _STEP
            cost = confusion(v, choices, around, points, edges)
            cost += np.abs(choices[:, None] - points[around]).sum(1) / 200
            at[name] = points[v] = complex(choices[cost.argmin()])


def _hang(network: Network, at: dict[str, complex], leaves: list[str]) -> None:
    near, upright = network.neighbours, len(network.taxa) <= MOST_UPRIGHT
    lines = [(at[u], at[v]) for u, v in network.edges]
    for v in network.taxa if leaves else ():
        if v not in leaves:
            lines.append(midline(name_box(at[v], at[v] - at[near[v][0]], width_of(v), upright)))
    obstacles = np.array(lines)
    for v in leaves:
        base = at[near[v][0]]
        at[v], box = room_for_taxon(base, width_of(v), upright, obstacles)
        obstacles = np.vstack([obstacles, (base, at[v]), midline(box)])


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
