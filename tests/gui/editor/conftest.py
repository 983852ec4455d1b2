import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from netorient_gui.document import Document
from netorient_gui.editor import EditorView
from support import pointer
from support.drawings import SQUARE, SQUARE_AT
from support.pointer import LEFT, NO_BUTTON, PLAIN


class Hand:
    """Works an editor by events, at the places of `pointer`."""

    def __init__(self, view):
        self.view, self.document = view, view.document

    def pixel(self, place):
        return pointer.pixel(self.view, place)

    def press(self, place, keys=PLAIN, button=LEFT):
        QTest.mousePress(self.view.viewport(), button, keys, self.pixel(place))

    def move(self, place, buttons=LEFT):
        pointer.move_to(self.view, self.pixel(place), buttons)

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
        return pointer.choose(self.view, place, words)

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
