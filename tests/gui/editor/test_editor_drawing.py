from random import Random

import pytest
from PySide6.QtCore import Qt

from netorient import orient
from netorient_gui.document import State
from support.drawings import SQUARE, SQUARE_AT, edge_set

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def test_a_network_is_drawn_by_mouse_alone_oriented_and_undone(hand):
    document = hand.document
    hand.drag((-200, 0), (200, 0))
    hand.drag((-100, 0), (-100, -150))
    hand.drag((100, 150), (100, 0))
    hand.drag((-100, -75), (50, 0))
    hand.drag((0, 0), (0, 150))
    assert document.counts == (5, 1, 1)
    assert not document.problems
    assert orient(document.network, "tree-child").status == "yes"
    assert document.undo_stack.count() == 5
    drawn = document.state
    document.undo_stack.setIndex(0)
    assert document.state == State()
    assert not hand.view.name_box.isVisible()
    document.undo_stack.setIndex(5)
    assert document.state == drawn


def test_names_are_typed_at_once_and_undone_with_their_stroke(hand):
    hand.drag((-200, 0), (200, 0))
    hand.type("Homo sapiens")
    hand.key(Qt.Key.Key_Return)
    hand.type("  Pan ")
    hand.drag((0, 0), (0, 100))  # drawing on takes the name too
    hand.type("<b>Gorilla</b>")
    hand.key(Qt.Key.Key_Tab)
    assert hand.document.positions["Homo sapiens"] == (-200, 0)
    assert set(hand.document.network.taxa) == {"Homo sapiens", "Pan", "<b>Gorilla</b>"}
    assert hand.document.undo_stack.count() == 2


def test_a_cycle_can_be_drawn_corner_by_corner(hand):
    corners = [(-60, -60), (60, -60), (60, 60), (-60, 60)]
    for i, corner in enumerate(corners):
        hand.drag(corner, corners[(i + 1) % 4])
    assert [p.kind for p in hand.document.problems] == ["low-degree"] * 4
    assert any("to fix" in meaning for meaning in hand.legend)
    for x, y in corners:
        hand.drag((x, y), (2 * x, 2 * y))
    assert sorted(filter(None, hand.document.drawing.labels.values())) == [
        f"taxon{i}" for i in (1, 2, 3, 4)
    ]
    assert not hand.document.problems
    assert not hand.legend


@pytest.mark.parametrize(
    ("start", "end", "words"),
    [
        (("p", "q"), (0, -200), "add a taxon."),
        (("p", "q"), ("r", "s"), "add a cycle."),
        ("p", (-200, 0), "would have 4 edges"),
        ("p", "q", "joined already"),
        ("A", (-250, -200), "add a taxon."),
        ("A", "B", "add a cycle."),
        ((200, 0), (300, 0), "not joined"),
    ],
)
def test_a_stroke_shows_what_it_will_do_and_escape_cancels_it(square, start, end, words):
    before, hints = square.view.grab().toImage(), []
    square.view.hint_changed.connect(hints.append)
    square.press(start)
    square.move(end)
    assert words in hints[-1]
    assert square.view.grab().toImage() != before
    square.key(Qt.Key.Key_Escape)
    square.release(end)
    assert square.document.network == SQUARE
    assert square.view.grab().toImage() == before


@pytest.mark.parametrize(
    ("start", "end"), [((-20, -60), (20, -60)), ((0, -60), "p"), ((0, 0), (8, 0)), ("p", "p")]
)
def test_a_slip_of_the_hand_draws_nothing(square, start, end):
    square.drag(start, end)
    assert not square.document.modified


def test_a_name_or_a_selected_vertex_moves_and_one_undo_puts_it_back(square):
    name = square.view.shapes.name_of(square.document.drawing.ids["B"]).box.centre
    square.drag((name.real, name.imag), (name.real + 50, name.imag))
    assert square.document.positions["B"] == pytest.approx((180, -130), abs=1)
    square.click("p")
    square.click("A", SHIFT)
    square.drag("p", (-60, -20))
    assert square.document.positions["A"] == (-130, -90)
    assert square.document.network == SQUARE
    assert square.document.undo_stack.count() == 2
    square.document.undo_stack.setIndex(0)
    assert square.document.positions == SQUARE_AT


def test_rubber_band_and_delete(square):
    seen = []
    square.view.selection_changed.connect(seen.append)
    square.drag((-200, -200), (-100, -100), SHIFT)
    square.key(Qt.Key.Key_Delete)
    assert seen == [["A"], []]
    assert edge_set(square.document.network) == {"qs", "qr", "rs", "Bq", "Cr", "Ds"}
    square.click(("q", "r"))
    square.key(Qt.Key.Key_Backspace)
    assert square.document.counts == (3, 0, 0)
    square.key(Qt.Key.Key_A, CONTROL)
    square.key(Qt.Key.Key_Delete)
    assert square.document.is_empty


