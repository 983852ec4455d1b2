from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPalette, QTextDocument, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from netorient import Constraints, Network
from netorient.network import FileArc
from netorient_gui.editor.colours import colours_of
from support.drawings import SQUARE, SQUARE_AT
from support.families import random_network

SHIFT = Qt.KeyboardModifier.ShiftModifier


def load_random(hand, taxa, reticulations):
    edges = random_network(Random(taxa), taxa, reticulations)
    long = [[f"{v:_<30}" if v[0] == "t" else v for v in edge] for edge in edges]
    hand.document.load_network(Network.from_edges(long))


def test_constraints_are_set_and_cleared_by_right_click_and_show(square):
    square.click("A")
    square.click("B", SHIFT)
    square.choose("B", "these 2 taxa as the outgroup")
    square.choose(("r", "s"), "Fix the root")
    square.choose(("p", "q"), "←")
    square.choose("r", "Forbid")
    square.choose("r", "Require")
    square.choose("s", "Forbid")
    known = Constraints(("A", "B"), ("r", "s"), (("q", "p"),), ("r",), ("s",))
    assert square.document.constraints == known
    assert len(square.legend) == 5
    assert square.colour_at("A") == colours_of(square.view.palette()).constraint
    square.choose(("p", "q"), "→")
    assert square.document.constraints.pins == (("p", "q"),)
    square.choose(("p", "q"), "→")
    square.choose(("r", "s"), "Fix the root")
    assert square.document.constraints == replace(known, pins=(), root_edge=None)
    square.choose((0, 0), "Clear all")
    assert not square.document.constraints
    assert not square.legend


def test_kept_hybrid_edges_show_as_pins(square):
    arcs = (FileArc(0, "q"), FileArc(1, "q"))
    square.document.load_network(replace(SQUARE, file_arcs=arcs), SQUARE_AT)
    square.document.set_constraints(Constraints(keep_directions=True))
    [pins] = square.view.marks
    assert [direction for _, direction in pins.spots] == [1, -1j]


def test_a_name_stays_text_in_menus_and_tooltips(square):
    with square.document.edit("Rename") as edit:
        edit.rename(square.document.drawing.ids["A"], "<b>R&D</b>")
    assert square.choose((-95, -95), " to ").endswith("<b>R&&D</b>")
    pane, at = square.view.viewport(), square.pixel((-130, -130))
    QApplication.sendEvent(pane, QHelpEvent(QEvent.Type.ToolTip, at, pane.mapToGlobal(at)))
    shown = QTextDocument()
    shown.setHtml(QToolTip.text())
    QToolTip.hideText()
    assert shown.toPlainText() == "<b>R&D</b>"


def test_an_edge_that_can_hold_the_root_is_coloured_and_a_click_says_so(square):
    view, clicked = square.view, []
    view.root_edge_clicked.connect(lambda *edge: clicked.append(edge))
    paper = square.colour_at((0, -63))
    view.show_root_edges([("q", "p"), ("no", "such")])
    assert square.colour_at((0, -63)) != paper == square.colour_at((0, 63))
    square.hover(("p", "q"))
    assert "root" in view.hint
    square.click(("r", "s"))
    square.click(("p", "q"))
    assert clicked == [("p", "q")]


def test_each_overlay_shows_with_a_legend_and_outlasts_a_move_but_not_an_edit(square):
    view = square.view
    pictures = [view.grab().toImage()]
    for show in (
        lambda: view.show_certainty({"p": "always", "q": "sometimes", "r": "never"}, [("p", "A")]),
        lambda: view.show_blobs([("p", "q", "r", "s")]),
        lambda: view.show_ghosts([("p", "q")] * 2, ["ghost1", "ghost2"]),
        lambda: view.highlight(["C", "not there"]),
    ):
        show()
        pictures.append(view.grab().toImage())
    assert all(a != b for a, b in combinations(pictures, 2))
    assert not view.has_selection
    square.document.apply_positions({"A": (-140, -140)})
    assert len(square.legend) == 6
    assert [ghost.base for ghost in view.marks[-1].ghosts] == pytest.approx([-20 - 60j, 20 - 60j])
    square.drag(("r", "s"), (0, 120))
    assert not square.legend


def test_parallel_edges_loops_and_invented_edges_can_be_seen_and_picked(hand):
    network = Network((("a", "b"), ("b", "a"), ("b", "b"), ("a", "c")), invented=frozenset({3}))
    hand.document.load_network(network, {"a": (0, 0), "b": (120, 0), "c": (-120, 0)})
    picked = set()
    for place in ((60, 11), (60, -11), (146, 0)):
        assert hand.colour_at(place) != hand.colour_at((60, 0))
        hand.click(place)
        picked |= hand.view.selected_links
    assert len(picked) == 3
    assert "added to make it binary" in hand.legend
    assert hand.colour_at((60, 0)) in [hand.colour_at((x, 0)) for x in range(-70, -60)]


