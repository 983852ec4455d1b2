"""What a drag does, from the moment it starts until the button is released."""

from __future__ import annotations

from abc import ABC, abstractmethod

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor

from netorient_gui.document import Point
from netorient_gui.editor.canvas import Canvas
from netorient_gui.editor.painting import Brush
from netorient_gui.editor.symbols import pen


class Gesture(ABC):
    """Only `finish` changes the document, so a gesture can be abandoned at any time."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas

    @property
    @abstractmethod
    def hint(self) -> str:
        """What releasing the button now would do."""

    @abstractmethod
    def drag_to(self, pixel: QPointF) -> None: ...

    @abstractmethod
    def finish(self) -> list[int]:
        """Do it, and return the new taxa that await a name."""

    def abandon(self) -> None:
        self.canvas.viewport().update()

    def paint(self, brush: Brush) -> None:  # noqa: B027 - a gesture may need no preview of its own
        """Show what releasing the button now would do."""


class Move(Gesture):
    def __init__(self, canvas: Canvas, vertices: set[int], start: QPointF) -> None:
        super().__init__(canvas)
        self._start = start
        self._from = {v: canvas.document.state.positions[v] for v in vertices}
        self._to: dict[int, Point] = {}

    @property
    def hint(self) -> str:
        return "Release to put it here. Esc cancels."

    def drag_to(self, pixel: QPointF) -> None:
        step = self.canvas.to_scene(pixel) - self._start
        self._to = {v: (x + step.x(), y + step.y()) for v, (x, y) in self._from.items()}
        self.canvas.show_dragged(self._to)

    def finish(self) -> list[int]:
        self.abandon()
        self.canvas.document.move(self._to)
        return []

    def abandon(self) -> None:
        self.canvas.show_dragged({})


class RubberBand(Gesture):
    def __init__(self, canvas: Canvas, start: QPointF, adds: bool) -> None:
        super().__init__(canvas)
        self._start, self._adds = start, adds
        self._area = QRectF(start, start)

    @property
    def hint(self) -> str:
        return "Release to select what is inside."

    def drag_to(self, pixel: QPointF) -> None:
        self._area = QRectF(self._start, self.canvas.to_scene(pixel)).normalized()

    def _inside(self) -> set[int]:
        shapes, area = self.canvas.shapes, self._area
        names = shapes.names_in(area)
        by_name = (n.vertex for n in names if area.contains(n.box.centre.real, n.box.centre.imag))
        return {*shapes.vertices_in(area), *by_name}

    def finish(self) -> list[int]:
        canvas = self.canvas
        if self._adds:
            canvas.select(canvas.selected_vertices | self._inside(), canvas.selected_links)
        else:
            canvas.select(self._inside())
        return []

    def paint(self, brush: Brush) -> None:
        tint = QColor(brush.colours.selection)
        tint.setAlpha(36)
        brush.painter.fillRect(self._area, tint)
        brush.painter.setPen(pen(brush.colours.selection, 0))
        brush.painter.drawRect(self._area)
        brush.dots((brush.shapes.at[v] for v in self._inside()), brush.colours.selection, 4.5)