def test_the_select_tool_never_draws(square):
    square.view.set_tool("select")
    square.drag((0, -200), (200, 0))
    assert square.view.selected_names() == ["q", "B"]
    square.drag("s", (-80, 60))
    square.key(Qt.Key.Key_Up)
    assert square.document.positions["s"] == (-80, 55)
    assert square.document.network == SQUARE


def test_renaming(square):
    square.double_click("A")
    square.type("Z")
    square.key(Qt.Key.Key_Escape)
    assert not square.document.modified
    square.key(Qt.Key.Key_F2)
    square.type("Bx")
    for key in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete, Qt.Key.Key_Up, Qt.Key.Key_Return):
        square.key(key)
    assert [p.kind for p in square.document.problems] == ["repeated"]
    assert square.document.undo_stack.count() == 1


def test_only_inner_names_that_were_typed_show_unless_asked(square):
    square.double_click("p")
    square.type("H1")
    square.view.finish_naming()
    assert {name.text for name in square.view.shapes.names} == {"H1", *"ABCD"}
    square.view.set_inner_names_shown(True)
    assert len(square.view.shapes.names) == 8


def test_undo_in_an_untouched_name_box_undoes_the_stroke(square):
    square.drag(("p", "q"), (0, -200))
    square.key(Qt.Key.Key_Z, CONTROL)
    assert square.document.network == SQUARE


def test_undo_in_the_middle_of_a_drag_ends_the_drag(square):
    square.drag(("p", "q"), (0, -200))
    square.press((0, -130))
    square.move((200, -200))
    square.document.undo_stack.undo()
    square.release((200, -200))
    assert square.document.network == SQUARE


@pytest.mark.parametrize("seed", range(6))
def test_random_use_raises_nothing_and_undoes_to_empty(hand, seed):
    rng, document = Random(seed), hand.document

    def place():
        things = [*document.positions, *document.network.edges]
        if things and rng.random() < 0.7:
            return hand.view.mapToScene(hand.pixel(rng.choice(things))).toTuple()
        return rng.randint(-250, 250), rng.randint(-250, 250)

    keys = [Qt.Key.Key_Delete, Qt.Key.Key_Return, Qt.Key.Key_Escape, Qt.Key.Key_X, Qt.Key.Key_Left]
    acts = [
        *[lambda: hand.drag(place(), place())] * 4,
        lambda: hand.drag(place(), place(), SHIFT),
        lambda: hand.click(place()),
        lambda: hand.hover(place()),
        lambda: hand.double_click(place()),
        lambda: hand.press(place()),
        lambda: hand.key(rng.choice(keys)),
        lambda: hand.key(rng.choice(keys)),
        document.undo_stack.undo,
        document.undo_stack.redo,
    ]
    for _ in range(90):
        rng.choice(acts)()
    assert document.undo_stack.count() > 5
    document.undo_stack.setIndex(0)
    assert document.state == State()


def test_a_stroke_at_a_named_taxon_or_onto_its_name_leaves_it_a_taxon(square):
    document = square.document
    square.drag("A", (-200, -100))
    square.type("sister")
    square.key(Qt.Key.Key_Return)
    assert not square.view.hint
    near = document.network.neighbours
    assert near["sister"] == near["A"]
    square.drag("B", "C")
    name = square.view.shapes.name_of(document.drawing.ids["D"]).box.centre
    square.drag(("q", "r"), (name.real - 3, name.imag + 5))
    assert document.counts == (5, 3, 3)
    assert not document.problems
    assert all(document.positions[v] == at for v, at in SQUARE_AT.items())


def test_typing_renames_the_selected_taxon(square):
    square.click("A")
    square.type("Z")
    square.type("ea")
    square.key(Qt.Key.Key_Return)
    assert set(square.document.network.taxa) == {"Zea", "B", "C", "D"}


def is_in_sight(view):
    shown = view.viewportTransform().mapRect(view.content_rect())
    return view.viewport().rect().contains(shown.toRect())


def test_the_drawing_stays_in_sight(square):
    view = square.view
    square.drag(("p", "q"), (0, -2000))
    assert is_in_sight(view)
    square.document.undo_stack.undo()
    square.drag(("p", "q"), (0, -200))
    zoom = view.zoom
    view.resize(view.width() + 5, view.height())
    assert view.zoom == zoom
    view.resize(150, 150)
    assert is_in_sight(view)
