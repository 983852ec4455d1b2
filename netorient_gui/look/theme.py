"""The light and the dark theme. The drawing and the figure take their colours from the palette."""

from __future__ import annotations

from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from netorient_gui.assets import asset

THEMES = {"system": "Follow the System", "light": "Light", "dark": "Dark"}

_COLOURS = {  # light, dark
    "window": ("#f4f6f8", "#23272e"),
    "base": ("#ffffff", "#1a1d22"),
    "control": ("#ffffff", "#2f343d"),
    "hover": ("#e6ebf1", "#3a414c"),
    "line": ("#dde2e8", "#363c46"),
    "border": ("#c3cbd5", "#4c5462"),
    "text": ("#1c232b", "#e6e9ee"),
    "muted": ("#5a6572", "#a3adba"),
    "disabled": ("#a0a9b4", "#69727f"),
    "accent": ("#1769b8", "#2b74c4"),
    "accent_hover": ("#125798", "#3a86d8"),
    "link": ("#1769b8", "#7db8f5"),
    "tint": ("#e4effb", "#233a55"),
    "yes": ("#17784a", "#62cf98"),
    "no": ("#bb352b", "#ff9187"),
    "undecided": ("#8f6100", "#eebd5c"),
    "warning_tint": ("#fdf3dc", "#3d3420"),
}
_ROLES = {
    "window": ("Window", "AlternateBase"),
    "base": ("Base",),
    "control": ("Button", "ToolTipBase", "Light"),
    "line": ("Midlight",),
    "border": ("Mid", "Dark"),
    "text": ("WindowText", "Text", "ButtonText", "ToolTipText"),
    "muted": ("PlaceholderText",),
    "accent": ("Highlight", "Accent"),
    "link": ("Link", "LinkVisited"),
}


def is_dark() -> bool:
    return QGuiApplication.palette().window().color().lightness() < 128


def colour(name: str) -> str:
    """A colour of the theme in use."""
    return _COLOURS[name][is_dark()]


def apply_theme(theme: str) -> None:
    """`theme` is a key of THEMES."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    hints = app.styleHints()
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    hints.setColorScheme(schemes.get(theme, Qt.ColorScheme.Unknown))  # title bars and file dialogs
    dark = schemes.get(theme, hints.colorScheme()) == Qt.ColorScheme.Dark
    colours = {name: pair[dark] for name, pair in _COLOURS.items()}
    template = Template(asset("window.qss").read_text(encoding="utf-8"))
    sheet = template.substitute(colours, icons=asset("icons").as_posix())
    if sheet == app.styleSheet():
        return
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(_palette(colours))
    app.setStyleSheet(sheet)


def light_palette() -> QPalette:
    return _palette({name: light for name, (light, _) in _COLOURS.items()})


def _palette(colours: dict[str, str]) -> QPalette:
    palette = QPalette(QColor(colours["control"]), QColor(colours["window"]))
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(QPalette.ColorRole[role], QColor(colours[name]))
    palette.setColor(QPalette.ColorRole.HighlightedText, QColor("white"))
    for role in _ROLES["text"]:
        disabled = QColor(colours["disabled"])
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[role], disabled)
    return palette
