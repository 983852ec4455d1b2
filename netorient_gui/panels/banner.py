"""A strip that says one thing and offers what to do about it."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from netorient_gui.look.widgets import (
    ElidedLabel,
    Glyph,
    button,
    empty,
    icon_button,
    row,
    sentence,
    styled,
)

Offer = tuple[str, Callable[[], object]]


class Banner(QFrame):
    dismissed = Signal()

    def __init__(self, kind: str, name: str, one_line: bool = False) -> None:
        """`kind` is "info", "warning" or, for the quiet sort, "footer"."""
        super().__init__()
        styled(self, kind, name)
        self.text = ElidedLabel() if one_line else sentence()
        self._offers = row(spacing=6)
        close = icon_button("close", "Dismiss", self._dismiss)
        glyph = Glyph("warning" if kind == "warning" else "info")
        layout = row(glyph, self.text, self._offers, close, margins=(12, 4, 6, 4))
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self.hide()

    def say(self, text: str, *offers: Offer) -> None:
        """With no text the banner goes away."""
        self.text.setText(text)
        empty(self._offers)
        for words, clicked in offers:
            self._offers.addWidget(button(words, clicked, "small"))
        self.setVisible(bool(text))

    def _dismiss(self) -> None:
        self.hide()
        self.dismissed.emit()
