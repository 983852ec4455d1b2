"""The tree extension of a whole network, from the order of removal within each generator."""

from __future__ import annotations

from collections.abc import Mapping
from heapq import heappop, heappush

from netorient.rooted import RootedNetwork


def tree_extension(network: RootedNetwork, rank: Mapping[str, int]) -> dict[str, str]:
    """Each vertex's parent in the tree extension that removes generator vertices by rising rank.

    All other vertices go as soon as their parents have, which never widens anything.
    """
    children = network.children
    parent: dict[str, str] = {}
    order = []  # without the leaves, which stay below their parents
    waiting = set(network.reticulations)
    free = [network.root]
    ranked: list[tuple[int, str]] = []
    while free or ranked:
        v = free.pop() if free else heappop(ranked)[1]
        inner = []
        for child in children[v]:
            parent[child] = v
            if not children[child]:
                continue
            inner.append(child)
            if child in waiting:
                waiting.remove(child)
            elif child in rank:
                heappush(ranked, (rank[child], child))
            else:
                free.append(child)
        order.append((v, inner))

    # Put the vertices back, last first: each becomes the parent of the components that it joins.
    top: dict[str, str] = {}  # leads to the latest vertex of the component, which has no entry
    for v, inner in reversed(order):
        for child in inner:
            while child in top:
                above = top[child]
                top[child] = v
                child = above
            if child != v:
                parent[child] = top[child] = v
    return parent
