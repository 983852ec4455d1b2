"""The answer to one orientation question."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from netorient.network import Arc
from netorient.rooted import RootedNetwork


class Status(StrEnum):
    YES = "yes"
    NO = "no"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Evidence:
    """What lets a reader confirm a yes without searching. Each part is None where it has no use."""

    base_tree: tuple[Arc, ...] | None = None  # tree-based, orchard
    times: Mapping[str, int] | None = None  # orchard, temporal; the root is at 0
    tree_extension: Mapping[str, str] | None = None  # min-scanwidth; each vertex's parent in it


@dataclass(frozen=True)
class Result:
    """`rooted` is verified. It is there for every yes, and for an undecided min-scanwidth
    as the best orientation found so far."""

    status: Status
    target: str
    engine: str
    message: str  # one plain sentence
    rooted: RootedNetwork | None = None
    evidence: Evidence = field(default_factory=Evidence)
    scanwidth: int | None = None  # of `rooted`, so an upper bound while undecided
    lower_bound: int | None = None  # no orientation has a smaller scanwidth
    notes: tuple[str, ...] = ()

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """Pairs of vertex names; the root is the one new name. Empty without an orientation."""
        return self.rooted.arcs if self.rooted else ()

    @property
    def upper_bound(self) -> int | None:
        return self.scanwidth
