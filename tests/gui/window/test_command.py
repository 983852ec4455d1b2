"""`netorient-gui` where there is no display."""

import os
import subprocess
import sys

import pytest

from netorient_gui import preflight
from netorient_gui.app import main
from support.window import example_path

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="others always have a display")


def run_without_display(*arguments):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    command = [sys.executable, "-m", "netorient_gui", *map(str, arguments)]
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


def test_a_figure_needs_no_display(tmp_path):
    out = tmp_path / "a.svg"
    done = run_without_display(example_path("Gene transfer"), "--class", "orchard", "--figure", out)
    assert done.returncode == 0 and "Yes" in done.stderr and "<text" in out.read_text("utf-8")


@linux_only
def test_the_window_says_that_it_needs_one():
    done = run_without_display()
    assert done.returncode == 2 and done.stderr.strip() == preflight.NO_DISPLAY


@pytest.mark.parametrize(
    ("title", "options", "status", "words"),
    [
        ("A missing orchid", [], 1, "No"),
        ("Unresolved ferns", [], 2, "--make-binary"),
        ("Unresolved ferns", ["--make-binary"], 0, "Yes"),
        ("Twelve replicates", [], 0, "several networks"),
        ("Island finches", ["--outgroup", "Mainland_finch", "--keep-directions"], 0, "the same"),
        ("Island finches", ["--outgroup", "Nobody"], 2, "Nobody"),
        ("Island finches", ["--style", "drawing"], 0, "Yes"),
        ("A first hybrid", ["--style", "scaled"], 2, "length"),
        ("A whole genus", ["--class", "orchard", "--time-limit", "1e-9"], 3, "Undecided"),
    ],
)
def test_the_exit_status_and_a_figure_only_for_a_yes(
    qapp, capsys, tmp_path, title, options, status, words
):
    out = tmp_path / "a.pdf"
    assert main([str(example_path(title)), "--figure", str(out), *options]) == status
    assert words in capsys.readouterr().err and out.exists() == (status == 0)


def test_a_documents_own_orientation_is_drawn(user, tmp_path):
    user.example("A first hybrid")
    user.orient()
    figures = []
    for name in "ab":
        user.will_choose(document := tmp_path / f"{name}.netorient")
        user.menu("File", "Save As")
        assert main([str(document), "--figure", str(tmp_path / "out.svg")]) == 0
        figures.append((tmp_path / "out.svg").read_bytes())
        user.click("Next")
    assert figures[0] != figures[1]


@linux_only
def test_a_missing_library_gets_the_command_that_installs_it(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setattr(preflight, "_loads", lambda name: "cursor" not in name)
    monkeypatch.setattr(preflight.shutil, "which", lambda name: name == "dnf")
    assert "sudo dnf install -y xcb-util-cursor\n" in preflight.obstacle()
    assert preflight.obstacle(window=False) is None
