"""Small makers of widgets. Every one of them shows its text as plain text."""

from __future__ import annotations

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListWidget,
    QMenu,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from netorient_gui.look.icons import icon

Part = QWidget | QLayout | None  # None is stretchable space
Margins = int | tuple[int, int, int, int]
W = TypeVar("W", bound=QWidget)
L = TypeVar("L", bound=QBoxLayout)


def styled(widget: W, kind: str = "", name: str = "") -> W:
    """`kind` picks a rule of the style sheet; `name` is what a screen reader says."""
    widget.setProperty("kind", kind)
    widget.setAccessibleName(name)
    return widget


def label(text: str = "", kind: str = "", wrap: bool = False, scale: float = 1.0) -> QLabel:
    result = styled(QLabel(), kind)
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setText(text)
    if wrap:
        result.setWordWrap(True)
        result.setMinimumWidth(40)  # or one long name would widen the window
    if scale != 1.0:
        font = result.font()
        font.setPointSizeF(font.pointSizeF() * scale)
        result.setFont(font)
    return result


def sentence(text: str = "", kind: str = "", scale: float = 1.0) -> QLabel:
    """A wrapping label that can be selected and copied."""
    result = label(text, kind, wrap=True, scale=scale)
    result.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return result


def button(text: str, clicked: Callable[[], object], kind: str = "") -> QPushButton:
    result = styled(QPushButton(menu_text(text)), kind, text)
    result.setAutoDefault(False)
    result.clicked.connect(lambda: clicked())
    return result


def icon_button(name: str, text: str, clicked: Callable[[], object]) -> QToolButton:
    result = styled(QToolButton(), name=text)
    result.setIcon(icon(name))
    result.setToolTip(tooltip(text))
    result.clicked.connect(lambda: clicked())
    return result


def action_button(action: QAction, with_text: bool = False) -> QToolButton:
    result = styled(QToolButton(), name=action.iconText())
    result.setDefaultAction(action)
    if with_text:
        result.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return result


def menu_button(name: str, text: str, menu: QMenu) -> QToolButton:
    result = icon_button(name, text, lambda: None)
    result.setText(text)
    result.setMenu(menu)
    result.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return result


def header(title: str, *tools: QWidget) -> QFrame:
    """The top of a pane. Its height is fixed, so that neighbouring panes line up."""
    heading = label(title, "heading")
    frame = framed(row(heading, None, *tools, margins=(14, 4, 8, 0), spacing=4))
    frame.setFixedHeight(heading.fontMetrics().height() + 24)
    return frame


def flat_list(name: str) -> QListWidget:
    result = styled(QListWidget(), "flat", name)
    result.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return result


def row(*parts: Part, margins: Margins = 0, spacing: int = 8) -> QHBoxLayout:
    return _filled(QHBoxLayout(), parts, margins, spacing)


def column(*parts: Part, margins: Margins = 0, spacing: int = 8) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margins, spacing)


def framed(layout: QLayout, kind: str = "") -> QFrame:
    frame = styled(QFrame(), kind)
    frame.setLayout(layout)
    return frame


def empty(layout: QLayout) -> None:
    """Delete the layout's widgets."""
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is HTML, so make it HTML for certain."""
    return "<qt>" + html.escape(text).replace("\n", "<br>") + "</qt>"


def menu_text(text: str) -> str:
    """In a menu or on a button, a single '&' would become an underline."""
    return text.replace("&", "&&")


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


class ElidedLabel(QLabel):
    """One line that takes whatever width it is given."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.setPen(self.palette().placeholderText().color())
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


class Glyph(QWidget):
    """An icon on its own."""

    def __init__(self, name: str, side: int = 18) -> None:
        super().__init__()
        self.name = name
        self.setFixedSize(QSize(side, side))

    def show_icon(self, name: str) -> None:
        self.name = name
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            icon(self.name).paint(painter, self.rect())


def _filled(layout: L, parts: tuple[Part, ...], margins: Margins, spacing: int) -> L:
    left, top, right, bottom = (margins,) * 4 if isinstance(margins, int) else margins
    layout.setContentsMargins(left, top, right, bottom)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout
