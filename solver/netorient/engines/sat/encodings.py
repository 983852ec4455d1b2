"""The clauses of each class. A port has a leaf for a child, which meets most demands on it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from netorient.engines.sat import order
from netorient.engines.sat.formula import Clause, Formula
from netorient.engines.sat.order import Check


def _branching(formula: Formula) -> range:
    return range(formula.skeleton.generator.size)


def _no_stacks(formula: Formula) -> None:
    # This holds on the root's edge too: the root's children can't both be reticulations.
    hybrid = formula.hybrid
    formula.clauses += ([-hybrid[u], -hybrid[v]] for u, v in formula.skeleton.ends)


def _tree_children(formula: Formula) -> None:
    _no_stacks(formula)
    hybrid = formula.hybrid
    for v in _branching(formula):
        for a, b in combinations(formula.ends[v], 2):
            formula.clauses.append([a.enters, b.enters, -hybrid[a.other], -hybrid[b.other]])


def _no_hybrid_below_root(formula: Formula) -> None:
    """The root's arc to a reticulation would be a shortcut."""
    hybrid, skeleton = formula.hybrid, formula.skeleton
    for root, ends in zip(formula.root_on, skeleton.ends, strict=True):
        formula.clauses += ([-root, -hybrid[v]] for v in ends)
    for port, entry in formula.entry.items():
        formula.clauses += ([-entry, -hybrid[v]] for v in skeleton.near[port])


def _stack_free(formula: Formula, check: Check) -> None:
    order.forbid_cycles(formula, check)
    _no_stacks(formula)


def _tree_child(formula: Formula, check: Check) -> None:
    order.forbid_cycles(formula, check)
    _tree_children(formula)


def _normal(formula: Formula, check: Check) -> None:
    order.forbid_shortcuts(formula, check)
    _tree_children(formula)
    _no_hybrid_below_root(formula)


def _temporal(formula: Formula, check: Check) -> None:
    by = order.add_times(formula, check)
    _tree_children(formula)
    _no_hybrid_below_root(formula)
    for e, (u, v) in enumerate(formula.skeleton.ends):
        for pair, head in ((2 * e, v), (2 * e + 1, u)):
            no_arc, hybrid, back = pair + 1, formula.hybrid[head], by[pair ^ 1]
            formula.clauses += [no_arc, by[pair]], [no_arc, -hybrid, back], [no_arc, hybrid, -back]


def _orchard(formula: Formula, check: Check) -> None:
    """Transfers take no time and share no vertex. One other arc enters each vertex, taking time."""
    by, clauses = order.add_times(formula, check), formula.clauses
    transfers: list[list[int]] = [[] for _ in formula.ends]
    descents: list[list[int]] = [[] for _ in formula.ends]  # the base tree's arc into each vertex
    for e, (u, v) in enumerate(formula.skeleton.ends):
        flat, into_u, into_v = formula.fresh(3)
        clauses += [flat, into_u, into_v], [-flat, -formula.root_on[e]]
        for pair, head, into, back in ((2 * e, v, into_v, into_u), (2 * e + 1, u, into_u, into_v)):
            enters = (pair ^ 1) + 1
            clauses += [-flat, -into], [-flat, by[pair]], [-into, back, -by[pair ^ 1]]
            clauses += [-into, enters], [-enters, into, flat]
            transfers[head].append(flat)
            descents[head].append(into)
    for v in range(formula.skeleton.size):
        if v in formula.entry:
            descents[v].append(formula.entry[v])
        clauses.append(descents[v])
        for group in (transfers[v], descents[v]):
            clauses += ([-a, -b] for a, b in combinations(group, 2))


def _tree_based(formula: Formula, check: Check) -> None:
    """Each vertex keeps a child that no other keeps."""
    order.forbid_cycles(formula, check)
    keepers: list[list[int]] = [[] for _ in formula.ends]
    for v in _branching(formula):
        keeps = formula.fresh(3)
        formula.clauses.append([*keeps])
        for keep, end in zip(keeps, formula.ends[v], strict=True):
            formula.clauses.append([-keep, -end.enters])
            keepers[end.other].append(keep)
    formula.clauses += ([-a, -b] for group in keepers for a, b in combinations(group, 2))


def _tree_sibling(formula: Formula, check: Check) -> None:
    """The root always has a child that is no reticulation, and so has a port."""
    order.forbid_cycles(formula, check)
    clauses, hybrid = formula.clauses, formula.hybrid
    tree_arcs = [formula.fresh(3) for _ in _branching(formula)]
    for v, arcs in enumerate(tree_arcs):
        for arc, end in zip(arcs, formula.ends[v], strict=True):
            clauses += [-arc, -end.enters], [-arc, -hybrid[end.other]]
    for v, ends in enumerate(formula.ends):
        siblings = [-hybrid[v]]
        for end in ends:
            if end.other in formula.entry:
                siblings.append(end.enters)
            else:
                (sibling,) = formula.fresh(1)
                siblings.append(sibling)
                clauses += (
                    [-sibling, end.enters],
                    [-sibling, end.enters_other, *tree_arcs[end.other]],
                )
        clauses.append(siblings)


def _invisible(formula: Formula, model: Sequence[int]) -> Iterator[Clause]:
    """Without stacks, all reticulations are visible exactly if each tree between them has a leaf
    or both parents of one. A tree with neither can't keep all the reticulations around it."""
    skeleton, hybrid = formula.skeleton, formula.hybrid
    seen = set()
    for start in _branching(formula):
        if start in seen or model[hybrid[start] - 1] > 0:
            continue
        seen.add(start)
        tree, around = [start], []
        for v in tree:
            for w in skeleton.near[v]:
                if model[hybrid[w] - 1] > 0:
                    around.append(w)
                elif w not in seen:
                    seen.add(w)
                    tree.append(w)
        if max(tree) not in skeleton.ports and len(set(around)) == len(around):
            yield [-hybrid[w] for w in around]


ENCODINGS: dict[str, Callable[[Formula, Check], None]] = {
    "any": order.forbid_cycles,
    "stack-free": _stack_free,
    "tree-child": _tree_child,
    "normal": _normal,
    "temporal": _temporal,
    "orchard": _orchard,
    "tree-based": _tree_based,
    "tree-sibling": _tree_sibling,
    "reticulation-visible": _stack_free,
}

# Clauses too many to list beforehand: given a model, those that it breaks.
LAZY: dict[str, Callable[[Formula, Sequence[int]], Iterator[Clause]]] = {
    "reticulation-visible": _invisible,
}
