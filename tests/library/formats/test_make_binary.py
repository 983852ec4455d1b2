import random
from collections import Counter
from itertools import count, pairwise, permutations
from math import prod

import networkx as nx
import pytest

from netorient import Constraints, InvalidNetworkError, Network, make_binary, orient
from netorient.formats import parse
from support import naive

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


def random_arcs(rng, most_parents):
    """A rooted network with any degrees, but no parallel arcs and no vertex of degree 2."""
    size = rng.randint(2, 5)
    arcs = [
        (f"x{u}", f"x{v}")
        for v in range(1, size)
        for u in rng.sample(range(v), min(v, rng.randint(1, most_parents)))
    ]
    graph, taxa = nx.DiGraph(arcs), count()
    for v in list(graph):
        leaves = max(1, 3 - graph.degree(v)) + (rng.random() < 0.3)
        arcs += [(v, f"t{next(taxa)}") for _ in range(leaves)]
    return arcs


def shares(arcs, gammas, vertices):
    """For each two vertices, what share of the second one's ancestry passes through the first."""
    graph = nx.DiGraph(arcs)
    return {
        (u, v): sum(
            prod(gammas.get(arc, 1) for arc in pairwise(path))
            for path in nx.all_simple_paths(graph, u, v)
        )
        for u, v in permutations(vertices, 2)
    }


@pytest.mark.parametrize("seed", range(4))
def test_brute_force_finds_the_files_ancestry_in_the_resolution(seed):
    rng = random.Random(seed)
    for _ in range(15):
        arcs = random_arcs(rng, 3)
        weights = {arc: rng.random() for arc in arcs}
        gammas = {
            (u, v): weight / sum(x for (_, w), x in weights.items() if w == v)
            for (u, v), weight in weights.items()
        }
        rows = "".join(f"{u},{v},{gammas[u, v]}\n" for u, v in arcs)
        after = make_binary(parse(f"parent,child,gamma\n{rows}")[0])
        kept = [(after.tail(arc), arc.head) for arc in after.file_arcs]
        assert any(
            all(dag.has_edge(*arc) or set(arc) == set(root_edge) for arc in kept)
            for root_edge, dag in naive.all_orientations(list(after.edges))
        )
        new = {(after.tail(arc), arc.head): arc.gamma for arc in after.hybrid_arcs}
        vertices = sorted({v for arc in arcs for v in arc})
        assert shares(kept, new, vertices) == pytest.approx(shares(arcs, gammas, vertices))


def test_a_tree_child_file_stays_tree_child():
    rng = random.Random(8)
    for _ in range(100):
        arcs = random_arcs(rng, 2)
        rng.shuffle(arcs)
        after = make_binary(parse("parent,child\n" + "".join(f"{u},{v}\n" for u, v in arcs))[0])
        assert orient(after, "tree-child", constraints=KEEP).status == "yes"


def test_a_no_holds_for_this_resolution_only():
    network = make_binary(parse("(((A)#H1,(B)#H2),(#H1,#H2),C,D,E);")[0])
    result = orient(network, "tree-child", constraints=KEEP)
    assert result.status == "no" and "resolution" in " ".join([result.message, *result.notes])
