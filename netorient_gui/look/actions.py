"""Making the commands that menus and buttons show."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence

from netorient_gui.look.icons import icon
from netorient_gui.look.widgets import tooltip

Key = QKeySequence.StandardKey


def action(
    parent: QObject,
    text: str,
    run: Callable[[], object],
    keys: str | QKeySequence.StandardKey = "",
    picture: str = "",
    tip: str = "",
    short: str = "",
) -> QAction:
    """`short` labels its button, where the menu's text would be too long."""
    result = QAction(text, parent)
    result.setMenuRole(QAction.MenuRole.NoRole)  # or macOS moves items by guessing from the text
    result.triggered.connect(lambda: run())
    if keys:
        result.setShortcuts(
            QKeySequence.listFromString(keys)
            if isinstance(keys, str)
            else QKeySequence.keyBindings(keys)
        )
    if picture:
        result.setIcon(icon(picture))
        result.setIconVisibleInMenu(False)
    if short:
        result.setIconText(short)
    shown = result.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    result.setToolTip(tooltip((tip or result.iconText()) + (f" ({shown})" if shown else "")))
    return result


def toggle(
    parent: QObject,
    text: str,
    turn: Callable[[bool], object],
    keys: str = "",
    picture: str = "",
    tip: str = "",
    short: str = "",
) -> QAction:
    result = action(parent, text, lambda: None, keys, picture, tip, short)
    result.setCheckable(True)
    result.toggled.connect(turn)
    return result


def choices(
    parent: QObject, titles: Mapping[str, str], chosen: str, choose: Callable[[str], object]
) -> list[QAction]:
    """One of several; each action's data is its key."""
    group = QActionGroup(parent)
    for key, title in titles.items():
        one = group.addAction(title)
        one.setCheckable(True)
        one.setChecked(key == chosen)
        one.setData(key)
    group.triggered.connect(lambda one: choose(one.data()))
    return group.actions()
