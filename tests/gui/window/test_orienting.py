"""The main path: a network goes in, is oriented, and comes out."""

import os
import random
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QMessageBox

import netorient
from netorient.formats import WRITERS
from netorient_gui.dialogs.export_figure import ExportFigureDialog
from netorient_gui.dialogs.export_network import ExportNetworkDialog
from netorient_gui.dialogs.settings import SettingsDialog
from support import naive
from support.families import random_blob
from support.window import example_path, shape

FINCHES = example_path("Island finches")


def export_network(user, path, format):
    user.click("Export Network")
    dialog = user.dialog(ExportNetworkDialog)
    user.pick(dialog.format, format)
    user.will_choose(path)
    user.click("Save…", dialog)


def export_figure(user, path, format, dpi=None):
    user.click("Export Figure")
    dialog = user.dialog(ExportFigureDialog)
    user.pick(dialog.format, format)
    if dpi:
        dialog.dpi.setValue(dpi)
    user.will_choose(path)
    user.click("Save…", dialog)


def set_solver(user, **choices):
    user.menu("Orient", "Time Limit")
    dialog = user.dialog(SettingsDialog)
    for name, value in choices.items():
        user.pick(getattr(dialog, name), value)
    user.click("OK", dialog)


def test_drop_orient_export(user, tmp_path):
    user.drop(FINCHES)
    result = user.orient("tree-child")
    assert "Yes" in user.text(user.window.result) and user.window.result.view.result is result
    assert naive.is_tree_child(naive.as_dag(result))
    for format, writer in WRITERS.items():
        if writer.rooted:
            export_network(user, tmp_path / f"out{writer.suffix}", format)
            (again,) = netorient.read(tmp_path / f"out{writer.suffix}")
            assert shape(again) == shape(netorient.read(FINCHES)[0]), format
    user.click("Copy eNewick")
    assert QGuiApplication.clipboard().text() == (tmp_path / "out.nwk").read_text("utf-8").strip()


def test_the_figure_in_every_format_and_on_the_clipboard(user, tmp_path):
    user.drop(FINCHES)
    user.orient()
    export_figure(user, tmp_path / "Fig. 2", "svg")
    words = "".join(ElementTree.parse(tmp_path / "Fig. 2.svg").getroot().itertext())
    assert all(taxon in words for taxon in user.document.network.taxa)
    export_figure(user, tmp_path / "a.pdf", "pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    widths = []
    for dpi in (100, 200):
        export_figure(user, tmp_path / f"{dpi}.png", "png", dpi)
        widths.append(QImage(str(tmp_path / f"{dpi}.png")).width())
    assert widths[1] == pytest.approx(2 * widths[0], abs=2) and widths[0] > 100
    user.menu("Edit", "Copy Figure")
    assert not QGuiApplication.clipboard().image().isNull()
    QGuiApplication.clipboard().clear()


@pytest.mark.parametrize("export", [export_network, export_figure])
def test_a_full_disk_leaves_the_old_file_whole(user, tmp_path, monkeypatch, export):
    def full(_):
        raise OSError(28, "No space left on device")

    user.drop(FINCHES)
    user.orient()
    format = "dot" if export is export_network else "svg"
    old = tmp_path / "out" / f"old.{format}"
    old.parent.mkdir()
    old.write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    user.will_answer("Yes")  # to replacing it
    export(user, old, format)
    assert "No space left" in user.dialog(QMessageBox).text()
    assert old.read_text() == "precious" and list(old.parent.iterdir()) == [old]


def test_draw_by_mouse_alone_orient_and_undo_to_empty(user):
    user.click("Draw a Network")
    user.stroke((-150, 0), (150, 0))
    user.stroke((-60, 0), (-60, -120))
    user.stroke((60, 0), (60, -120))
    user.stroke((-60, -60), (60, -60))
    assert "4 taxa, 1 reticulation, level 1" in user.text()
    result = user.orient()
    assert len(result.rooted.taxa) == 4 and len(result.rooted.reticulations) == 1
    drawn = user.document.network
    for _ in range(4):
        user.click("Undo")
    assert user.document.is_empty and not user.window.commands.undo.isEnabled()
    for _ in range(4):
        user.click("Redo")
    assert user.document.network == drawn and not user.document.stale


def test_an_edit_makes_the_result_stale_and_keeps_it_from_export(user):
    user.example("A first hybrid")
    user.orient()
    x, y = user.document.positions["Fen sedge"]
    user.stroke(("c", "Fen sedge"), (x + 45, y + 45), "New sedge")
    commands = user.window.commands
    assert "Out of date" in user.text() and user.window.result.view.stale
    assert not (commands.export_figure.isEnabled() or commands.copy_enewick.isEnabled())
    assert "New sedge" in user.orient().rooted.taxa and "Out of date" not in user.text()


def test_stand_in_names_are_never_exported(user):
    user.click("Draw a Network")
    user.stroke((-150, 0), (150, 0), "A", "")
    user.click("Export Network")
    dialog = user.dialog(ExportNetworkDialog)
    assert "no name yet" in user.text(dialog) and not dialog.save_button.isEnabled()


def test_every_class_has_its_sentence_and_is_answered_once_picked(user):
    user.example("A missing orchid")
    user.orient()
    for name, target in netorient.TARGETS.items():
        user.pick(user.window.question.picker, name)
        expected = netorient.orient(user.document.network, name)
        assert target.meaning in user.text() and expected.message in user.text()
        assert user.document.result.scanwidth == expected.scanwidth


def test_the_engine_can_be_chosen(user):
    user.example("A first hybrid")
    for engine in ("generator", "sat"):
        set_solver(user, engine=engine)
        assert user.orient().engine == engine


def test_out_of_time_is_undecided_and_more_time_asks_again(user):
    user.drop(text="\n".join(map(" ".join, random_blob(random.Random(1), 14, 8))))
    user.window.preferences["time_limit"] = 1e-9
    assert user.orient("tree-based").status == "undecided"
    assert "Undecided" in user.text(user.window.result)
    user.click("Change the Time Limit…")
    dialog = user.dialog(SettingsDialog)
    user.pick(dialog.limit, 0.0)
    user.click("OK", dialog)
    assert user.document.result.status == "yes"


def test_styles_and_options_reach_the_figure(user):
    user.example("Gene transfer")
    user.orient()
    view = user.window.result.view
    for style in ("time", "layered", "drawing", "rectangular"):
        user.pick(user.window.result.controls.style_picker, style)
        assert view.options.style == style and view.ready
    user.menu("View", "Figure Options", "Mark the Base Tree")
    assert view.options.base_tree


def test_a_selection_shows_in_the_other_pane(user):
    user.example("A first hybrid")
    user.orient()
    user.click_on("Fen sedge")
    assert user.window.result.view.highlighted == {"Fen sedge"}
    user.click_in_figure("Marsh sedge")
    assert user.window.editor.selected_names() == ["Marsh sedge"]
