"""In place of a figure: a no or an undecided, the reason, and the ways onward."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QScrollArea

from netorient import TARGETS, Result, Status
from netorient_gui.look.widgets import (
    Glyph,
    button,
    column,
    empty,
    framed,
    label,
    row,
    sentence,
    styled,
)
from netorient_gui.panels.constraint_list import described, without
from netorient_gui.study.inquiry import Inquiry

_MOST_CLASHING = 6


class DeadEnd(QScrollArea):
    def __init__(self, inquiry: Inquiry, settings: QAction) -> None:
        super().__init__()
        styled(self, name="Why there is no orientation")
        self._inquiry, self._settings = inquiry, settings
        self.glyph = Glyph("no", 36)
        self.message, self.reason = sentence(kind="heading", scale=1.2), sentence()
        self.offers: dict[str, QPushButton] = {}
        self._ways = column(spacing=6)
        text = framed(column(self.glyph, self.message, self.reason, self._ways, spacing=12))
        text.setMaximumWidth(480)
        across = row(None, text, None)
        across.setStretchFactor(text, 100)
        self.setWidget(framed(column(None, across, None, margins=(24, 8, 24, 24)), "pane"))
        self.setWidgetResizable(True)
        inquiry.document.result_changed.connect(self._update)
        inquiry.why_not.changed.connect(self._update)

    def _update(self) -> None:
        document, why_not = self._inquiry.document, self._inquiry.why_not
        empty(self._ways)
        self.offers = {}
        if not (result := document.result) or result.rooted:
            return
        self.setEnabled(not document.stale)
        self.glyph.show_icon(result.status)
        self.message.setText(result.message)
        lines = [*result.notes, why_not.refusal]
        if why_not.explanation:
            lines.insert(0, why_not.explanation.reason)
        elif why_not.explaining.busy:
            lines.insert(0, "Looking for the reason…")
        if why_not.missing and not why_not.missing.ghosts:
            lines.append(why_not.missing.message)
        self.reason.setText("\n\n".join(filter(None, lines)))
        if not document.stale:
            self._offer_ways(result)

    def _offer_ways(self, result: Result) -> None:
        inquiry, document = self._inquiry, self._inquiry.document
        if result.status == Status.UNDECIDED:
            self._offer("Change the Time Limit…", self._settings.trigger)
            return
        why = inquiry.why_not.explanation
        if why and why.clash:
            parts = why.clash.singly()
            self._heading("What can't be met" if len(parts) == 1 else "What can't all be met")
            for part in parts[:_MOST_CLASHING]:
                self._ways.addWidget(sentence(f"• {described(part, document.drawing)}"))
            rest = without(document.constraints, why.clash, document.network)
            text = "Remove This Constraint" if len(parts) == 1 else "Remove These Constraints"
            self._offer(text, partial(inquiry.orienter.constrain, rest, "Remove constraints"))
            if why.root_edges:
                self._heading("Or click a coloured edge of the drawing: the root can go there.")
        if why and why.alternatives:
            self._heading("The nearest classes that work")
            for name in why.alternatives:
                self._offer(TARGETS[name].title, partial(inquiry.show_class, name))
        if not inquiry.why_not.missing:
            self._heading("Extinct or unsampled lineages often explain a no")
            search = self._offer("Find Missing Taxa", inquiry.why_not.find_missing_taxa)
            search.setEnabled(not inquiry.why_not.searching.busy)

    def _heading(self, text: str) -> None:
        self._ways.addWidget(framed(row(label(text, "muted", wrap=True), margins=(0, 10, 0, 0))))

    def _offer(self, text: str, clicked: Callable[[], object]) -> QPushButton:
        self.offers[text] = button(text, clicked)
        self._ways.addWidget(framed(row(self.offers[text], None)))
        return self.offers[text]
