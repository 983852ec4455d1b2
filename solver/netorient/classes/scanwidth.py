"""Tree extensions and their width.

A tree extension of a rooted network is a tree on its vertices in which every arc leads from an
ancestor to a descendant. Its width is the most arcs that enter one of its subtrees, and the (edge)
scanwidth of the network is the least width of a tree extension.
"""

from collections.abc import Mapping

from netorient.rooted import RootedNetwork


def extension_width(network: RootedNetwork, parent: Mapping[str, str]) -> int | None:
    """The width of the tree with these parents, or None if it is no tree extension."""
    if network.root in parent or len(parent) != len(network.order) - 1:
        return None
    below: dict[str, list[str]] = {}
    for v, above in parent.items():
        below.setdefault(above, []).append(v)

    # No arc leaves a subtree, so in-degrees less out-degrees count the arcs that enter it.
    width = balance = visited = 0
    ancestors: dict[str, int] = {}  # each with the balance before its subtree began
    todo: list[str | None] = [network.root]  # None ends a subtree
    while todo:
        if (vertex := todo.pop()) is None:
            width = max(width, balance - ancestors.popitem()[1])
            continue
        tails = network.parents.get(vertex)
        if tails is None or not all(map(ancestors.__contains__, tails)):
            return None
        visited += 1
        ancestors[vertex] = balance
        balance += len(tails) - len(network.children[vertex])
        todo.append(None)
        todo += below.get(vertex, ())
    return width if visited == len(network.order) else None
