"""Mouse events on an editor. A place is a scene point, a vertex name, or two names for the
middle of their edge."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
PLAIN = Qt.KeyboardModifier.NoModifier


def pixel(view, place):
    at = view.document.positions
    if isinstance(place, str):
        place = at[place]
    elif isinstance(place[0], str):
        place = [(a + b) / 2 for a, b in zip(at[place[0]], at[place[1]], strict=True)]
    return view.mapFromScene(QPointF(*place))


def move_to(view, point, buttons):
    at, pane = QPointF(point), view.viewport()
    event = QMouseEvent(QEvent.Type.MouseMove, at, pane.mapToGlobal(at), NO_BUTTON, buttons, PLAIN)
    QApplication.sendEvent(pane, event)


def choose(view, place, words):
    """Pick the first item of the context menu that has these words, and return its text."""
    pane, at = view.viewport(), pixel(view, place)
    reason = QContextMenuEvent.Reason.Mouse
    QApplication.sendEvent(pane, QContextMenuEvent(reason, at, pane.mapToGlobal(at)))
    menu = next(menu for menu in view.findChildren(QMenu) if menu.isVisible())
    action = next(action for action in menu.actions() if words in action.text())
    text = action.text()
    QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
    return text
