"""The algorithms of Schestag and Zeh, which guess only on the generator of a blob."""

from netorient.engines.generator.solver import factory

__all__ = ["factory"]
