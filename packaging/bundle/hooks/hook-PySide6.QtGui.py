"""Only the Qt plugins that NetOrient uses. The others would bring GTK and QML along."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

WANTED = (
    *("qxcb", "qwayland", "qwindows", "qcocoa", "qoffscreen"),  # platforms
    *("xdg-shell", "bradient", "qxdgdesktopportal"),  # Wayland's frames, and file dialogs
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),  # typing accents
    "qsvg",  # the style sheet's pictures
)

hiddenimports, _plugins, _translations = add_qt6_dependencies(__file__)
binaries = [entry for entry in _plugins if Path(entry[0]).stem.removeprefix("lib") in WANTED]
