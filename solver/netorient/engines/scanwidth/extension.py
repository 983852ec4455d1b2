"""The tree extension of a whole network, from the order of removal within each generator."""

from __future__ import annotations

from collections.abc import Mapping
from heapq import heappop, heappush

from netorient.rooted import RootedNetwork


def tree_extension(network: RootedNetwork, rank: Mapping[str, int]) -> dict[str, str]:
    """Each vertex's parent in the tree extension that removes generator vertices by rising rank.

    All other vertices go as soon as their parents have, which never widens anything.
    """
    order = []
    waiting = set(network.reticulations)
    ready = [(-1, network.root)]
    while ready:
        _, v = heappop(ready)
        order.append(v)
        for child in network.children[v]:
            if child in waiting:
                waiting.remove(child)
            else:
                heappush(ready, (rank.get(child, -1), child))

    # Put the vertices back, last first: each becomes the parent of the components that it joins.
    parent: dict[str, str] = {}
    top: dict[str, str] = {}
    for v in reversed(order):
        top[v] = v
        for child in network.children[v]:
            while top[child] != child:
                top[child] = top[top[child]]
                child = top[child]
            if child != v:
                parent[child] = top[child] = v
    return {v: parent[v] for v in order[1:]}
