"""The SAT engine: one small formula for each reduced blob. docs/sat.md has the encodings."""

from netorient.engines.sat.solver import factory

__all__ = ["factory"]
