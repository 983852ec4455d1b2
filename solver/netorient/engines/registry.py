"""The list of engines. Each is imported when it is first needed."""

from __future__ import annotations

from netorient.budget import Budget
from netorient.engines.base import SolverFactory
from netorient.errors import InputError
from netorient.question import Question

ENGINES = ("auto", "sat", "generator")


def check_engine(engine: str) -> None:
    if engine not in ENGINES:
        raise InputError(f"There is no engine '{engine}'. Choose from {', '.join(ENGINES)}.")


def factory_for(question: Question, target: str, engine: str, budget: Budget) -> SolverFactory:
    """The engine's solvers for one of the nine classes."""
    check_engine(engine)
    if engine == "generator":
        if question.rules:
            raise InputError(
                "The generator engine can't honour directions, or required or forbidden "
                "reticulations, on a cycle. Choose the engine 'auto' or 'sat'."
            )
        from netorient.engines import generator

        return generator.factory(target, budget)
    from netorient.engines import sat

    return sat.factory(target, budget)
