"""Where a taxon's name goes, and the room it may take. The canvas keeps within that room."""

from __future__ import annotations

from math import copysign
from typing import NamedTuple

from netorient.layout.text import room_for

FONT_SIZE = 13
HEIGHT = 16.0
GAP = 7.0  # between a taxon and its name
MOST_UPRIGHT = 30  # with more taxa than this, each name continues its edge

_LONGEST = 48


class Box(NamedTuple):
    """A rectangle around a line of text that runs in the unit direction `along`."""

    centre: complex
    along: complex
    width: float

    def corners(self) -> list[complex]:
        x, y = self.along * self.width / 2, self.along * 1j * HEIGHT / 2
        return [self.centre + corner for corner in (-x - y, x - y, x + y, -x + y)]


def shown(name: str) -> str:
    """The name on one line, with its middle left out if it is very long."""
    if len(name) > _LONGEST:
        name = f"{name[: _LONGEST - 13]}…{name[-12:]}"
    return name if name.isprintable() else "".join(c if c.isprintable() else " " for c in name)


def width_of(name: str) -> float:
    return FONT_SIZE * room_for(shown(name))


def name_box(taxon: complex, outward: complex, width: float, upright: bool) -> Box:
    """The box for a taxon whose edge arrives in the direction `outward`."""
    outward = outward / abs(outward) if outward else 1
    if not upright:
        return Box(taxon + outward * (GAP + width / 2), outward * copysign(1, outward.real), width)
    if abs(outward.real) < 0.2:
        return Box(taxon + 1j * copysign(GAP + HEIGHT / 2 - 2, outward.imag), 1, width)
    aside = copysign(width / 2, outward.real) + 1j * outward.imag**3 * HEIGHT / 4
    return Box(taxon + outward * GAP + aside, 1, width)
