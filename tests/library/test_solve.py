import os
import random
import subprocess
import sys
from dataclasses import replace
from itertools import count

import pytest

import netorient
from netorient import (
    CLASSES,
    ENGINES,
    TARGETS,
    Constraints,
    InputError,
    Network,
    UndecidedError,
    VerificationError,
    orient,
    root_edges,
)
from netorient.classes import registry
from support.families import joined_blobs, random_blob


def parsed(text):
    (network,) = netorient.parse(text)
    return network


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("edges", [["AB"], ["xA", "xB", "xC"]])
def test_a_tree_can_be_rooted_anywhere(target, edges):
    network = Network.from_edges(map(tuple, edges))
    assert orient(network, target).status == "yes"
    assert root_edges(network, target) == list(network.edges)


def test_the_root_is_the_one_new_name():
    network = Network.from_edges([("x", "root"), ("x", "root_2"), ("x", "C")])
    names = {v for arc in orient(network, "any").arcs for v in arc}
    assert len(names - set(network.vertices)) == 1 and len(names) == 5


def test_lengths_survive_and_the_root_splits_its_edge():
    rng = random.Random(1)
    edges = random_blob(rng, 8, 3)
    given = {frozenset(edge): rng.random() for edge in edges}
    rooted = orient(Network.from_edges(edges, given.values()), "any").rooted
    found = {frozenset(arc): x for arc, x in rooted.lengths.items() if rooted.root not in arc}
    found[frozenset(rooted.root_edge)] = sum(
        rooted.lengths[rooted.root, v] for v in rooted.root_edge
    )
    assert found == pytest.approx(given)


def test_a_dated_file_keeps_its_root_and_its_dates():
    rooted = orient(parsed("(((A:1,B:1):1,C:2):1,D:3);"), "tree-child").rooted
    assert rooted.lengths[rooted.root, "D"] == pytest.approx(3)


@pytest.mark.parametrize("engine", ENGINES)
def test_out_of_time_is_undecided_and_never_no(engine):
    network = Network.from_edges(joined_blobs(random.Random(2), [(5, 3), (6, 4), (3, 1)]))
    for target in CLASSES:
        assert orient(network, target, engine, 0).status == "undecided"
        with pytest.raises(UndecidedError):
            root_edges(network, target, engine, 0)
        truth = orient(network, target, engine)
        for patience in (0, 1, 2, 3, 5, 8, 13, 40):
            calls = count()
            result = orient(network, target, engine, cancel=lambda: next(calls) >= patience)  # noqa: B023
            assert result == truth or (result.status == "undecided" and not result.arcs)


def test_progress_counts_blobs():
    network = Network.from_edges(joined_blobs(random.Random(0), [(6, 1)] * 5))
    seen = []
    orient(network, "tree-child", progress=lambda *step: seen.append(step))
    assert seen == sorted(seen) and {total for _, total in seen} == {5}


def test_a_yes_that_fails_its_definition_is_never_shown(monkeypatch):
    never = replace(CLASSES["stack-free"], holds=lambda _: False)
    monkeypatch.setitem(registry.TARGETS, "stack-free", never)
    with pytest.raises(VerificationError):
        orient(Network.from_edges(random_blob(random.Random(0), 5, 1)), "stack-free")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"engine": "magic"}, "no engine 'magic'"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"constraints": Constraints(outgroup=("Homo sapens",))}, "Did you mean 'Homo sapiens'"),
        ({"constraints": Constraints(outgroup=("Homo sapiens", "B", "C"))}, "every taxon"),
        ({"constraints": Constraints(pins=(("B", "C"),))}, "no edge between 'B' and 'C'"),
        ({"constraints": Constraints(required=("Z",))}, "no vertex 'Z'"),
    ],
)
def test_a_bad_question_names_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        orient(parsed("(('Homo sapiens',(B)#H1),(#H1,C));"), "any", **arguments)


@pytest.mark.parametrize("target", TARGETS)
def test_depth_needs_no_recursion(target):
    edges = [("start", "a0")]
    for i in range(sys.getrecursionlimit() // 2):  # a chain of squares, three edges a link
        a, b, c, d = (f"{v}{i}" for v in "abcd")
        edges += (a, b), (b, c), (c, d), (d, a), (b, f"B{i}"), (d, f"D{i}"), (c, f"a{i + 1}")
    result = orient(Network.from_edges(edges), target, constraints=Constraints(("start",)))
    assert parsed(netorient.write(result, "enewick").text).reticulations == i + 1


def test_every_process_gives_the_same_answer_and_imports_no_qt(tmp_path):
    path = tmp_path / "edges.txt"
    edges = joined_blobs(random.Random(4), [(14, 5), (9, 2), (30, 9)])
    path.write_text("".join(f"{u} {v}\n" for u, v in edges))
    script = (
        "import sys, netorient as n\n"
        "network = n.read(sys.argv[1])[0]\n"
        "print([n.orient(network, target).arcs for target in n.TARGETS])\n"
        "assert 'PySide6' not in sys.modules"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script, path], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(outputs) == 1 and b"root" in outputs.pop()
