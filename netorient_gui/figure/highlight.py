"""How a selection looks."""

from __future__ import annotations

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from netorient.layout.rooted.model import Box
from netorient_gui.figure.painting import path_of, rectangle
from netorient_gui.figure.shapes import box_around, meet
from netorient_gui.figure.sheet import Sheet

_MOST_IN_FULL = 500  # vertices in view; more get a plain dot each, to keep panning smooth


class Highlight:
    """A glow behind these vertices, their names and the arcs between them."""

    def __init__(self, sheet: Sheet, names: frozenset[str]) -> None:
        rooted, layout = sheet.rooted, sheet.layout
        chosen = {name for name in names if name in layout.points}
        arcs = {(u, v) for v in chosen for u in rooted.parents[v] if u in chosen}
        if chosen.issuperset(rooted.root_edge):
            arcs.update((rooted.root, v) for v in rooted.root_edge)
        routes = [layout.routes[arc] for arc in arcs]
        self._routes = [(box_around(route.points), route) for route in routes]
        self._points = [layout.points[name] for name in chosen]
        self._names = [
            text.box
            for batch in sheet.batches
            if chosen
            for text in batch.texts
            if text.taxon in chosen
        ]

    def paint(self, painter: QPainter, glow: QColor, visible: Box) -> None:
        left, top, right, bottom = visible
        points = [
            QPointF(x, y)
            for x, y in self._points
            if top - 1 <= y <= bottom + 1 and left - 1 <= x <= right + 1
        ]
        pixels = painter.worldTransform().m11()
        radius = max(0.6, 5 / pixels)
        painter.save()
        if len(points) > _MOST_IN_FULL:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(QPen(glow, 1.6 * radius))
            painter.drawPoints(points)
        else:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(glow, radius, c=Qt.PenCapStyle.FlatCap))
            for box, route in self._routes:
                if meet(box, visible):
                    painter.drawPath(path_of(route))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(glow)
            for point in points:
                painter.drawEllipse(point, radius, radius)
            for box in self._names:
                if meet(box, visible):
                    painter.drawRoundedRect(rectangle(box).adjusted(-0.1, 0, 0.25, 0), 0.25, 0.25)
        painter.restore()
