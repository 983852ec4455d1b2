"""Tree extensions and their width.

A tree extension of a rooted network is a tree on its vertices in which every arc leads from an
ancestor to a descendant. Its width is the most arcs that enter one of its subtrees, and the (edge)
scanwidth of the network is the least width of a tree extension.
"""

from collections.abc import Mapping

from netorient.rooted import RootedNetwork


def extension_width(network: RootedNetwork, parent: Mapping[str, str]) -> int | None:
    """The width of the tree with these parents, or None if it is no tree extension."""
    if parent.keys() != network.parents.keys() - {network.root}:
        return None
    children: dict[str, list[str]] = {}
    for v, above in parent.items():
        children.setdefault(above, []).append(v)
    preorder, todo = [], [network.root]
    while todo:
        preorder.append(v := todo.pop())
        todo += children.get(v, ())
    if len(preorder) != len(network.order):
        return None

    size = dict.fromkeys(preorder, 1)
    entering = {v: len(network.parents[v]) - len(network.children[v]) for v in preorder}
    for v in reversed(preorder[1:]):
        size[parent[v]] += size[v]
        entering[parent[v]] += entering[v]
    place = {v: i for i, v in enumerate(preorder)}
    if not all(0 < place[v] - place[u] < size[u] for u, v in network.arcs):
        return None
    # No arc leaves a subtree, so in-degrees less out-degrees count the arcs that enter it.
    return max(entering.values())
