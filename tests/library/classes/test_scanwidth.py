import random

import networkx as nx
import pytest

from netorient import Network, RootedNetwork, orient
from netorient.classes.scanwidth import extension_width
from support.families import random_network

TRIANGLE = RootedNetwork([("r", "a"), ("r", "h"), ("a", "h"), ("a", "x"), ("h", "y")])
EXTENSION = {"a": "r", "h": "a", "x": "a", "y": "h"}


def naive_width(rooted, parent):
    tree = nx.DiGraph((above, v) for v, above in parent.items())
    if not nx.is_arborescence(tree) or not all(nx.has_path(tree, *arc) for arc in rooted.arcs):
        return None
    subtrees = [{v, *nx.descendants(tree, v)} for v in tree]
    return max(sum(u not in part and v in part for u, v in rooted.arcs) for part in subtrees)


def test_width_matches_the_definition():
    rng, widths = random.Random(0), set()
    for _ in range(150):
        network = Network.from_edges(random_network(rng, rng.randint(3, 5), rng.randint(0, 3)))
        result = orient(network, "min-scanwidth")
        order = result.rooted.order
        chain = dict(zip(order[1:], order, strict=False))
        parent = dict(rng.choice([chain, result.evidence.tree_extension]))
        for _ in range(rng.randint(0, 2)):
            parent[rng.choice(order[1:])] = rng.choice(order)
        width = naive_width(result.rooted, parent)
        assert extension_width(result.rooted, parent) == width
        widths.add(width)
    assert widths >= {None, 1, 2, 3, 4}


def test_a_triangle_has_width_two():
    assert extension_width(TRIANGLE, EXTENSION) == 2


@pytest.mark.parametrize(
    "parent",
    [
        {"a": "r", "h": "a", "x": "a"},
        EXTENSION | {"r": "y"},
        EXTENSION | {"stranger": "r"},
        EXTENSION | {"y": "stranger"},
        EXTENSION | {"a": "h"},
        EXTENSION | {"h": "r"},
    ],
)
def test_what_is_no_tree_extension_has_no_width(parent):
    assert extension_width(TRIANGLE, parent) is None
