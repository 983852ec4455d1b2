"""The linear-time class tests against the definitions, on every orientation of small networks."""

import random
from collections import Counter

import pytest

from netorient import CLASSES, InputError, RootedNetwork
from netorient.classes import superclasses, target_named
from support import naive
from support.corpus import case


@pytest.fixture(scope="module")
def judged():
    """Rooted networks, each with the classes that it lies in by definition."""
    rng = random.Random(0)
    dags = [dag for seed in range(30) for _, dag in rng.choices(case(seed).all, k=25)]
    return [
        (RootedNetwork(dag.edges), {name for name, holds in naive.CLASSES.items() if holds(dag)})
        for dag in dags
    ]


@pytest.mark.parametrize("name", CLASSES)
def test_each_class_test_agrees_with_its_definition(judged, name):
    verdicts = Counter(name in classes for _, classes in judged)
    assert name == "any" or min(verdicts[True], verdicts[False]) >= 5
    for rooted, classes in judged:
        assert CLASSES[name].holds(rooted) == (name in classes), rooted.arcs


def test_the_registered_inclusions_hold(judged):
    for _, classes in judged:
        assert all(classes.issuperset(superclasses(name)) for name in classes)


def test_class_names_are_forgiving_and_a_wrong_one_lists_the_rest():
    assert target_named(" Tree_Child ") is target_named("tree child") is CLASSES["tree-child"]
    with pytest.raises(InputError, match=r"'galled'.*orchard"):
        target_named("galled")
