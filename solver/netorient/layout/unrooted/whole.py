"""The layout of a whole network."""

from __future__ import annotations

from netorient.layout.unrooted.wheel import wheel
from netorient.network import Network


def lay_out(network: Network) -> dict[str, tuple[float, float]]:
    """A position for each vertex of any graph; the same graph always gets the same ones."""
    points = wheel(network.graph)
    return {v: (p.real, p.imag) for v, p in zip(network.vertices, points, strict=True)}
