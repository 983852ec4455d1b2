"""Tree-based networks: some spanning tree has only the network's own leaves as leaves."""

from collections.abc import Sequence

from netorient.network import Arc
from netorient.result import Evidence
from netorient.rooted import RootedNetwork


def base_tree(network: RootedNetwork) -> tuple[Arc, ...] | None:
    """The arcs of a base tree, if there is one.

    Each vertex whose children are all reticulations must keep one of them for itself. No vertex
    of that matching problem has more than two neighbours, so taking forced choices first solves it.
    """
    hybrids = network.reticulations
    choices = {
        v: list(below)
        for v, below in network.children.items()
        if below and hybrids.issuperset(below)
    }
    keeper: dict[str, str] = {}
    for v in sorted(choices, key=lambda v: len(choices[v])):
        while v in choices:
            if not choices[v]:
                return None
            r = choices.pop(v)[0]
            keeper[r] = v
            v = next(p for p in network.parents[r] if p != v)
            if v in choices:
                choices[v].remove(r)
    for r in hybrids - keeper.keys():
        keeper[r] = max(network.parents[r], key=lambda p: network.gammas.get((p, r), 0))
    return tuple((u, v) for u, v in network.arcs if keeper.get(v, u) == u)


def is_base_tree(network: RootedNetwork, tree: Sequence[Arc]) -> bool:
    """One of the network's arcs enters each vertex but the root, and one leaves each non-leaf."""
    inner = len(network.order) - len(network.taxa)
    return (
        set(tree) <= set(network.arcs)
        and len(tree) == len({v for _, v in tree}) == len(network.order) - 1
        and len({u for u, _ in tree}) == inner
    )


def tree_based_evidence(network: RootedNetwork) -> Evidence | None:
    tree = base_tree(network)
    return Evidence(base_tree=tree) if tree and is_base_tree(network, tree) else None


def is_tree_based(network: RootedNetwork) -> bool:
    return tree_based_evidence(network) is not None
