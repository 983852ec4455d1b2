"""Constraints, root maps, certainty, enumeration and explanations, held against brute force."""

from collections import Counter

import pytest

import netorient
from netorient import CLASSES, Constraints
from netorient.classes import superclasses
from support import naive
from support.corpus import case, questions

SEEDS = range(30)


def check_all(seed, target, constraints):
    known, network = case(seed), case(seed).network
    valid = known.valid(target, constraints)
    ask = {"network": network, "target": target, "constraints": constraints}
    shapes = Counter(frozenset(dag.edges) for _, dag in valid)

    result = netorient.orient(**ask)
    assert result.status == ("yes" if valid else "no")
    roots = [edge for edge in network.edges if any(edge == root for root, _ in valid)]
    assert netorient.root_edges(**ask) == roots

    certain = netorient.certainty(**ask)
    assert (certain.status, list(certain.root_edges)) == (result.status, roots)
    if not valid:
        assert list(netorient.orientations(**ask)) == []
        return
    assert frozenset(naive.as_dag(result).edges) in shapes
    times = Counter(v for _, dag in valid for v in naive.hybrids(dag))
    assert certain.reticulation == {
        v: {0: "never", len(valid): "always"}.get(times[v], "sometimes")
        for v in network.vertices
        if v not in network.taxa
    }
    arcs = {arc for shape in shapes for arc in shape if arc[0] != naive.ROOT}
    assert sorted(certain.forced) == sorted(arc for arc in arcs if arc[::-1] not in arcs)

    if len(valid) < 150:
        listed = list(netorient.orientations(**ask))
        assert listed[0] == result
        assert Counter(frozenset(naive.as_dag(one).edges) for one in listed) == shapes


@pytest.mark.parametrize("seed", SEEDS)
def test_every_question_in_every_class(seed):
    for target, constraints in questions(seed, CLASSES):
        check_all(seed, target, constraints)


@pytest.mark.parametrize("seed", [s for s in SEEDS if len(case(s).all) < 200])
def test_every_question_for_minimum_scanwidth(seed):
    for target, constraints in questions(seed, ["min-scanwidth"]):
        check_all(seed, target, constraints)


def test_the_questions_are_varied():
    outcomes = Counter(
        (bool(constraints), bool(case(seed).valid(target, constraints)))
        for seed in SEEDS
        for target, constraints in questions(seed, CLASSES)
    )
    assert len(outcomes) == 4 and min(outcomes.values()) > 40


@pytest.mark.parametrize("seed", SEEDS)
def test_classify_gives_each_class_once(seed):
    for _, constraints in questions(seed, ["any"]):
        found = list(netorient.classify(case(seed).network, constraints=constraints))
        assert sorted(result.target for result in found) == sorted(CLASSES)
        for result in found:
            valid = [set(dag.edges) for _, dag in case(seed).valid(result.target, constraints)]
            assert result.status == ("yes" if valid else "no")
            assert not valid or set(naive.as_dag(result).edges) in valid


@pytest.mark.parametrize("seed", SEEDS)
def test_explanations(seed):
    known = case(seed)
    for target, constraints in questions(seed, CLASSES):
        why = netorient.explain(known.network, target, constraints=constraints)
        if known.valid(target, constraints):
            assert (why.status, why.blobs, why.clash) == ("yes", (), Constraints())
            continue
        assert why.status == "no" and why.reason.endswith(".")
        if known.valid(target):
            parts = why.clash.singly()
            assert set(parts) <= set(constraints.singly())
            assert not known.valid(target, why.clash)
            for i in range(len(parts)):
                assert known.valid(target, Constraints.joined(parts[:i] + parts[i + 1 :]))
        else:
            assert why.blobs and not why.clash
            assert not naive.root_edges(with_only(known.edges, why.blobs), target)
        working = {name for name in CLASSES if known.valid(name, constraints)}
        assert set(why.alternatives) <= working
        assert working == {w for name in why.alternatives for w in (name, *superclasses(name))}


def with_only(edges, blobs):
    """The blobs and, if two of them are to blame together, what joins them, each cut edge
    ending in a taxon."""
    import networkx as nx

    graph = nx.Graph(edges)
    kept = set(blobs[0])
    links = []
    if len(blobs) == 2 and naive.root_edges(with_only(edges, blobs[:1]), "any"):
        kept |= set(blobs[1])
        path = nx.shortest_path(graph, blobs[0][0], blobs[1][0])
        ends = [v for v in path if v in blobs[0]][-1], next(v for v in path if v in blobs[1])
        graph.remove_edges_from(
            list(nx.utils.pairwise(path[path.index(ends[0]) : path.index(ends[1]) + 1]))
        )
        links = [ends]
    return links + [
        tuple(v if v in kept else f"beyond {u} {w}" for v in (u, w))
        for u, w in graph.edges
        if u in kept or w in kept
    ]
