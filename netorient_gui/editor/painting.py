"""Painting the part of a drawing that shows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPolygonF

from netorient.layout.unrooted.names import FONT_SIZE, HEIGHT, Box
from netorient_gui.editor.colours import Colours, mixed
from netorient_gui.editor.lettering import draw_name
from netorient_gui.editor.marks import Mark
from netorient_gui.editor.shapes import Shapes, point
from netorient_gui.editor.symbols import Symbol, draw_symbol, pen

_FAR = 0.3  # below this zoom, lines are one pixel wide, which Qt draws many times faster
_LEGIBLE = 3.5  # pixels of font size


class Brush:
    """A painter that knows the shapes, the zoom and the area to paint."""

    def __init__(
        self, painter: QPainter, shapes: Shapes, colours: Colours, area: QRectF, zoom: float
    ) -> None:
        self.painter, self.shapes, self.colours, self.zoom = painter, shapes, colours, zoom
        # Lines and marks follow the zoom only a little, so that they stay easy to see.
        self.unit = min(max(zoom**0.5, 0.45), 1.5) / zoom
        margin = 12 * self.unit
        self.area = area.adjusted(-margin, -margin, margin, margin)

    def drawing(self, marks: Sequence[Mark], lit_vertices: set[int], lit_links: set[int]) -> None:
        shapes, colours = self.shapes, self.colours
        links = shapes.links_in(self.area)
        for mark in marks:
            if mark.symbol is Symbol.BAND:
                self.links(links & mark.links, mark.colour, mark.width)
        self._glow(lit_vertices, lit_links & links, mixed(colours.selection, colours.paper, 0.4))
        invented = {e for e in links if shapes.drawing.links[e].invented}
        self.links(links - invented, colours.ink, 1.6)
        self.links(invented, colours.ink, 1.6, dashed=True)
        if self.zoom >= _FAR:
            vertices = shapes.vertices_in(self.area)
            self.dots((shapes.at[v] for v in vertices), colours.ink, 2.7)
            taxa = (shapes.at[v] for v in vertices if shapes.drawing.degree(v) < 2)
            self.dots(taxa, colours.ink, 3.4)
        self._names()
        for mark in marks:
            for at, direction in mark.spots:
                self.symbol(mark.symbol, at, mark.colour, direction)
            for ghost in mark.ghosts:
                self.line(ghost.base, ghost.tip, mark.colour, dashed=True)
                self.dots([ghost.base], mark.colour, 3)
                self.symbol(Symbol.SMALL_RING, ghost.tip, mark.colour)
                draw_name(self.painter, ghost.text, ghost.box, mark.colour)

    def _glow(self, vertices: Collection[int], links: Iterable[int], colour: QColor) -> None:
        self.links(links, colour, 7)
        if not vertices:
            return
        shown = (v for v in self.shapes.vertices_in(self.area) if v in vertices)
        self.dots((self.shapes.at[v] for v in shown), colour, 8.5)
        if self.zoom * FONT_SIZE >= _LEGIBLE:
            names = self.shapes.names_in(self.area)
            self.painter.setPen(pen(colour, HEIGHT))
            self.painter.drawLines([_middle(n.box, 3) for n in names if n.vertex in vertices])

    def links(
        self, links: Iterable[int], colour: QColor, width: float, dashed: bool = False
    ) -> None:
        stroke = pen(colour, width * self.unit, dashed)
        if self.zoom < _FAR:
            stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
            if width < 2:
                stroke.setWidth(0)
        self.painter.setPen(stroke)
        lines = []
        for e in links:
            if len(path := self.shapes.paths[e]) == 2:
                lines.append(QLineF(path[0].real, path[0].imag, path[1].real, path[1].imag))
            else:
                self.painter.drawPolyline(QPolygonF([point(z) for z in path]))
        self.painter.drawLines(lines)

    def line(self, a: complex, b: complex, colour: QColor, dashed: bool = False) -> None:
        self.painter.setPen(pen(colour, 1.8 * self.unit, dashed))
        self.painter.drawLine(point(a), point(b))

    def dots(self, places: Iterable[complex], colour: QColor, radius: float) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        for at in places:
            self.painter.drawEllipse(point(at), radius * self.unit, radius * self.unit)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)

    def symbol(self, symbol: Symbol, at: complex, colour: QColor, direction: complex = 1) -> None:
        if self.area.contains(at.real, at.imag):
            draw_symbol(self.painter, symbol, at, direction * self.unit, colour, self.colours.paper)

    def tag(self, at: complex, text: str, colour: QColor) -> None:
        """A few words beside this point, at the size of the interface's text."""
        painter = self.painter
        pixel, pane = painter.transform().map(point(at)), painter.transform().mapRect(self.area)
        painter.save()
        painter.resetTransform()
        painter.setFont(QFont())
        size = painter.fontMetrics().size(0, text)
        cell = QRectF(pixel.x() + 14, pixel.y() + 14, size.width() + 12, size.height() + 4)
        cell.moveLeft(max(min(cell.left(), pane.right() - cell.width() - 20), 0))
        if cell.bottom() > pane.bottom() - 20:
            cell.moveBottom(pixel.y() - 14)
        painter.setPen(pen(colour, 1))
        painter.setBrush(self.colours.paper)
        painter.drawRoundedRect(cell, 4, 4)
        painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()

    def _names(self) -> None:
        names, colours, drawing = self.shapes.names_in(self.area), self.colours, self.shapes.drawing
        if self.zoom * FONT_SIZE < _LEGIBLE:
            self.painter.setPen(pen(mixed(colours.ink, colours.paper, 0.3), 0))
            self.painter.drawLines([_middle(name.box, 0) for name in names])
            return
        for name in names:
            is_own = drawing.labels[name.vertex] and name.vertex not in drawing.quiet
            colour = colours.ink if name.is_taxon and is_own else colours.faint
            draw_name(self.painter, name.text, name.box, colour)


def _middle(box: Box, inset: float) -> QLineF:
    half = box.along * max(box.width / 2 - inset, 0.1)
    return QLineF(point(box.centre - half), point(box.centre + half))
