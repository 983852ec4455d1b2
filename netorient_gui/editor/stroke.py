"""The stroke, which draws one edge. Each end takes a vertex, splits an edge or makes a taxon.

A named taxon stays a leaf: an end on it splits its edge instead.
"""

from __future__ import annotations

from PySide6.QtCore import QPointF

from netorient_gui.document import Edit
from netorient_gui.editor.canvas import Canvas
from netorient_gui.editor.gestures import Gesture
from netorient_gui.editor.painting import Brush
from netorient_gui.editor.shapes import Hit, Shapes
from netorient_gui.editor.symbols import Symbol

_SHORTEST = 14  # pixels; anything shorter is a slip of the hand
_BEHIND_TAXON = 30.0  # where its edge is split, if it is long enough


class Stroke(Gesture):
    def __init__(self, canvas: Canvas, start: Hit) -> None:
        super().__init__(canvas)
        self._drawing = canvas.document.drawing
        self._start = self._end = end_at(canvas.shapes, start)
        self._pressed = self._pointer = start.at

    def drag_to(self, pixel: QPointF) -> None:
        hit, name = self.canvas.hit(pixel, names=False), self.canvas.hit(pixel)
        self._pointer, self._end = hit.at, end_at(self.canvas.shapes, hit)
        if hit.is_blank and name.on_name:
            beside = end_at(self.canvas.shapes, name)
            if beside.link not in (None, self._start.link):
                self._end = beside

    @property
    def is_void(self) -> bool:
        """Whether the stroke is too short, or never leaves the edge or vertex it began on."""
        start, end, zoom = self._start, self._end, self.canvas.zoom
        if min(abs(end.at - start.at), abs(self._pointer - self._pressed)) * zoom < _SHORTEST:
            return True
        return any(
            a.link is not None and (a.link == b.link or b.vertex in self._drawing.links[a.link][:2])
            for a, b in ((start, end), (end, start))
        )

    @property
    def action(self) -> str:
        ends = self._start, self._end
        if all(end.is_blank for end in ends):
            return "Draw an edge"
        if any(end.is_blank for end in ends):
            return "Add a taxon"
        return "Add a cycle" if self._ends_are_connected() else "Join the parts"

    @property
    def warning(self) -> str:
        """How the stroke would take the drawing further from a binary network, if it would."""
        drawing, u, v = self._drawing, self._start.vertex, self._end.vertex
        if u is not None and v is not None and drawing.between(u, v):
            return "these two are joined already"
        for end in (u, v):
            if end is not None and drawing.degree(end) >= 3:
                return f"that vertex would have {drawing.degree(end) + 1} edges"
        if self._start.is_blank and self._end.is_blank and drawing.labels:
            return "it is not joined to the rest"
        return ""

    @property
    def hint(self) -> str:
        if self.is_void:
            return "Drag on, to blank space for a taxon or to another edge for a cycle."
        but = f", but {self.warning}" if self.warning else ""
        return f"Release to {self.action.lower()}{but}. Esc cancels."

    def finish(self) -> list[int]:
        if self.is_void:
            return []
        hits = self._start, self._end
        with self.canvas.document.edit(self.action) as edit:
            ends = [_vertex_at(edit, hit) for hit in hits]
            edit.join(*ends)
        return [v for v, hit in zip(ends, hits, strict=True) if hit.is_blank]

    def paint(self, brush: Brush) -> None:
        colours = brush.colours
        if self.is_void:
            brush.line(self._start.at, self._end.at, colours.faint, dashed=True)
            return
        colour = colours.reticulation if self.warning else colours.selection
        brush.line(self._start.at, self._end.at, colour)
        for end in (self._start, self._end):
            paint_end(brush, end, bool(self.warning))
        brush.tag(
            self._end.at, self.action + (f", but {self.warning}" if self.warning else ""), colour
        )

    def _ends_are_connected(self) -> bool:
        drawing = self._drawing
        if all(problem.kind != "disconnected" for problem in drawing.problems):
            return all(drawing.degree(self._some_vertex(end)) for end in (self._start, self._end))
        u, v = self._some_vertex(self._start), self._some_vertex(self._end)
        parts = (p.vertices for p in drawing.problems if p.kind == "disconnected")
        return all((u in part) == (v in part) for part in parts)

    def _some_vertex(self, end: Hit) -> int:
        return self._drawing.links[end.link].u if end.link is not None else end.vertex or 0


def end_at(shapes: Shapes, hit: Hit) -> Hit:
    """What an end of a stroke takes here."""
    drawing, v = shapes.drawing, hit.vertex
    if v is None or drawing.degree(v) != 1 or not drawing.labels[v] or v in drawing.quiet:
        return hit
    (link,) = drawing.incident[v]
    length = abs(shapes.paths[link][-1] - shapes.paths[link][0])
    share = 1 - _BEHIND_TAXON / max(length, 2 * _BEHIND_TAXON)
    return Hit(shapes.along(link, share, towards=v)[0], link=link)


def paint_end(brush: Brush, end: Hit, warns: bool = False) -> None:
    """A ring around a vertex that is taken, and a dot where one would be made."""
    colour = brush.colours.reticulation if warns else brush.colours.selection
    if end.vertex is None:
        brush.dots([end.at], colour, 4.2)
    else:
        brush.symbol(Symbol.RING, brush.shapes.at[end.vertex], colour)


def _vertex_at(edit: Edit, hit: Hit) -> int:
    if hit.vertex is not None:
        return hit.vertex
    at = hit.at.real, hit.at.imag
    return edit.add_taxon(at) if hit.link is None else edit.split(hit.link, at)
