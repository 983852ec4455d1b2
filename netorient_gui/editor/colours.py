"""The canvas's colours. Marks differ in shape too, so none depends on colour alone."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtGui import QColor, QPalette


class Colours(NamedTuple):
    paper: QColor
    ink: QColor
    faint: QColor
    selection: QColor
    problem: QColor
    constraint: QColor
    root: QColor
    reticulation: QColor
    blob: QColor


_ON_LIGHT = ("#0072b2", "#d0182b", "#8a3ea8", "#009e73", "#d55e00", "#e69f00")
_ON_DARK = ("#56b4e9", "#ff6b6b", "#d49cf0", "#2fd0a0", "#ff9142", "#f0c442")


def colours_of(palette: QPalette) -> Colours:
    paper = palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Base)
    ink = palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Text)
    accents = _ON_DARK if paper.lightness() < 128 else _ON_LIGHT
    return Colours(paper, mixed(ink, paper, 0.88), mixed(ink, paper, 0.58), *map(QColor, accents))


def mixed(colour: QColor, paper: QColor, share: float) -> QColor:
    """An opaque tint, so that overlapping strokes don't darken each other."""
    return QColor(
        round(colour.red() * share + paper.red() * (1 - share)),
        round(colour.green() * share + paper.green() * (1 - share)),
        round(colour.blue() * share + paper.blue() * (1 - share)),
    )
