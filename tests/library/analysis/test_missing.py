"""The fewest missing taxa, held against trying every way to hang fewer."""

import random
from itertools import combinations_with_replacement, count, pairwise, product

import networkx as nx
import pytest

import netorient
from netorient import CLASSES, Constraints, Network
from support import naive
from support.corpus import Case, case, random_constraints
from support.families import joined_blobs, random_blob


def hung(edges, hosts):
    """The edges with a taxon on each host, and the path that each old edge has become."""
    paths = {
        edge: [edge[0], *(f"x{i}" for i, h in enumerate(hosts) if h == edge), edge[1]]
        for edge in edges
    }
    pendant = [(f"x{i}", f"extra{i}") for i in range(len(hosts))]
    return [piece for path in paths.values() for piece in pairwise(path)] + pendant, paths


def works(edges, hosts, target, constraints):
    """Asks `orient`, which other tests hold against brute force."""
    grown, paths = hung(edges, hosts)
    paths |= {edge[::-1]: path[::-1] for edge, path in paths.items()}
    both = [pin for pin in constraints.pins if pin[::-1] in constraints.pins]
    fixed = {frozenset(edge) for edge in [*both, constraints.root_edge] if edge}
    roots = [piece for edge in fixed for piece in pairwise(paths[tuple(edge)])]
    pins = tuple(tuple(paths[pin][-2:]) for pin in constraints.pins if frozenset(pin) not in fixed)
    extras = [[(), (f"extra{i}",)] for i in range(len(hosts)) if constraints.outgroup]
    return len(fixed) < 2 and any(
        netorient.orient(
            Network.from_edges(grown),
            target,
            constraints=Constraints(
                sum(joining, constraints.outgroup),
                root,
                pins,
                constraints.required,
                constraints.forbidden,
            ),
        ).rooted
        for root in roots or [None]
        for joining in product(*extras)
    )


def check(known, target, constraints, most=3):
    found = netorient.missing_taxa(known.network, target, constraints=constraints)
    cyclic = [e for e in known.edges if not {e, e[::-1]} & set(nx.bridges(nx.Graph(known.edges)))]
    fewer = min(most, len(found.edges) - 1) if found.network else 1
    if fewer >= 0:
        for hosts in combinations_with_replacement(cyclic, fewer):
            assert not works(known.edges, hosts, target, constraints)
    if found.status == "no":
        assert constraints and not works(
            known.edges, cyclic[:8], target, Constraints.joined([constraints])
        )
        return None
    assert found.proven and works(known.edges, found.edges, target, constraints)
    assert set(found.network.taxa) == {*known.network.taxa, *found.ghosts}
    assert nx.is_isomorphic(
        nx.Graph(found.network.edges), nx.Graph(hung(known.edges, found.edges)[0])
    )
    dag = naive.as_dag(found.result)
    assert naive.CLASSES[target](dag)
    assert naive.meets(found.constraints, found.result.rooted.root_edge, dag)
    return len(found.edges)


@pytest.mark.parametrize("target", CLASSES)
def test_no_fewer_taxa_will_do(target):
    rng = random.Random(target)
    shapes = [[(2, 2), (3, 1)], [(3, 1), (3, 1)], [(2, 3)], [(3, 3)], [(1, 3), (1, 3)], [(1, 4)]]
    needed = {check(Case(joined_blobs(rng, shape)), target, Constraints(), 2) for shape in shapes}
    assert needed - {0}


@pytest.mark.parametrize("seed", range(20))
def test_no_fewer_taxa_will_do_under_constraints(seed):
    rng = random.Random(seed)
    for target in rng.sample(list(CLASSES), 4):
        check(case(seed), target, random_constraints(rng, case(seed), 4), 1)


def test_when_stopped_early_the_best_so_far_is_marked():
    network = Network.from_edges(random_blob(random.Random(3), 6, 7))
    least = len(netorient.missing_taxa(network, "normal").edges)
    unproven = 0
    for patience in (5 * n * n for n in count()):
        calls = count()

        def cancel(calls=calls, patience=patience):
            return next(calls) == patience

        found = netorient.missing_taxa(network, "normal", cancel=cancel)
        if found.proven:
            break
        assert found.status == "undecided"
        if found.result:
            unproven += 1
            assert len(found.edges) >= least and "not proven least" in found.message
            assert naive.is_normal(naive.as_dag(found.result))
    assert unproven


def test_lengths_and_directions_carry_over():
    (network,) = netorient.parse("(A:1,((B:1)#H1:2::0.4,C:1):4,#H1:6::0.6);")
    constraints = Constraints(keep_directions=True, outgroup=("A",))
    found = netorient.missing_taxa(network, "normal", constraints=constraints)
    assert len(found.ghosts) == 1
    assert sum(filter(None, found.network.lengths)) == sum(network.lengths)
    assert sorted(found.result.rooted.gammas.values()) == [0.4, 0.6]
    assert found.result.notes == ("The hybrids are the same as in the file.",)
