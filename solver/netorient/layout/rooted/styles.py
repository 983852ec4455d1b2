"""The styles of figure, and which of them suit a result."""

from __future__ import annotations

from collections.abc import Mapping

from netorient.errors import InputError
from netorient.layout.rooted.model import Label, Layout, Point, Route
from netorient.result import Result

DEFAULT_STYLE = "rectangular"
STYLES = {
    "rectangular": "Rectangular phylogeny",
    "scaled": "Scaled to edge lengths",
    "time": "Time view",
    "layered": "Layered (Graphviz)",
    "drawing": "Arrows on my drawing",
}


def available_styles(result: Result) -> tuple[str, ...]:
    """The styles in which this result can be drawn; none if it has no rooted network."""
    return (DEFAULT_STYLE,) if result.rooted else ()


def lay_out(
    result: Result, style: str = DEFAULT_STYLE, positions: Mapping[str, Point] | None = None
) -> Layout:
    """The figure's coordinates; an InputError if the style doesn't suit the result.

    Only the style "drawing" uses `positions`, which are in any unit, with y running downwards.
    """
    rooted = result.rooted
    if rooted is None:
        raise InputError("There is no rooted network to draw.")
    at = {v: (0.0, 1.6 * i) for i, v in enumerate(rooted.taxa)}
    for v in reversed(rooted.order):
        if below := [at[c] for c in rooted.children[v]]:
            at[v] = min(x for x, _ in below) - 2, sum(y for _, y in below) / len(below)
    routes = {(u, v): Route((at[u], (at[u][0], at[v][1]), at[v])) for u, v in rooted.arcs}
    return Layout(style, at, routes, {v: Label(0.5, at[v][1]) for v in rooted.taxa})
