"""What an engine offers: answers about one blob."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Protocol

from netorient.generator import Generator, Orientation, Rules, Spot


class BlobSolver(Protocol):
    def find(self, spots: Sequence[Spot]) -> Orientation | None:
        """An orientation rooted at one of the spots, or None if there is none.

        Raises UndecidedError when its budget runs out.
        """


# Made once for a question (target and budget), then called once a blob with its full generator.
SolverFactory = Callable[[Generator, Rules], BlobSolver]
