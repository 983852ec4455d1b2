"""Line icons that are sharp at any resolution and take the colours of the theme in use."""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from netorient_gui.assets import asset
from netorient_gui.look.theme import colour

_OWN_COLOURS = {
    "yes": "yes",
    "no": "no",
    "undecided": "undecided",
    "warning": "undecided",
    "info": "link",
    "working": "muted",
    "netorient": "accent",
}


@cache
def icon(name: str) -> QIcon:
    return QIcon(_ThemedEngine(name))


@cache
def _renderer(name: str, ink: str) -> QSvgRenderer:
    svg = asset("icons", f"{name}.svg").read_bytes()
    return QSvgRenderer(svg.replace(b"currentColor", ink.encode()))


class _ThemedEngine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        ink = "disabled" if mode == QIcon.Mode.Disabled else _OWN_COLOURS.get(self._name, "text")
        side = min(rect.width(), rect.height())
        square = QRectF(0, 0, side, side)
        square.moveCenter(QRectF(rect).center())
        _renderer(self._name, colour(ink)).render(painter, square)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), mode, state)
        return pixmap

    def clone(self) -> QIconEngine:
        return _ThemedEngine(self._name)


def app_icon() -> QIcon:
    result = QIcon()
    for side in (16, 32, 48, 64, 128, 256):
        result.addPixmap(icon("netorient").pixmap(QSize(side, side), 1.0))
    return result
