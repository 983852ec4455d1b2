"""The classes of rooted networks: a test for each, from its definition."""

from netorient.classes.registry import (
    CLASSES,
    MIN_SCANWIDTH,
    TARGETS,
    Target,
    superclasses,
    target_named,
)
from netorient.classes.tree_based import base_tree

__all__ = [
    "CLASSES",
    "MIN_SCANWIDTH",
    "TARGETS",
    "Target",
    "base_tree",
    "superclasses",
    "target_named",
]