def test_the_canvas_follows_the_palette(square):
    palette = QPalette(square.view.palette())
    palette.setColor(QPalette.ColorRole.Base, QColor("#202020"))
    palette.setColor(QPalette.ColorRole.Text, QColor("white"))
    square.view.grab()
    square.view.setPalette(palette)
    assert square.colour_at((0, 0)) == QColor("#202020")
    assert square.colour_at("A").lightness() > 200


def test_the_empty_canvas_says_what_to_do(hand):
    hand.hover((0, 0))
    assert "first edge" in hand.view.hint
    image = hand.view.grab(QRect(250, 255, 200, 25)).toImage()
    assert len(set(bytes(image.constBits()))) > 2


@pytest.mark.parametrize("taxa", [4, 25, 200])
def test_a_loaded_network_is_fitted_with_no_name_clipped(hand, taxa):
    load_random(hand, taxa, 3)
    pane = QRectF(hand.view.viewport().rect())
    corners = [z for name in hand.view.shapes.names for z in name.box.corners()]
    assert len(corners) == 4 * taxa
    assert all(pane.contains(hand.view.to_pixel(z)) for z in corners)


def test_finding_a_taxon_zooms_to_it_and_steps_through_the_matches(hand):
    load_random(hand, 200, 3)
    with hand.document.edit("Rename") as edit:
        for name, label in (("t7", "Viola_rubélla"), ("t90", "Rubella x")):
            edit.rename(hand.document.drawing.ids[f"{name:_<30}"], label)
    for wanted in ("Rubella x", "Viola_rubélla", "Rubella x"):
        assert hand.view.find_taxon("RUBEL") == 2
        assert hand.view.selected_names() == [wanted]
        assert hand.view.zoom >= 1
        assert hand.view.viewport().rect().contains(hand.pixel(wanted))
    assert hand.view.find_taxon("viola r") == 1
    assert hand.view.find_taxon("nothing") == hand.view.find_taxon(" ") == 0


def test_going_to_a_problem_shows_its_place(square):
    square.drag("p", (-200, 0))
    square.view.look_at(QPointF(5000, 5000))
    square.view.go_to(square.document.problems[0].vertices)
    assert square.view.selected_names() == ["p"]
    assert square.view.viewport().rect().contains(square.pixel("p"))


def test_the_wheel_zooms_at_the_pointer_and_the_middle_button_pans(square):
    view, at = square.view, square.pixel("B")
    wheel = QWheelEvent(
        QPointF(at), QPointF(at), QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False,
    )  # fmt: skip
    QApplication.sendEvent(view.viewport(), wheel)
    assert view.zoom == 1.25
    assert (square.pixel("B") - at).manhattanLength() <= 2
    before = square.pixel("B")
    square.drag((0, 0), (40, 0), button=Qt.MouseButton.MiddleButton)
    assert square.pixel("B") - before == QPoint(50, 0)
    assert not square.document.modified


@pytest.mark.parametrize("zoom", [0.2, 1.0])
def test_painting_in_strips_while_panning_leaves_nothing_out(hand, zoom):
    load_random(hand, 60, 4)
    view = hand.view
    view.show_root_edges(hand.document.network.edges)
    view.look_at(view.shapes.bounds.center() + QPointF(300, 200) / zoom, zoom)
    for _ in range(12):
        view.grab()
        view.pan_by(QPointF(23, 17))
    pieced = view.grab().toImage()
    view.resetCachedContent()
    whole = view.grab().toImage()
    pairs = zip(bytes(pieced.constBits()), bytes(whole.constBits()), strict=True)
    assert sum(abs(a - b) > 100 for a, b in pairs) < 60


@pytest.mark.parametrize("seed", range(3))
def test_what_is_found_in_an_area_includes_all_that_a_naive_search_finds(hand, seed):
    load_random(hand, 40 + seed, 4)
    shapes = hand.view.shapes
    area = QRectF(shapes.bounds.center(), shapes.bounds.size() / 3)

    def inside(points):
        return any(area.contains(z.real, z.imag) for z in points)

    assert set(shapes.vertices_in(area)) == {v for v, z in shapes.at.items() if inside([z])}
    links = {e for e in shapes.paths if inside(shapes.along(e, i / 20)[0] for i in range(20))}
    assert links <= shapes.links_in(area) < set(shapes.paths)
    assert {n for n in shapes.names if inside(n.box.corners())} <= set(shapes.names_in(area))


def test_a_pin_takes_the_place_of_the_arrow_for_a_certain_direction(square):
    square.document.set_constraints(Constraints(pins=(("p", "q"),)))
    square.view.show_certainty({}, [("p", "q"), ("p", "A")])
    spots = {mark.meaning: len(mark.spots) for mark in square.view.marks}
    assert spots == {"certain direction": 1, "pinned direction": 1}
