"""The one list of targets, from which the library, the command line and the window take theirs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from netorient.classes import structural, timed, tree_based
from netorient.errors import InputError
from netorient.result import Evidence
from netorient.rooted import RootedNetwork

MIN_SCANWIDTH = "min-scanwidth"


@dataclass(frozen=True)
class Target:
    name: str
    title: str
    meaning: str  # one sentence for a biologist
    holds: Callable[[RootedNetwork], bool]
    within: tuple[str, ...] = ()  # the smallest classes that contain this one
    evidence: Callable[[RootedNetwork], Evidence | None] | None = None  # None if it doesn't hold
    failure: str = "some lineage is its own ancestor"  # what goes wrong outside the class


_ALL = (
    Target(
        "tree-child",
        "Tree-child",
        "Every ancestor has at least one child that is not a hybrid.",
        structural.is_tree_child,
        ("orchard", "reticulation-visible", "tree-sibling"),
        failure="some ancestor is left with only hybrids for children",
    ),
    Target(
        "normal",
        "Normal",
        "Tree-child, and no hybrid has one parent that is an ancestor of the other.",
        structural.is_normal,
        ("tree-child",),
        failure="some ancestor has only hybrid children, or one parent of a hybrid descends from "
        "the other",
    ),
    Target(
        "temporal",
        "Temporal",
        "Tree-child, and the two parents of every hybrid can have lived at the same time.",
        timed.is_temporal,
        ("normal",),
        timed.temporal_evidence,
        "some ancestor has only hybrid children, or a hybrid's parents can't have lived together",
    ),
    Target(
        "orchard",
        "Orchard",
        "A species tree plus transfers, each between two lineages that lived at the same time.",
        timed.is_orchard,
        ("tree-based",),
        timed.orchard_evidence,
        "the transfers can't all be between lineages that lived at the same time",
    ),
    Target(
        "tree-based",
        "Tree-based",
        "A species tree plus extra arcs between its branches, whatever their timing.",
        tree_based.is_tree_based,
        ("any",),
        tree_based.tree_based_evidence,
        "every tree inside it has a branch that ends without a taxon",
    ),
    Target(
        "reticulation-visible",
        "Reticulation-visible",
        "Every hybrid has a sampled taxon whose whole ancestry passes through it.",
        structural.is_reticulation_visible,
        ("stack-free",),
        failure="some hybrid has no taxon whose whole ancestry passes through it",
    ),
    Target(
        "tree-sibling",
        "Tree-sibling",
        "Every hybrid has a sister lineage that is not a hybrid.",
        structural.is_tree_sibling,
        ("tree-based",),
        failure="some hybrid has only hybrids for sisters",
    ),
    Target(
        "stack-free",
        "Stack-free",
        "No hybrid is the direct parent of another hybrid.",
        structural.is_stack_free,
        ("tree-based",),
        failure="some hybrid is the parent of another",
    ),
    Target(
        "any",
        "Any rooted network",
        "No condition beyond one root and no lineage being its own ancestor.",
        lambda _: True,
    ),
    Target(
        MIN_SCANWIDTH,
        "Minimum scanwidth",
        "The most tree-like orientation: the fewest lineages must be followed at once.",
        lambda _: True,
    ),
)

TARGETS = {target.name: target for target in _ALL}
CLASSES = {name: target for name, target in TARGETS.items() if name != MIN_SCANWIDTH}


def target_named(name: str) -> Target:
    """The target, whatever the letter case and with '_' or a blank for '-'."""
    key = str(name).strip().lower().replace("_", "-").replace(" ", "-")
    if key not in TARGETS:
        raise InputError(f"There is no class '{name}'. Choose from {', '.join(TARGETS)}.")
    return TARGETS[key]


def superclasses(name: str) -> list[str]:
    """Every other class that contains this one, the nearest first."""
    found = list(TARGETS[name].within)
    for wider in found:
        found += [other for other in TARGETS[wider].within if other not in found]
    return found
