"""Paints a sheet with Qt, on the screen, an image or a PDF page."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QTransform

from netorient.layout.rooted.model import Box, Route
from netorient_gui.figure import ink
from netorient_gui.figure.shapes import Text
from netorient_gui.figure.sheet import Batch, Sheet

_LEGIBLE = 3.0  # pixels per em, below which the screen shows a name as a bar
_BLEED = 0.5  # how far ink may reach beyond the points that define it


def rectangle(box: Box) -> QRectF:
    return QRectF(box[0], box[1], box[2] - box[0], box[3] - box[1])


def path_of(route: Route) -> QPainterPath:
    path, points = QPainterPath(), route.points
    path.moveTo(*points[0])
    if route.curved:
        for i in range(1, len(points), 3):
            path.cubicTo(*points[i], *points[i + 1], *points[i + 2])
    else:
        for point in points[1:]:
            path.lineTo(*point)
    return path


class SheetPainter:
    """Keeps the Qt objects of the batches that it has painted. The painter's unit is the em."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._paths: dict[tuple[int, ink.Ink], list[QPainterPath]] = {}
        self._lines: dict[tuple[int, ink.Ink | None], list[QLineF]] = {}

    def paint(
        self, painter: QPainter, colours: Mapping[str, str], visible: Box | None = None
    ) -> None:
        """With `visible`, paint that part for the screen, without detail too small to see."""
        batches = list(enumerate(self.sheet.batches))
        pixels = painter.deviceTransform().m11() if visible else float("inf")
        if visible:
            batches = [(i, batch) for i, batch in batches if _meet(batch.box, visible)]
        painter.save()
        for pen in ink.BOTTOM_UP:
            using = [(i, batch.shapes[pen]) for i, batch in batches if pen in batch.shapes]
            if using:
                self._paint_shapes(painter, pen, QColor(colours[pen.colour]), using, pixels)
        if pixels < _LEGIBLE:
            self._paint_bars(painter, QColor(colours["faint"]), batches)
        else:
            texts = (text for _, batch in batches for text in batch.texts)
            _paint_texts(
                painter, colours, (t for t in texts if not visible or _meet(t.box, visible))
            )
        painter.restore()

    def _paint_shapes(
        self,
        painter: QPainter,
        pen: ink.Ink,
        colour: QColor,
        using: list[tuple[int, list[Route]]],
        pixels: float,
    ) -> None:
        # Qt draws lines of at most one pixel many times faster than wider ones.
        hairline = 0 < pen.width * pixels <= 1
        painter.setBrush(Qt.BrushStyle.NoBrush if pen.width else colour)
        painter.setPen(_pen(pen, colour, pixels) if pen.width else Qt.PenStyle.NoPen)
        for i, routes in using:
            if hairline:
                if (i, pen) not in self._lines:
                    self._lines[i, pen] = [
                        QLineF(*a, *b) for route in routes for a, b in pairwise(route.polyline(8))
                    ]
                painter.drawLines(self._lines[i, pen])
                continue
            if (i, pen) not in self._paths:
                self._paths[i, pen] = [path_of(route) for route in routes]
            for path in self._paths[i, pen]:
                painter.drawPath(path)

    def _paint_bars(
        self, painter: QPainter, colour: QColor, batches: list[tuple[int, Batch]]
    ) -> None:
        painter.setPen(QPen(colour, 0))
        for i, batch in batches:
            if (i, None) not in self._lines:
                self._lines[i, None] = [QLineF(t.box[0], t.y, t.box[2], t.y) for t in batch.texts]
            painter.drawLines(self._lines[i, None])


def _pen(pen: ink.Ink, colour: QColor, pixels: float) -> QPen:
    width = pen.width
    if width * pixels <= 1:
        width = 1 / pixels
        colour.setAlphaF(max(pen.width * pixels, 1 if pen.colour == "hybrid" else 0.7))
    result = QPen(colour, width if width == pen.width else 0)
    result.setCapStyle(Qt.PenCapStyle.RoundCap)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if pen.dashes and pixels >= 2 * _LEGIBLE:
        result.setDashPattern([length / width for length in pen.dashes])
    return result


def _paint_texts(painter: QPainter, colours: Mapping[str, str], texts: Iterable[Text]) -> None:
    base, origin = painter.worldTransform(), QPointF()
    current = None
    for text in texts:
        if current != (text.colour, text.italic):
            current = text.colour, text.italic
            painter.setPen(QColor(colours[text.colour]))
            painter.setFont(ink.font(text.italic))
        scale, baseline = text.size / ink.FONT_PIXELS, text.y + ink.BASELINE * text.size
        painter.setWorldTransform(QTransform(scale, 0, 0, scale, text.box[0], baseline) * base)
        painter.drawText(origin, text.text)


def _meet(a: Box, b: Box) -> bool:
    return (
        a[1] - _BLEED <= b[3]
        and b[1] <= a[3] + _BLEED
        and a[0] - _BLEED <= b[2]
        and b[0] <= a[2] + _BLEED
    )
