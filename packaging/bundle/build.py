"""Build the desktop bundle for this system into dist/: python3 packaging/run.py bundle"""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import notices

from netorient import __version__
from netorient.layout.rooted import STYLES
from netorient_gui import preflight
from netorient_gui.assets import asset

HERE = Path(__file__).resolve().parent
WORK = HERE.parents[1] / "build"
DIST = HERE.parents[1] / "dist"
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
STEM = f"NetOrient-{__version__}-{SYSTEM}-{platform.machine().lower()}"


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "xcb"  # so that the libraries of a real window are asked for
    if missing := preflight.missing_libraries():
        sys.exit(f"The bundle needs {', '.join(missing)}: {preflight.install_command(missing)}")
    display = preflight.has_display()
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    WORK.mkdir(exist_ok=True)
    draw_icons()
    freeze = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", "--log-level=WARN"]
    places = [f"--workpath={WORK}", f"--distpath={DIST}"]
    subprocess.run([*freeze, *places, str(HERE / "netorient.spec")], check=True)
    folder = DIST / "NetOrient"
    try_out(folder)
    if display:
        try_window(folder)
    else:
        print("There is no display, so the window was not tried. Build under xvfb-run to try it.")
    archive = {"linux": for_linux, "windows": for_windows, "macos": for_macos}[SYSTEM](folder)
    print(f"{archive}: {archive.stat().st_size / 1e6:.0f} MB")


def draw_icons() -> None:
    from PySide6.QtGui import QGuiApplication

    from netorient_gui.look.icons import app_icon

    app = QGuiApplication([])
    for suffix in ("png", "ico", "icns"):
        if not app_icon().pixmap(256).save(str(WORK / f"netorient.{suffix}")):
            sys.exit(f"Qt could not write the icon as {suffix}.")
    app.shutdown()


def try_out(folder: Path) -> None:
    """Every engine, a worker process and every kind of figure, with no Python on the path."""
    bare = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    bare["PATH"] = ""
    example, many = asset("examples", "island_finches.nwk"), asset("examples", "replicates.nwk")

    def run(program: str, *arguments: object) -> None:
        command = [str(word) for word in (folder / program, *arguments)]
        done = subprocess.run(command, env=bare, capture_output=True, text=True, timeout=300)
        if done.returncode:
            sys.exit(f"{done.stderr}\nThe bundle failed at: {' '.join(command)}")

    for engine in ("sat", "generator"):
        run("netorient-cli", "classes", many, "--engine", engine, "--jobs", 2)
    run("netorient-cli", "orient", example, "--class", "min-scanwidth")
    with tempfile.TemporaryDirectory() as scratch:
        for number, style in enumerate(STYLES):
            figure = Path(scratch, f"{style}.{('svg', 'pdf', 'png')[number % 3]}")
            run("NetOrient", example, "--class", "orchard", "--style", style, "--figure", figure)


def try_window(folder: Path) -> None:
    """Only a real window loads the display's libraries, so only it shows a clash among them."""
    on_screen = {key: value for key, value in os.environ.items() if key != "QT_QPA_PLATFORM"}
    try:
        done = subprocess.run([folder / "NetOrient"], env=on_screen, timeout=10)
    except subprocess.TimeoutExpired:
        return
    sys.exit(f"The bundle's window should stay open, but ended with status {done.returncode}.")


def add_notices(folder: Path) -> None:
    notices.collect(folder / "Licences", (WORK / "binaries.txt").read_text("utf-8").splitlines())


def for_linux(folder: Path) -> Path:
    add_notices(folder)
    shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
    shutil.copy(WORK / "netorient.png", folder)
    return Path(shutil.make_archive(str(DIST / STEM), "xztar", DIST, folder.name))


def for_windows(folder: Path) -> Path:
    """An installer where Inno Setup is on the path. Only that can register the file type."""
    add_notices(folder)
    if not (compiler := shutil.which("iscc")):
        return Path(shutil.make_archive(str(DIST / STEM), "zip", DIST, folder.name))
    values = f"/DVersion={__version__}", f"/DBundle={folder}", f"/O{DIST}", f"/F{STEM}"
    subprocess.run([compiler, "/Q", *values, str(HERE / "windows" / "installer.iss")], check=True)
    return DIST / f"{STEM}.exe"


def for_macos(_: Path) -> Path:
    """The licences go beside the application, since adding to it would break its signature."""
    image = DIST / f"{STEM}.dmg"
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(DIST / "NetOrient.app", Path(scratch, "NetOrient.app"), symlinks=True)
        Path(scratch, "Applications").symlink_to("/Applications")
        add_notices(Path(scratch))
        options = ["-ov", "-format", "UDZO", "-volname", "NetOrient", "-srcfolder", scratch]
        subprocess.run(["hdiutil", "create", *options, str(image)], check=True)
    return image


if __name__ == "__main__":
    main()
