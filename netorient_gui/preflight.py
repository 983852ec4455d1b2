"""Whether a window can open here, found out before Qt tries: Qt aborts where it can't.

This module uses the standard library alone, so that a launcher can call it too.
"""

from __future__ import annotations

import ctypes
import os
import shutil
import sys
from collections.abc import Sequence

_MANAGERS = {
    "apt-get": "sudo apt-get install -y",
    "dnf": "sudo dnf install -y",
    "pacman": "sudo pacman -S --needed",
    "zypper": "sudo zypper install -y",
}

# Each library that Qt's wheels leave to the system, with its package for each manager above.
_ALWAYS = {
    "libGL.so.1": "libgl1 libglvnd-glx libglvnd Mesa-libGL1",
    "libEGL.so.1": "libegl1 libglvnd-egl libglvnd Mesa-libEGL1",
    "libglib-2.0.so.0": "libglib2.0-0 glib2 glib2 libglib-2_0-0",
    "libgthread-2.0.so.0": "libglib2.0-0 glib2 glib2 libgthread-2_0-0",
    "libfontconfig.so.1": "libfontconfig1 fontconfig fontconfig libfontconfig1",
    "libfreetype.so.6": "libfreetype6 freetype freetype2 libfreetype6",
    "libdbus-1.so.3": "libdbus-1-3 dbus-libs dbus libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0 libxkbcommon libxkbcommon libxkbcommon0",
    "libX11.so.6": "libx11-6 libX11 libx11 libX11-6",
}
_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1 libX11-xcb libx11 libX11-xcb1",
    "libxkbcommon-x11.so.0": (
        "libxkbcommon-x11-0 libxkbcommon-x11 libxkbcommon-x11 libxkbcommon-x11-0"
    ),
    "libxcb-cursor.so.0": "libxcb-cursor0 xcb-util-cursor xcb-util-cursor libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4 xcb-util-wm xcb-util-wm libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0 xcb-util-image xcb-util-image libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1 xcb-util-keysyms xcb-util-keysyms libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0 libxcb libxcb libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0 libxcb libxcb libxcb-render0",
    "libxcb-render-util.so.0": (
        "libxcb-render-util0 xcb-util-renderutil xcb-util-renderutil libxcb-render-util0"
    ),
    "libxcb-shape.so.0": "libxcb-shape0 libxcb libxcb libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0 libxcb libxcb libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1 libxcb libxcb libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1 xcb-util xcb-util libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0 libxcb libxcb libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1 libxcb libxcb libxcb-xkb1",
}

NO_DISPLAY = (
    "There is no display here, so the window can't open. Without one, "
    "'netorient-gui FILE --figure OUT.pdf' draws a figure and 'netorient orient FILE' orients."
)


def has_display() -> bool:
    """Whether Qt has somewhere to put a window."""
    if sys.platform in ("win32", "darwin") or _platform() not in ("xcb", "wayland"):
        return True
    if _platform() == "wayland":
        return bool(os.environ.get("WAYLAND_DISPLAY"))
    return bool(os.environ.get("DISPLAY"))


def missing_libraries(window: bool = True) -> list[str]:
    """The system libraries that Qt needs and can't find; without `window`, only to draw."""
    if sys.platform != "linux":
        return []
    needed = [*_ALWAYS, *(_X11 if window and _platform() == "xcb" else ())]
    return [name for name in needed if not _loads(name)]


def install_command(libraries: Sequence[str], manager: str | None = None) -> str | None:
    """The command that installs them with apt-get, dnf, pacman or zypper, whichever is here."""
    manager = manager or next((name for name in _MANAGERS if shutil.which(name)), None)
    if manager is None:
        return None
    column = list(_MANAGERS).index(manager)
    packages = dict.fromkeys((_ALWAYS | _X11)[name].split()[column] for name in libraries)
    refresh = "sudo apt-get update && " if manager == "apt-get" else ""
    return f"{refresh}{_MANAGERS[manager]} {' '.join(packages)}"


def obstacle(window: bool = True) -> str | None:
    """What stops the window (or, without `window`, a figure) in words for the user, or None."""
    if window and not has_display():
        return NO_DISPLAY
    if not (missing := missing_libraries(window)):
        return None
    text = f"NetOrient needs system libraries that are not installed: {', '.join(missing)}."
    if command := install_command(missing):
        return f"{text}\nInstall them with this command, then start again:\n\n    {command}\n"
    return f"{text}\nInstall them with your system's package manager, then start again."


def _platform() -> str:
    chosen = os.environ.get("QT_QPA_PLATFORM", "").split(";")[0].split(":")[0]
    if chosen:
        return "wayland" if chosen.startswith("wayland") else chosen
    return "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
