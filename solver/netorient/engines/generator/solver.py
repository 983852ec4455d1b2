"""Runs a class's algorithm once for each different reduced question."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from netorient.budget import Budget
from netorient.engines.base import BlobSolver, SolverFactory
from netorient.engines.generator import (
    normal,
    orchard,
    reticulation_visible,
    stack_free,
    temporal,
    tree_based,
    tree_child,
    tree_sibling,
    unrestricted,
)
from netorient.engines.generator.shape import Shape, Turns
from netorient.errors import InputError
from netorient.generator import LONG, NO_RULES, Generator, Orientation, Rules, Spot, lengthen

ALGORITHMS: dict[str, Callable[[Shape, Budget], Turns | None]] = {
    "tree-based": tree_based.orient,
    "orchard": orchard.orient,
    "tree-child": tree_child.orient,
    "normal": normal.orient,
    "temporal": temporal.orient,
    "reticulation-visible": reticulation_visible.orient,
    "tree-sibling": tree_sibling.orient,
    "stack-free": stack_free.orient,
    "any": unrestricted.orient,
}


def factory(target: str, budget: Budget) -> SolverFactory:
    """Solvers for one class. They share their answers, and take no constraints."""
    algorithm = ALGORITHMS[target]
    answers: dict[Generator, Turns | None] = {}

    def answer(short: Generator) -> Turns | None:
        if short not in answers:
            answers[short] = algorithm(Shape(short), budget)
        return answers[short]

    def solver(generator: Generator, rules: Rules) -> BlobSolver:
        if rules != NO_RULES:
            raise InputError("The generator engine can't fix directions or reticulations.")
        return _Solver(generator, answer, budget)

    return solver


class _Solver:
    def __init__(
        self, generator: Generator, answer: Callable[[Generator], Turns | None], budget: Budget
    ) -> None:
        self._generator = generator
        self._answer = answer
        self._budget = budget
        # By side: the numbers of leaves before and after each root that has failed on it.
        self._failed: dict[int, list[tuple[int, int]]] = {}

    def find(self, spots: Sequence[Spot]) -> Orientation | None:
        for spot in spots:
            self._budget.check()
            before, after = self._generator.around(spot)
            before, after = min(before, LONG), min(after, LONG)
            failed = self._failed.setdefault(spot.side, [])
            # A further leaf on a side takes no network out of its class, so fewer can't help.
            if any(before <= b and after <= a for b, a in failed):
                continue
            full = self._generator.rooted_at(spot)
            short = full.shortened()
            turns = self._answer(short)
            if turns is not None:
                return Orientation(spot, lengthen(turns, short, full))
            failed.append((before, after))
        return None
