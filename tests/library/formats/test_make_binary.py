import random
from collections import Counter

import networkx as nx
import pytest

from netorient import Constraints, InvalidNetworkError, Network, make_binary, orient
from netorient.formats import parse

KEEP = Constraints(keep_directions=True)


def test_a_binary_network_is_left_alone():
    network = parse("(A,B,C);")[0]
    assert make_binary(network) is network


def test_a_polytomy_gets_invented_edges_of_length_zero():
    network = make_binary(parse("(A:1,B:2,b1:3,D:4,E:5);")[0])
    assert network.is_binary and set(network.taxa) == {"A", "B", "b1", "D", "E"}
    assert [network.lengths[e] for e in network.invented] == [0, 0] and sum(network.lengths) == 15
    assert "several possible resolutions" in network.notes[-1]


def test_parallel_edges_are_merged(same):
    network = make_binary(parse("((A:1,((B:1,C:1):1)#H1:2::0.1):1,#H1:4::0.9);")[0])
    assert same(network, "(A:7,B:1,C:1);", lengths=True)
    assert not network.invented and not network.hybrid_arcs
    assert any("takes away 1 reticulation" in note for note in network.notes)


def test_a_hybrid_with_two_children_stays_the_hybrid(same):
    network = make_binary(parse("((A,(B,C)#H1),(#H1,D));")[0])
    assert same(network, "((A,((B,C))#H1),(#H1,D));")
    assert [arc.head for arc in network.hybrid_arcs] == ["H1", "H1"]


def test_three_parents_keep_their_shares():
    network = make_binary(parse("((A,(X)#H1:::0.1),(B,#H1:::0.3),(C,#H1:::0.6));")[0])
    gammas = {(arc.head, arc.gamma) for arc in network.hybrid_arcs}
    assert {(head, round(gamma, 9)) for head, gamma in gammas} == {
        *(("b1", 0.25), ("b1", 0.75), ("H1", 0.4), ("H1", 0.6))
    }


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ((("a", "b"), ("c", "d")), "disconnected"),
        ((("a", "x"), ("x", "x")), "nothing is left"),
        ((), "no edges"),
    ],
)
def test_what_cannot_be_repaired(edges, message):
    with pytest.raises(InvalidNetworkError, match=message):
        make_binary(Network(edges))


def test_any_connected_multigraph_becomes_binary():
    rng = random.Random(5)
    for _ in range(400):
        size = rng.randint(1, 7)
        edges = [(f"v{rng.randrange(v)}", f"v{v}") for v in range(1, size)]
        edges += [
            (f"v{rng.randrange(size)}", f"v{rng.randrange(size)}") for _ in range(rng.randint(0, 7))
        ]
        edges += [(f"v{rng.randrange(size)}", f"t{i}") for i in range(rng.randint(2, 6))]
        before = Network(tuple(edges), tuple(rng.random() for _ in edges))
        after = make_binary(before)
        assert after.is_binary and set(after.taxa) == set(before.taxa)
        assert after.reticulations <= before.reticulations and not after.file_arcs


def test_contracting_the_invented_edges_gives_the_network_back():
    rng = random.Random(6)
    for _ in range(100):
        core = nx.gnp_random_graph(rng.randint(1, 7), 0.6, seed=rng.randrange(999))
        if nx.is_connected(core):
            edges = [(f"v{u}", f"v{v}") for u, v in core.edges]
            edges += [
                (f"v{v}", f"t{v}_{i}") for v in core for i in range(max(1, 3 - core.degree(v)))
            ]
            after = make_binary(Network(tuple(edges)))
            parts = nx.connected_components(nx.Graph([after.edges[e] for e in after.invented]))
            old = {v: max(part) for part in parts for v in part}  # 'v1' sorts after 'b1'
            rest = [edge for e, edge in enumerate(after.edges) if e not in after.invented]
            assert [(old.get(u, u), old.get(v, v)) for u, v in rest] == edges


def test_the_directions_of_a_rooted_file_remain_those_of_a_rooted_network():
    rng = random.Random(7)
    for _ in range(300):
        size = rng.randint(2, 7)
        arcs = [
            (rng.randrange(v), v) for v in range(1, size) for _ in range(rng.choice([1, 1, 2, 3]))
        ]
        childless = set(range(size)) - {u for u, _ in arcs}
        arcs += [
            (u, f"t{i}") for i, u in enumerate([0, *childless, *rng.choices(range(size), k=3)])
        ]
        after = make_binary(parse("parent,child\n" + "".join(f"{u},{v}\n" for u, v in arcs))[0])
        parents = Counter(arc.head for arc in after.file_arcs)
        assert {arc.edge for arc in after.file_arcs} == set(range(len(after.edges)))
        result = orient(after, "any", constraints=KEEP)
        assert result.status == "yes"
        assert result.rooted.reticulations == {v for v, count in parents.items() if count == 2}
