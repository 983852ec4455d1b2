"""The box in which a name is typed, right on the canvas."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from netorient_gui.document import State
from netorient_gui.editor.canvas import Canvas

_NEXT = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)


class NameBox(QLineEdit):
    """Enter takes the name and goes on to the next vertex; going elsewhere takes it too."""

    closed = Signal()

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._waiting: list[int] = []  # the first is being named
        self._stroke: State | None = None
        self.setAccessibleName("Name")
        self.setPlaceholderText("name")
        self.setAcceptDrops(False)
        self.hide()
        self.textChanged.connect(self.follow)

    @property
    def is_open(self) -> bool:
        return bool(self._waiting)

    def ask(self, vertices: Sequence[int], are_new: bool = False) -> None:
        """Name these in turn. The name of a new taxon is undone together with its stroke."""
        if not vertices:
            self.cancel()
            return
        document = self._canvas.document
        self._waiting = list(vertices)
        self._stroke = document.state if are_new else None
        self.setText(document.drawing.labels[vertices[0]])
        self.selectAll()
        self.follow()
        self.show()
        self.setFocus()

    def accept(self, go_on: bool = False) -> None:
        if not self._waiting:
            return
        (vertex, *rest), self._waiting = self._waiting, []
        document = self._canvas.document
        if self.isModified() or self.text() != document.drawing.labels[vertex]:
            with document.edit("Rename", amends=self._stroke) as edit:
                edit.rename(vertex, " ".join(self.text().split()))
        self.ask(rest if go_on else (), self._stroke is not None)

    def cancel(self) -> None:
        self._waiting = []
        if self.hasFocus():
            self._canvas.setFocus()
        if not self.isHidden():
            self.hide()
            self.closed.emit()

    def follow(self) -> None:
        """Sit where the name will be, but inside the pane."""
        if not self._waiting:
            return
        canvas = self._canvas
        shapes, pane = canvas.shapes, canvas.viewport().rect()
        at, box = shapes.at[self._waiting[0]], shapes.name_of(self._waiting[0]).box
        width = min(max(self.fontMetrics().horizontalAdvance(self.text()) + 24, 96), pane.width())
        height = self.sizeHint().height()
        pixel, aside = canvas.to_pixel(at), box.centre - at
        if aside.real:
            x, y = pixel.x() + (8 if aside.real > 0 else -8 - width), pixel.y() - height / 2
        else:
            x, y = pixel.x() - width / 2, pixel.y() + (8 if aside.imag > 0 else -8 - height)
        x, y = max(min(x, pane.width() - width), 0), max(min(y, pane.height() - height), 0)
        self.setGeometry(round(x), round(y), width, height)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and (
            event.key() in _NEXT or event.key() == Qt.Key.Key_Escape
        ):
            if event.type() == QEvent.Type.KeyPress and event.key() in _NEXT:
                self.accept(go_on=True)
            elif event.type() == QEvent.Type.KeyPress:
                self.cancel()
            event.accept()  # also as a shortcut override, so that no menu takes these keys
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Undo) and not self.isUndoAvailable():
            self.cancel()
            self._canvas.document.undo_stack.undo()
        else:
            super().keyPressEvent(event)
            event.accept()  # or a key that the box has no use for would act on the canvas

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        # The user may be fetching the name from another window.
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() not in passing:
            self.accept()
