import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from netorient_gui.document import Document
from netorient_gui.editor import EditorView
from support.drawings import SQUARE, SQUARE_AT

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN = Qt.KeyboardModifier.NoModifier


class Hand:
    """Works an editor by events. A place is a scene point, a vertex name, or a pair of names for
    the middle of their edge."""

    def __init__(self, view):
        self.view, self.document = view, view.document

    def pixel(self, place):
        at = self.document.positions
        if isinstance(place, str):
            place = at[place]
        elif isinstance(place[0], str):
            place = [(a + b) / 2 for a, b in zip(at[place[0]], at[place[1]], strict=True)]
        return self.view.mapFromScene(QPointF(*place))

    def press(self, place, keys=PLAIN, button=LEFT):
        QTest.mousePress(self.view.viewport(), button, keys, self.pixel(place))

    def move(self, place, buttons=LEFT):
        at, pane = QPointF(self.pixel(place)), self.view.viewport()
        kind = QEvent.Type.MouseMove
        QApplication.sendEvent(
            pane, QMouseEvent(kind, at, pane.mapToGlobal(at), NO_BUTTON, buttons, PLAIN)
        )

    def hover(self, place):
        self.move(place, NO_BUTTON)

    def release(self, place, keys=PLAIN, button=LEFT):
        QTest.mouseRelease(self.view.viewport(), button, keys, self.pixel(place))

    def drag(self, start, end, keys=PLAIN, button=LEFT):
        self.press(start, keys, button)
        self.move(end, button)
        self.view.grab()
        self.release(end, keys, button)

    def click(self, place, keys=PLAIN):
        QTest.mouseClick(self.view.viewport(), LEFT, keys, self.pixel(place))

    def double_click(self, place):
        self.click(place)
        QTest.mouseDClick(self.view.viewport(), LEFT, PLAIN, self.pixel(place))
        self.release(place)

    def _focus(self):
        return self.view.name_box if self.view.name_box.isVisible() else self.view

    def key(self, key, keys=PLAIN):
        QTest.keyClick(self._focus(), key, keys)

    def type(self, text):
        QTest.keyClicks(self._focus(), text)

    def choose(self, place, words):
        """Pick the first item of the context menu that has these words, and return its text."""
        pane, at = self.view.viewport(), self.pixel(place)
        reason = QContextMenuEvent.Reason.Mouse
        QApplication.sendEvent(pane, QContextMenuEvent(reason, at, pane.mapToGlobal(at)))
        menu = next(menu for menu in self.view.findChildren(QMenu) if menu.isVisible())
        action = next(action for action in menu.actions() if words in action.text())
        text = action.text()
        QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
        return text

    def colour_at(self, place):
        image = self.view.viewport().grab().toImage()
        return image.pixelColor(self.pixel(place) * image.devicePixelRatio())

    @property
    def legend(self):
        return [mark.meaning for mark in self.view.marks]


@pytest.fixture
def hand(qtbot):
    view = EditorView(Document())
    qtbot.addWidget(view)
    view.resize(700, 600)
    with qtbot.waitExposed(view):
        view.show()
    return Hand(view)


@pytest.fixture
def square(hand):
    hand.document.load_network(SQUARE, SQUARE_AT)
    hand.view.look_at(QPointF(), 1.0)
    return hand
