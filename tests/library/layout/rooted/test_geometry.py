"""What holds for every figure, checked by brute force."""

import random
from itertools import combinations, pairwise

import pytest

from netorient import Constraints, Network, orient
from netorient.formats import read
from netorient.layout.rooted import STYLES, available_styles, lay_out
from netorient.layout.rooted.model import GAMMA_SIZE
from netorient.layout.rooted.placing import box_of
from netorient.layout.text import room_for
from netorient.make_binary import make_binary
from support.families import random_blob
from support.figures import (
    coinciding_arcs,
    drawn_positions,
    overlap,
    piled_arrowheads,
    random_result,
    vertices_on_arcs,
)


def corpus(style, number):
    for seed in range(number):
        rng = random.Random(seed)
        kind = ("any", "orchard", "temporal")[seed % 3]
        result = random_result(rng, rng.randint(2, 14), rng.randint(0, 7), kind, annotated=True)
        if style in available_styles(result):
            yield seed, result


def check(result, style):
    rooted = result.rooted
    layout = lay_out(result, style, drawn_positions(result) if style == "drawing" else None)
    assert set(layout.points) == set(rooted.order)
    assert set(layout.labels) == set(rooted.taxa)
    assert set(layout.routes) == set(rooted.arcs)
    for (u, v), route in layout.routes.items():
        assert route.points[0] == pytest.approx(layout.points[u])
        assert route.points[-1] == pytest.approx(layout.points[v])
        assert ((u, v) in layout.arrows) == (v in rooted.reticulations or style == "drawing")
        assert style == "drawing" or layout.points[u][0] <= layout.points[v][0]
    assert not vertices_on_arcs(rooted, layout)
    assert not coinciding_arcs(layout)
    boxes = [box_of(label._replace(room=room_for(v))) for v, label in layout.labels.items()]
    boxes += [box_of(label, GAMMA_SIZE) for label in layout.gammas.values()]
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    assert not any(overlap(box, (*p, *p)) for box in boxes for p in layout.points.values())
    return layout


@pytest.mark.parametrize("style", STYLES)
def test_random_networks(style):
    for seed, result in corpus(style, 45):
        layout = check(result, style)
        assert set(layout.gammas) == set(result.rooted.gammas), seed
        assert style == "drawing" or not piled_arrowheads(layout), seed


@pytest.mark.parametrize("level", [4, 7, 10])
def test_single_blobs_of_high_level(level):
    network = Network.from_edges(random_blob(random.Random(level), 2 * level, level))
    result = orient(network, "orchard")
    for style in ("rectangular", "time", "layered", "drawing"):
        check(result, style)


@pytest.mark.parametrize("style", ["rectangular", "scaled", "time"])
def test_taxa_are_evenly_spaced_in_one_column(style):
    for seed, result in corpus(style, 30):
        labels = lay_out(result, style).labels.values()
        gaps = [b - a for a, b in pairwise(sorted(label.y for label in labels))]
        assert len({label.x for label in labels}) == 1, seed
        assert max(gaps) == pytest.approx(min(gaps)), seed


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    "file",
    [
        "snaq_xiphophorus_h2.net",
        "recophync_wheat_marcussen2014.el",
        "coalre_h1n1pdm_mcc.trees",
        "recophync_viola_marcussen2012.el",
    ],
)
def test_real_networks(shared, file, style):
    network = make_binary(read(shared / "files" / file)[0])
    if style == "time":
        result = orient(network, "orchard")
    else:
        result = orient(network, "any", constraints=Constraints(keep_directions=True))
    if style not in available_styles(result):
        pytest.skip("this network has no lengths or no timing")
    check(result, style)
