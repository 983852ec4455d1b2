"""2-SAT by unit propagation. The negation of the literal x is ~x."""

from __future__ import annotations

from collections.abc import Sequence


def satisfy(clauses: Sequence[tuple[int, int]]) -> set[int] | None:
    """Literals that can be true together and meet every clause; (x, x) is a unit clause.

    A literal whose consequences don't clash leaves all other clauses as they were, so no choice
    is ever taken back.
    """
    implies: dict[int, list[int]] = {}
    for x, y in clauses:
        implies.setdefault(~x, []).append(y)
        implies.setdefault(~y, []).append(x)
    true: set[int] = set()

    def assume(literal: int) -> bool:
        found, todo = {literal}, [literal]
        for x in todo:
            if ~x in found or ~x in true:
                return False
            for y in implies.get(x, ()):
                if y not in found and y not in true:
                    found.add(y)
                    todo.append(y)
        true.update(found)
        return True

    # With the unit clauses first, tree-sibling formulas never need a second try: linear time.
    for x, y in [*(clause for clause in clauses if clause[0] == clause[1]), *clauses]:
        if not (x in true or y in true or assume(x) or assume(y)):
            return None
    return true
