"""Orientations of bounded scanwidth, by a search over connected sets of generator vertices."""

from netorient.engines.scanwidth.extension import tree_extension
from netorient.engines.scanwidth.planner import Plan
from netorient.engines.scanwidth.solver import Factory, factory, fits, plan_for

__all__ = ["Factory", "Plan", "factory", "fits", "plan_for", "tree_extension"]
