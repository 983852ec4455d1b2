"""The small shapes that mark vertices and edges, on the canvas and in its legend."""

from __future__ import annotations

from enum import Enum, auto
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF, QTransform


class Symbol(Enum):
    BAND = auto()  # under edges
    DASHES = auto()  # in place of edges
    RING = auto()
    SMALL_RING = auto()
    DISC = auto()
    HALF_DISC = auto()
    SQUARE = auto()
    FRAME = auto()
    CROSS = auto()
    ARROW = auto()
    CHEVRONS = auto()
    DIAMOND = auto()


def pen(colour: QColor, width: float, dashed: bool = False) -> QPen:
    made = QPen(colour, width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    if dashed:
        made.setDashPattern([2.5, 2.5])
    return made


def draw_symbol(
    painter: QPainter, symbol: Symbol, at: complex, turn: complex, colour: QColor, paper: QColor
) -> None:
    """`turn` gives both the direction and the size; 1 is upright and of normal size."""
    before = painter.transform()
    place = QTransform(turn.real, turn.imag, -turn.imag, turn.real, at.real, at.imag)
    painter.setTransform(place, True)
    blank, filled, stroked = _paths(symbol)
    painter.fillPath(blank, paper)
    painter.fillPath(filled, colour)
    painter.strokePath(stroked, pen(colour, 1.7))
    painter.setTransform(before)


def _through(*corners: complex) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(z.real, z.imag) for z in corners]))
    return path


def _circle(radius: float) -> QPainterPath:
    path = QPainterPath()
    path.addEllipse(QRectF(-radius, -radius, 2 * radius, 2 * radius))
    return path


def _square(half: float) -> QPainterPath:
    return _through(*((1 + 1j) * half * 1j**i for i in range(5)))


@cache
def _paths(symbol: Symbol) -> tuple[QPainterPath, QPainterPath, QPainterPath]:
    """The parts that are blanked out, filled and outlined."""
    none, disc, half_disc = QPainterPath(), _circle(5.2), QPainterPath()
    half_disc.arcTo(disc.boundingRect(), 90, 180)
    cross = _through(-6 - 6j, 6 + 6j)
    cross.addPath(_through(-6 + 6j, 6 - 6j))
    chevrons = _through(-5 - 5j, 0, -5 + 5j)
    chevrons.addPath(_through(-5j, 5, 5j))
    return {
        Symbol.RING: (none, none, _circle(8)),
        Symbol.SMALL_RING: (_circle(3.2), none, _circle(3.2)),
        Symbol.DISC: (none, disc, disc),
        Symbol.HALF_DISC: (disc, half_disc, disc),
        Symbol.SQUARE: (none, _square(4.5), none),
        Symbol.FRAME: (none, none, _square(7.5)),
        Symbol.CROSS: (none, none, cross),
        Symbol.ARROW: (none, _through(5, -4 + 4.2j, -2, -4 - 4.2j), none),
        Symbol.CHEVRONS: (none, none, chevrons),
        Symbol.DIAMOND: (none, _through(8, 8j, -8, -8j), none),
    }[symbol]
