"""The engine and the time limit."""

from __future__ import annotations

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QWidget

from netorient import ENGINES
from netorient_gui.look.widgets import button, column, label, row, styled
from netorient_gui.preferences import Preferences

_ENGINE_TITLES = {
    "auto": "Automatic (recommended)",
    "sat": "SAT solver",
    "generator": "Generator (Schestag and Zeh's algorithms)",
}
_LIMITS = {
    1.0: "1 second",
    10.0: "10 seconds",
    60.0: "1 minute",
    600.0: "10 minutes",
    3600.0: "1 hour",
    0.0: "None",
}


class SettingsDialog(QDialog):
    def __init__(self, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Settings")
        self._preferences = preferences
        self.engine = styled(QComboBox(), name="Engine")
        for name in ENGINES:
            self.engine.addItem(_ENGINE_TITLES.get(name, name), name)
        self.engine.setCurrentIndex(self.engine.findData(preferences.engine))
        self.limit = styled(QComboBox(), name="Time limit")
        present = preferences.time_limit or 0.0
        for seconds, title in (_LIMITS | {present: _LIMITS.get(present, f"{present:g} s")}).items():
            self.limit.addItem(title, seconds)
        self.limit.setCurrentIndex(self.limit.findData(present))
        form = QFormLayout()
        form.addRow("&Time limit", self.limit)
        about_limit = (
            "When it passes, the answer is “undecided”, never “no”. Minimum scanwidth and the "
            "search for missing taxa then show their best so far."
        )
        form.addRow("", label(about_limit, "muted", wrap=True))
        form.addRow("&Engine", self.engine)
        form.addRow("", label("All engines are exact. They differ in speed.", "muted", wrap=True))
        self.ok = button("OK", self.accept, "primary")
        self.ok.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self.ok)
        self.setLayout(column(form, None, buttons, margins=16, spacing=12))
        self.resize(500, 240)

    def accept(self) -> None:
        self._preferences["engine"] = self.engine.currentData()
        self._preferences["time_limit"] = float(self.limit.currentData())
        super().accept()
