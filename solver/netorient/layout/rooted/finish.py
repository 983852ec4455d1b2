"""Adds the names, arrowheads and probabilities to a layout that runs from left to right."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from netorient.layout.rooted.arrows import hybrid_arrows
from netorient.layout.rooted.gammas import with_gammas
from netorient.layout.rooted.model import LABEL_GAP, Label, Layout, Point, Route
from netorient.rooted import RootedNetwork

_STEM = 1.0
_STRETCHES = ((1.0, 1.0), (1.3, 1.0), (1.3, 1.3), (1.7, 1.6))
_PAGE = (50, 62)  # stretching stops at about a page of 10-point text


def finished(rooted: RootedNetwork, bare: Layout) -> Layout:
    """A small figure is stretched if that gets its probabilities clear of the lines."""
    xs, ys = zip(*bare.points.values(), strict=True)
    widest, tallest = _PAGE[0] / (max(xs) - min(xs)), _PAGE[1] / (max(ys) - min(ys) or 1)
    stretches = [(max(min(x, widest), 1), max(min(y, tallest), 1)) for x, y in _STRETCHES]
    attempts = []
    for stretch in dict.fromkeys(stretches):
        layout = bare if stretch == (1, 1) else _stretched(bare, *stretch)
        x, y = layout.points[rooted.root]
        labels, arrows = _column(rooted, layout.points), hybrid_arrows(rooted, layout.routes)
        layout = replace(layout, labels=labels, arrows=arrows, stem=(x - _STEM, y))
        attempts.append(with_gammas(rooted, layout))
        if not attempts[-1][1]:
            break
    return min(attempts, key=lambda attempt: attempt[1])[0]


def _stretched(layout: Layout, across: float, down: float) -> Layout:
    bar = layout.scale_bar
    return replace(
        layout,
        points={v: (x * across, y * down) for v, (x, y) in layout.points.items()},
        routes={
            arc: Route(tuple((x * across, y * down) for x, y in route.points), route.curved)
            for arc, route in layout.routes.items()
        },
        scale_bar=(bar[0], bar[1] * across) if bar else None,
    )


def _column(rooted: RootedNetwork, at: Mapping[str, Point]) -> dict[str, Label]:
    """Names right of everything, with a guide from each leaf that ends early."""
    edge = max(x for x, _ in at.values())
    labels = {}
    for taxon in rooted.taxa:
        x, y = at[taxon]
        leader = ((x + 0.3, y), (edge + 0.1, y)) if edge - x > 0.8 else None
        labels[taxon] = Label(edge + LABEL_GAP, y, leader=leader)
    return labels
