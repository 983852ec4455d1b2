"""Where the commands appear: the menu bar and the toolbar."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QWidget

from netorient_gui.examples import examples
from netorient_gui.look.actions import action
from netorient_gui.look.toolbar import Toolbar
from netorient_gui.look.widgets import menu_text

if TYPE_CHECKING:
    from netorient_gui.window import MainWindow

Group = Iterable[QAction | QMenu]


def add_menus(window: MainWindow) -> None:
    c, bar = window.commands, window.menuBar()
    recent, tried, themes = (QMenu(t, bar) for t in ("Open &Recent", "E&xamples", "&Theme"))
    recent.aboutToShow.connect(partial(_list_recent, window, recent))
    for example in examples():
        opening = partial(window.opener.open_example, example)
        tried.addAction(action(tried, menu_text(example.title), opening))
    themes.addActions(c.themes)
    menus: dict[str, list[Group]] = {
        "&File": [
            (c.new, c.open, c.open_folder, recent, tried),
            (c.save, c.save_as),
            (c.export_figure, c.export_network, c.export_all),
            (c.quit,),
        ],
        "&Edit": [
            (c.undo, c.redo),
            (c.copy_enewick, c.copy_figure, c.paste),
            c.tools,
            (c.select_all, c.rename, c.delete, c.find),
            (c.lay_out, c.make_binary),
        ],
        "&View": [
            (c.explore,),
            (c.zoom_in, c.zoom_out, c.fit),
            (c.inner_names, c.notes, window.result.controls.menu, themes),
        ],
        "&Orient": [
            (c.orient, window.activity.cancel_action),
            (c.next, c.previous),
            (c.outgroup, c.clear_constraints),
            (c.root_map, c.certainty, c.missing, c.table),
            (c.settings,),
        ],
        "&Help": [(c.help, c.help_classes, c.cite), (c.about,)],
    }
    for title, groups in menus.items():
        _fill(bar.addMenu(title), groups)


def add_toolbar(window: MainWindow) -> QToolBar:
    c = window.commands
    bar = Toolbar(familiar=(c.new, c.open, c.save, c.undo, c.redo))
    window.addToolBar(bar)
    _fill(bar, [(c.new, c.open, c.save), (c.undo, c.redo), (*c.tools, c.lay_out)])
    gap = QWidget()
    gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    bar.addWidget(gap)
    _fill(bar, [(c.copy_enewick, c.export_network, c.export_figure), (c.explore,)])
    return bar


def _fill(holder: QMenu | QToolBar, groups: list[Group]) -> None:
    for i, group in enumerate(groups):
        if i:
            holder.addSeparator()
        for item in group:
            holder.addAction(item.menuAction() if isinstance(item, QMenu) else item)


def _list_recent(window: MainWindow, menu: QMenu) -> None:
    menu.clear()
    chosen = window.preferences
    for path in chosen.recent:
        text = menu_text(f"{path.name}  ({path.parent.name or path.parent})")
        menu.addAction(action(menu, text, partial(window.opener.open_paths, [path])))
    menu.addSeparator()
    clear = action(menu, "Clear the List", partial(chosen.__setitem__, "recent", []))
    clear.setEnabled(bool(chosen.recent))
    menu.addAction(clear)
