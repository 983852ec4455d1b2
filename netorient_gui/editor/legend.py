"""The words on the canvas: the legend along the bottom, and the help while it is empty."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from netorient_gui.editor.colours import Colours
from netorient_gui.editor.marks import Mark
from netorient_gui.editor.symbols import Symbol, draw_symbol, pen

_MARGIN = 10
_SYMBOL = 24  # the room for one
_BETWEEN = 14

_WELCOME = "Drag here to draw the first edge"
_STEPS = (
    "Then drag from an edge to blank space to add a taxon,\n"
    "or from one edge to another to add a cycle.\n\n"
    "You can also drop a network file here."
)


class Legend:
    """Entries flow from left to right, over as many rows as they need."""

    def __init__(self, marks: Sequence[Mark], font: QFont, width: float) -> None:
        self._font = QFont(font)
        if font.pointSizeF() > 0:
            self._font.setPointSizeF(font.pointSizeF() * 0.92)
        metrics = QFontMetricsF(self._font)
        self.row = max(metrics.height() + 4, 20)
        self._entries: list[tuple[Mark, QRectF]] = []
        x, y = float(_MARGIN), 0.0
        for mark in marks:
            needs = _SYMBOL + metrics.horizontalAdvance(mark.meaning) + 2
            if x > _MARGIN and x + needs > width - _MARGIN:
                x, y = _MARGIN, y + self.row
            self._entries.append((mark, QRectF(x, y, needs, self.row)))
            x += needs + _BETWEEN
        self.height = y + self.row + 4

    def paint(self, painter: QPainter, pane: QRectF, colours: Colours) -> None:
        painter.setFont(self._font)
        cells = [cell.translated(0, pane.bottom() - self.height) for _, cell in self._entries]
        for cell in cells:
            painter.fillRect(cell.adjusted(-_BETWEEN, 0, 4, 0), colours.paper)
        for (mark, _), cell in zip(self._entries, cells, strict=True):
            x, y = cell.left() + 9, cell.center().y()
            if mark.symbol in (Symbol.BAND, Symbol.DASHES):
                dashed = mark.symbol is Symbol.DASHES
                painter.setPen(pen(mark.colour, 1.6 if dashed else 7, dashed))
                painter.drawLine(QLineF(x - 7, y, x + 7, y))
            else:
                draw_symbol(painter, mark.symbol, complex(x, y), 0.85, mark.colour, colours.paper)
            painter.setPen(colours.ink)
            text_cell = cell.adjusted(_SYMBOL, 0, 0, 0)
            painter.drawText(text_cell, Qt.AlignmentFlag.AlignVCenter, mark.meaning)


def paint_welcome(painter: QPainter, pane: QRectF, font: QFont, colours: Colours) -> None:
    middle = pane.center()
    start, end = middle + QPointF(-60, -62), middle + QPointF(60, -92)
    painter.setPen(pen(colours.faint, 1.8, dashed=True))
    painter.drawLine(start, end)
    painter.setPen(pen(colours.faint, 8))
    painter.drawPoints([start, end])
    title = QFont(font)
    title.setBold(True)
    wrapped = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
    rest = QRectF(pane.left() + _MARGIN, middle.y() - 40, pane.width() - 2 * _MARGIN, pane.height())
    painter.setFont(title)
    painter.setPen(colours.ink)
    painter.drawText(rest, wrapped, _WELCOME)
    rest.setTop(painter.boundingRect(rest, wrapped, _WELCOME).bottom() + 8)
    painter.setFont(font)
    painter.setPen(colours.faint)
    painter.drawText(rest, wrapped, _STEPS)
