import pickle
import random

import networkx as nx
import pytest

from netorient import InputError, InvalidNetworkError, Network, RootedNetwork
from support.families import random_network

STAR = [("x", "A"), ("x", "B"), ("x", "C")]


@pytest.mark.parametrize(
    ("edges", "kind", "at_fault"),
    [
        ([], "empty", set()),
        ([*STAR, ("x", "D")], "high-degree", {"x"}),
        ([("A", "m"), ("m", "B")], "low-degree", {"m"}),
        ([("A", "m"), ("m", "m")], "loop", {"m"}),
        ([("A", "u"), ("u", "v"), ("v", "u"), ("v", "B")], "parallel", {"u", "v"}),
        ([*STAR, ("D", "E")], "disconnected", {"D", "E"}),
    ],
)
def test_validation_names_the_vertices_at_fault(edges, kind, at_fault):
    with pytest.raises(InvalidNetworkError) as caught:
        Network.from_edges(edges)
    (problem,) = caught.value.problems
    assert (problem.kind, set(problem.vertices)) == (kind, at_fault)
    assert all(f"'{v}'" in str(caught.value) for v in at_fault)


@pytest.mark.parametrize("pair", ["AB", ("A",), ("A", "B", "C"), ("A", ""), 7])
def test_an_edge_must_be_a_pair_of_names(pair):
    with pytest.raises(InputError, match="Edge 4"):
        Network.from_edges([*STAR, pair])


@pytest.mark.parametrize("lengths", [(1, 2), (1, 2, float("nan")), (1, float("inf"), 2)])
def test_lengths_must_be_finite_and_one_an_edge(lengths):
    with pytest.raises(InputError, match="length"):
        Network.from_edges(STAR, lengths)


def test_a_network_is_an_immutable_value():
    network = Network.from_edges(STAR, (1, None, 3))
    assert network.taxa == ("A", "B", "C")
    assert pickle.loads(pickle.dumps(network)) == network
    with pytest.raises(AttributeError):
        network.edges = ()


@pytest.mark.parametrize("seed", range(60))
def test_the_quick_test_of_validity_agrees_with_the_definition(seed):
    rng = random.Random(seed)
    edges = random_network(rng, rng.randint(2, 5), rng.randint(0, 3))
    for _ in range(rng.randrange(3)):  # swapping ends keeps the degrees, and can break the rest
        i, j = rng.randrange(len(edges)), rng.randrange(len(edges))
        if i != j:
            edges[i], edges[j] = (edges[i][0], edges[j][0]), (edges[i][1], edges[j][1])
    graph = nx.MultiGraph(edges)
    simple = len(nx.Graph(edges).edges) == len(edges) and not nx.number_of_selfloops(graph)
    assert Network(tuple(edges)).is_binary == (simple and nx.is_connected(graph))


@pytest.mark.parametrize(
    ("arcs", "cause"),
    [
        ("ra rb sc sd", "one root"),
        ("ra rb rc", "3 children"),
        ("ra rx xy xy yb", "parallel"),
        ("ra rx xy yz zx yb zc", "directed cycle"),
    ],
)
def test_a_rooted_network_is_checked(arcs, cause):
    with pytest.raises(InputError, match=cause):
        RootedNetwork(map(tuple, arcs.split()))
