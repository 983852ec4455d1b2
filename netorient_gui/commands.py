"""Every command of the window, and when each is available."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from netorient import Constraints, Status
from netorient_gui.look.actions import Key, action, choices, toggle
from netorient_gui.look.icons import icon
from netorient_gui.look.theme import THEMES
from netorient_gui.look.widgets import tooltip

if TYPE_CHECKING:
    from netorient_gui.window import MainWindow

_TOOLS = {
    "draw": ("&Draw", "Drag to draw edges, taxa and cycles"),
    "select": ("&Select", "Drag to move vertices or to select an area"),
}


class Commands(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._for_files(window)
        self._for_editing(window)
        self._for_questions(window)
        self._for_viewing(window)
        inquiry = window.inquiry
        for signal in (
            inquiry.document.changed,
            inquiry.document.undo_stack.indexChanged,
            inquiry.figure.changed,
            inquiry.stepper.changed,
            window.editor.selection_changed,
            window.opener.listed,
        ):
            signal.connect(self.update)

    def _for_files(self, window: MainWindow) -> None:
        opener, keeper, exports = window.opener, window.keeper, window.exports
        self.new = action(self, "&New Drawing", opener.new, Key.New, "new", short="New")
        self.open = action(self, "&Open…", opener.browse, Key.Open, "open", short="Open")
        self.open_folder = action(self, "Open &Folder…", opener.browse_folder)
        self.save = action(self, "&Save", keeper.save, Key.Save, "save", "Save as a document")
        self.save_as = action(self, "Save &As…", keeper.save_as, "Ctrl+Shift+S")
        self.export_network = action(
            self, "&Export Network…", exports.export_network, "Ctrl+E", "export",
            "Write eNewick, DOT or another format", "Export Network",
        )  # fmt: skip
        self.export_all = action(
            self, "Export A&ll Orientations…", lambda: exports.export_network("all")
        )
        self.export_figure = action(
            self, "Export F&igure…", exports.export_figure, "Ctrl+Shift+E", "figure",
            "Write the figure as PDF, SVG or PNG", "Export Figure",
        )  # fmt: skip
        self.copy_enewick = action(self, "&Copy eNewick", exports.copy_enewick, Key.Copy, "copy")
        self.copy_figure = action(self, "Copy Fi&gure", exports.copy_figure, "Ctrl+Shift+C")
        self.paste = action(self, "&Paste Network", opener.paste, Key.Paste)
        self.quit = action(self, "&Quit", window.close, "Ctrl+Q; Ctrl+W")
        self.quit.setMenuRole(QAction.MenuRole.QuitRole)

    def _for_editing(self, window: MainWindow) -> None:
        editor, inquiry = window.editor, window.inquiry
        stack = inquiry.document.undo_stack
        self.undo = action(self, "&Undo", stack.undo, Key.Undo, "undo", short="Undo")
        self.redo = action(self, "&Redo", stack.redo, Key.Redo, "redo", short="Redo")
        both = (QKeySequence(keys) for keys in ("Ctrl+Shift+Z", "Ctrl+Y"))
        self.redo.setShortcuts(list(dict.fromkeys([*self.redo.shortcuts(), *both])))
        self.select_all = action(self, "Select &All", editor.select_all, Key.SelectAll)
        # The editor takes these two keys itself, and only while it has the focus.
        self.rename = action(self, "Re&name\tF2", editor.rename_selection)
        self.delete = action(self, "De&lete\tDel", editor.delete_selection)
        self.find = action(self, "&Find a Taxon", lambda: window.drawing.start_search(), Key.Find)
        self.lay_out = action(
            self, "&Tidy the Layout", inquiry.repairs.lay_out, "Ctrl+L", "layout",
            "Lay the drawing out afresh", "Tidy",
        )  # fmt: skip
        self.make_binary = action(
            self, "Make &Binary", inquiry.repairs.make_binary, "Ctrl+B",
            tip="Resolve high degrees and merge parallel edges. This can be undone",
        )  # fmt: skip
        titles = {name: title for name, (title, _) in _TOOLS.items()}
        self.tools = choices(self, titles, editor.tool, editor.set_tool)
        for tool in self.tools:
            tool.setIcon(icon(tool.data()))
            tool.setIconVisibleInMenu(False)
            tool.setToolTip(tooltip(_TOOLS[tool.data()][1]))
        editor.tool_changed.connect(self.update)

    def _for_questions(self, window: MainWindow) -> None:
        inquiry, desk = window.inquiry, window.desk
        self.orient = action(
            self, "&Orient", window.orient, "Ctrl+R; Ctrl+Return; Ctrl+Enter; F5",
            tip="Find a root and directions that put the network in this class",
        )  # fmt: skip
        step = inquiry.stepper.step
        self.previous = action(
            self, "&Previous Orientation", lambda: step(-1), "Ctrl+Left", "previous", "", "Previous"
        )
        self.next = action(
            self, "&Next Orientation", lambda: step(1), "Ctrl+Right", "next", "", "Next"
        )
        self.outgroup = action(
            self, "Choose an Out&group…",
            lambda: desk.choose_outgroup(window.editor.selected_taxa()), "Ctrl+G",
        )  # fmt: skip
        self.clear_constraints = action(
            self, "C&lear All Constraints",
            lambda: inquiry.document.set_constraints(Constraints(), "Clear all constraints"),
        )  # fmt: skip
        self.root_map = toggle(
            self, "Show Where the &Root Can Go", inquiry.root_map.turn,
            tip="Colour the edges that can hold the root in this class",
        )  # fmt: skip
        self.certainty = toggle(
            self, "Show &What Is Certain", inquiry.certainty.turn,
            tip="Mark what all orientations in this class agree on",
        )  # fmt: skip
        self.missing = action(self, "Find &Missing Taxa", inquiry.why_not.find_missing_taxa)
        self.table = action(
            self, "&Table of All Networks…", desk.show_table, "Ctrl+T", "table",
            "Every opened network by every class", "Compare All",
        )  # fmt: skip
        self.settings = action(self, "Time Limit and &Engine…", desk.show_settings, "Ctrl+,")
        self.settings.setMenuRole(QAction.MenuRole.PreferencesRole)

    def _for_viewing(self, window: MainWindow) -> None:
        chosen, show_help = window.preferences, window.desk.show_help
        self.explore = toggle(
            self, "&Explore Panel", lambda on: chosen.__setitem__("explore", on), "Ctrl+I",
            "explore", "Which classes work, your outgroup, and what is certain", "Explore",
        )  # fmt: skip
        self.explore.setChecked(chosen["explore"])
        self.zoom_in = action(
            self, "Zoom &In", lambda: window.active_view().zoom_in(), "Ctrl++; Ctrl+="
        )
        self.zoom_out = action(self, "Zoom &Out", lambda: window.active_view().zoom_out(), "Ctrl+-")
        self.fit = action(self, "&Fit to Window", window.fit, "Ctrl+0")
        self.inner_names = toggle(
            self, "Names of Inner &Vertices", window.editor.set_inner_names_shown
        )
        self.notes = action(self, "&Notes from Loading", lambda: window.drawing.show_notes())
        self.themes = choices(
            self, THEMES, chosen["theme"], lambda theme: chosen.__setitem__("theme", theme)
        )
        self.help = action(self, "&First Steps", lambda: show_help("steps"), Key.HelpContents)
        self.help_classes = action(self, "The &Classes", lambda: show_help("classes"))
        self.cite = action(self, "&How to Cite", lambda: show_help("cite"))
        self.about = action(self, "&About NetOrient", lambda: show_help("cite"))
        self.about.setMenuRole(QAction.MenuRole.AboutRole)

    def update(self) -> None:
        window = self._window
        inquiry, document = window.inquiry, window.inquiry.document
        stack, result = document.undo_stack, inquiry.result
        drawn = self.save, self.save_as, self.select_all, self.find, self.lay_out, self.fit
        for available, actions in (
            (not document.is_empty, (*drawn, self.zoom_in, self.zoom_out, self.export_network)),
            (window.is_working, (*self.tools, self.explore)),
            (window.editor.has_selection, (self.rename, self.delete)),
            (window.exports.has_figure, (self.export_figure, self.copy_figure, self.copy_enewick)),
            (inquiry.solvable, (self.orient, self.outgroup)),
            (inquiry.repairs.can_make_binary, (self.make_binary,)),
            (document.constraints, (self.clear_constraints,)),
            (document.drawing.notes, (self.notes,)),
            (result and result.status == Status.YES, (self.export_all,)),
            (result and result.status == Status.NO, (self.missing,)),
            (inquiry.stepper.has_next, (self.next,)),
            (inquiry.stepper.index, (self.previous,)),
            (window.opener.entries, (self.table,)),
            (stack.canUndo(), (self.undo,)),
            (stack.canRedo(), (self.redo,)),
        ):
            for one in actions:
                one.setEnabled(bool(available))
        self.undo.setText(f"&Undo {stack.undoText()}".strip())
        self.redo.setText(f"&Redo {stack.redoText()}".strip())
        for tool in self.tools:
            tool.setChecked(tool.data() == window.editor.tool)
