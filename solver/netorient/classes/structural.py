"""The classes that are defined by where reticulations stand."""

from netorient.rooted import RootedNetwork


def is_stack_free(network: RootedNetwork) -> bool:
    """No reticulation is the child of a reticulation."""
    hybrids = network.reticulations
    return not any(network.children[r][0] in hybrids for r in hybrids)


def is_tree_child(network: RootedNetwork) -> bool:
    """Every vertex but a leaf has a child that is no reticulation."""
    hybrids = network.reticulations
    return not any(
        hybrids.issuperset(network.children[p]) for r in hybrids for p in network.parents[r]
    )


def is_tree_sibling(network: RootedNetwork) -> bool:
    """Every reticulation has a sibling that is a tree vertex or a leaf."""
    hybrids = network.reticulations
    return all(
        any(not hybrids.issuperset(network.children[p]) for p in network.parents[r])
        for r in hybrids
    )


def is_normal(network: RootedNetwork) -> bool:
    """Tree-child, and no parent of a reticulation is an ancestor of the other."""
    if not is_tree_child(network):
        return False
    rank = {v: i for i, v in enumerate(network.order)}
    for r in network.reticulations:
        early, late = sorted(network.parents[r], key=rank.__getitem__)
        ancestors, todo = set(), [late]
        while todo:
            for p in network.parents[todo.pop()]:
                if p not in ancestors and rank[p] >= rank[early]:
                    ancestors.add(p)
                    todo.append(p)
        if early in ancestors:
            return False
    return True


def dominators(network: RootedNetwork) -> dict[str, str]:
    """For each vertex but the root, the lowest other vertex on all paths from the root to it."""
    rank = {v: i for i, v in enumerate(network.order)}
    above: dict[str, str] = {}
    for v in network.order[1:]:
        p, q = network.parents[v][0], network.parents[v][-1]
        while p != q:
            p, q = (above[p], q) if rank[p] > rank[q] else (p, above[q])
        above[v] = p
    return above


def is_reticulation_visible(network: RootedNetwork) -> bool:
    """Every reticulation lies on all paths from the root to some leaf."""
    above = dominators(network)
    visible = set(network.taxa)
    for v in reversed(network.order[1:]):
        if v in visible:
            visible.add(above[v])
    return network.reticulations <= visible
