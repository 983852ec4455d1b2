import random
import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QPainter, QPalette
from PySide6.QtSvg import QSvgRenderer

from netorient import InputError, NetOrientError
from netorient.classes.timed import orchard_evidence
from netorient.layout.rooted import STYLES, lay_out
from netorient_gui.figure import FigureOptions, copy_figure, export_figure, small_picture
from netorient_gui.figure.sheet import Sheet
from support.figures import drawn_positions, overlap, random_result, result_of

pytestmark = pytest.mark.usefixtures("qapp")

SVG = "{http://www.w3.org/2000/svg}"
CYCLE = "rp rq pA ph qh qC hB"


def svg(tmp_path, result, **options):
    export_figure(tmp_path / "f.svg", result, options=FigureOptions(**options))
    return ElementTree.parse(tmp_path / "f.svg").getroot()


def words(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def groups(root):
    return {group.get("id"): group for group in root.iter(f"{SVG}g")}


def greys(image):
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    rows = np.array(grey.constBits()).reshape(grey.height(), grey.bytesPerLine())
    return rows[:, : grey.width()].copy()


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", ["Xiphophorus_birchmanni_GARC_{:02}", "W" * 28 + "{:02}"])
def test_long_names_neither_overlap_nor_are_clipped(tmp_path, style, name):
    result = random_result(random.Random(2), 25, 5, "orchard", name.format, annotated=True)
    assert {len(taxon) for taxon in result.rooted.taxa} == {30}
    layout = lay_out(result, style, drawn_positions(result))
    options = FigureOptions(style=style, base_tree=True)
    texts = [t for batch in Sheet(result, layout, options).built().batches for t in batch.texts]
    assert sum(text.taxon is not None for text in texts) == 25
    assert not [(a.text, b.text) for a, b in combinations(texts, 2) if overlap(a.box, b.box)]
    export_figure(tmp_path / "f.png", result, layout, options, dpi=72)
    pixels = greys(QImage(str(tmp_path / "f.png")))
    assert pixels.min() < 80
    pixels[3:-3, 3:-3] = 255
    assert pixels.min() == 255


def test_names_stay_text(tmp_path):
    names = ["<b>bold</b>", "a & b", "]]>", 'say "x"', "Ærø 山", "two  blanks", "tab\tbell\x07"]
    root = svg(tmp_path, random_result(random.Random(0), 7, 1, name=names.__getitem__))
    assert sorted(words(groups(root)["taxa"])) == sorted([*names[:-1], "tab bell "])


def test_the_legend_explains_just_what_is_there(tmp_path):
    assert words(groups(svg(tmp_path, result_of("rA rB")))["annotations"]) == ["Root"]
    gammas = {("p", "h"): 0.25, ("q", "h"): 0.75}
    result = result_of(CYCLE, orchard_evidence, gammas=gammas, invented=[("q", "h")])
    full = groups(svg(tmp_path, result, base_tree=True, ghosts=("C",)))
    assert len(full["base-tree"]) == len(result.evidence.base_tree) + 1  # and the legend's sample
    assert full["invented-reticulation-arcs"].get("stroke-dasharray")
    assert {"0.25", "0.75", "Base tree", "Unsampled taxon"} < set(words(full["annotations"]))
    assert "Edge added to make the network binary" in words(full["annotations"])
    bare = groups(svg(tmp_path, result, legend=False, gammas=False))
    assert not words(bare["annotations"])
    assert not {"base-tree", "ghosts"} & bare.keys()


def test_the_look_of_names(tmp_path):
    result = result_of([("r", "Poa_annua"), ("r", "Zea")])
    usual = groups(svg(tmp_path, result))["taxa"][0]
    assert (usual.text, usual.get("font-style"), usual.get("font-size")) == (
        "Poa_annua",
        "italic",
        "10",
    )
    other = groups(svg(tmp_path, result, italics=False, underscores=False, font_size=8))["taxa"][0]
    assert (other.text, other.get("font-style"), other.get("font-size")) == ("Poa annua", None, "8")


def test_a_png_has_its_resolution_and_a_pdf_the_same_size(tmp_path):
    result = result_of(CYCLE)
    export_figure(tmp_path / "f.PNG", result, dpi=600)
    export_figure(tmp_path / "f.pdf", result)
    image, pdf = QImage(str(tmp_path / "f.PNG")), (tmp_path / "f.pdf").read_bytes()
    assert image.dotsPerMeterX() * 0.0254 == pytest.approx(600, abs=0.1)
    (page,) = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    points = [image.width() * 72 / 600, image.height() * 72 / 600]
    assert [float(side) for side in page] == pytest.approx(points, abs=1)
    assert b"/FontDescriptor" in pdf
    assert pdf.rstrip().endswith(b"%%EOF")


def test_exports_ignore_a_dark_theme(qapp, tmp_path):
    result, usual = result_of(CYCLE), qapp.palette()
    export_figure(tmp_path / "light.png", result, dpi=72)
    qapp.setPalette(QPalette(QColor("#202020")))
    try:
        export_figure(tmp_path / "dark.png", result, dpi=72)
    finally:
        qapp.setPalette(usual)
    assert (tmp_path / "light.png").read_bytes() == (tmp_path / "dark.png").read_bytes()


@pytest.mark.parametrize(
    ("name", "dpi", "complaint"),
    [
        ("f.png", 10_000, r"pixels, which is too large\. Choose at most [\d,]+ dpi"),
        ("f.png", 0, "resolution must be"),
        ("f.png", float("nan"), "resolution must be"),
        ("f.bmp", 300, r"must end in \.svg, \.pdf or \.png"),
    ],
)
def test_a_refused_export_leaves_the_old_file(tmp_path, name, dpi, complaint):
    (tmp_path / name).write_bytes(b"old")
    with pytest.raises(InputError, match=complaint):
        export_figure(tmp_path / name, random_result(random.Random(0), 30, 1), dpi=dpi)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_missing_folder_or_network_is_a_plain_error(tmp_path):
    with pytest.raises(NetOrientError, match=r"f\.svg"):
        export_figure(tmp_path / "nowhere" / "f.svg", result_of(CYCLE))
    with pytest.raises(InputError, match="no rooted network"):
        export_figure(tmp_path / "f.svg", replace(result_of(CYCLE), rooted=None))


def test_copying_offers_an_image_and_svg(qapp):
    copy_figure(result_of(CYCLE))
    clipboard = qapp.clipboard()
    image, drawing = clipboard.image(), clipboard.mimeData().data("image/svg+xml").data()
    clipboard.clear()
    assert greys(image).min() < 80
    assert words(groups(ElementTree.fromstring(drawing))["taxa"]) == ["A", "B", "C"]


def test_a_small_picture_follows_the_palette():
    dark = QPalette()
    dark.setColor(QPalette.ColorRole.Base, QColor("#202020"))
    on_paper = small_picture(result_of(CYCLE), QSize(120, 80))
    on_dark = small_picture(result_of(CYCLE), QSize(120, 80), dark, 2)
    assert on_dark.size() == QSize(240, 160)
    assert on_dark.deviceIndependentSize().toSize() == on_paper.size()
    assert on_dark.pixelColor(0, 0).alpha() == 0
    assert greys(on_paper).max() < 200 < greys(on_dark).max()


@pytest.mark.parametrize("letters", ["سمكة", "小麦", "Щука", "\U0001f41f", "\U000e0fff\U0010fffd"])
def test_no_name_vanishes_for_want_of_a_font(tmp_path, letters):
    def ink_of(name):
        result = result_of([("r", "." + name), ("r", "B")])
        export_figure(tmp_path / "f.png", result, options=FigureOptions(legend=False), dpi=150)
        return (greys(QImage(str(tmp_path / "f.png"))) < 128).sum()

    assert ink_of(letters + "x") > ink_of("x") + 10
    assert words(groups(svg(tmp_path, result_of([("r", letters), ("r", "B")])))["taxa"]).count(
        letters
    )


@pytest.mark.parametrize("style", STYLES)
def test_svg_and_png_show_the_same_lines(tmp_path, style):
    result = random_result(random.Random(3), 8, 3, "orchard", annotated=True)
    layout = lay_out(result, style, drawn_positions(result))
    options = FigureOptions(style=style, base_tree=True)
    export_figure(tmp_path / "f.png", result, layout, options, dpi=144)
    export_figure(tmp_path / "f.svg", result, layout, options)
    sheet = Sheet(result, layout, options).built()
    png, renderer = QImage(str(tmp_path / "f.png")), QSvgRenderer(str(tmp_path / "f.svg"))
    # The SVG has more room beside the names, so the root's mark is the point of reference.
    root = groups(ElementTree.parse(tmp_path / "f.svg").getroot())["tree-marks"][0]
    corner = float(re.match(r"M([\d.]+)", root.get("d"))[1])
    shift = 20 * (layout.points["root"][0] + 0.42 - sheet.box[0]) - 2 * corner
    drawn = QImage(png.size(), QImage.Format.Format_RGB32)
    drawn.fill(QColor("white"))
    with QPainter(drawn) as painter:
        renderer.render(painter, QRectF(QPointF(shift, 0), 2 * renderer.viewBoxF().size()))
    differs = abs(greys(png).astype(int) - greys(drawn)) > 150
    for text in (text for batch in sheet.batches for text in batch.texts):
        left, top, right, bottom = text._replace(width=1.3 * text.width + 0.3).box
        x, y = (left - sheet.box[0] - 0.2) * 20, (top - sheet.box[1]) * 20
        across = slice(max(int(x), 0), int(x + 20 * (right - left + 0.4)))
        differs[int(y) : int(y + 20 * (bottom - top)) + 2, across] = False
    assert differs.sum() < 0.01 * (greys(png) < 128).sum()
