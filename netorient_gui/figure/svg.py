"""Writes a sheet as SVG that is pleasant to edit: named groups, whole curves, and text as text."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from netorient.layout.rooted.model import Route
from netorient.layout.text import FAMILIES
from netorient_gui.figure import ink
from netorient_gui.figure.shapes import union
from netorient_gui.figure.sheet import Sheet

_WIDER_FONT = 1.2  # a program without our fonts must not clip the names
_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}


def svg_of(sheet: Sheet) -> bytes:
    """One unit is one point."""
    texts = [text for batch in sheet.batches for text in batch.texts]
    widened = (text._replace(width=_WIDER_FONT * text.width).box for text in texts)
    left, top, right, bottom = union([sheet.box, *widened])
    em = sheet.options.font_size

    def length(ems: float) -> str:
        return f"{ems * em:.2f}".rstrip("0").rstrip(".")

    def outline(route: Route) -> str:
        first, *rest = (f"{length(x - left)},{length(y - top)}" for x, y in route.points)
        closed = "Z" if route.points[0] == route.points[-1] else ""
        return f"M{first} {'C' if route.curved else 'L'}{' '.join(rest)}{closed}"

    width, height = length(right - left), length(bottom - top)
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", version="1.1")
    svg.attrib.update(width=f"{width}pt", height=f"{height}pt", viewBox=f"0 0 {width} {height}")
    SubElement(svg, "rect", id="background", width=width, height=height, fill=ink.PAPER["paper"])
    for pen in ink.BOTTOM_UP:
        routes = [route for batch in sheet.batches for route in batch.shapes.get(pen, ())]
        if not routes:
            continue
        group = SubElement(svg, "g", id=pen.name, fill=ink.PAPER[pen.colour])
        if pen.width:
            group.attrib.update(fill="none", stroke=ink.PAPER[pen.colour])
            group.set("stroke-width", length(pen.width))
            group.set("stroke-linecap", "round")
            group.set("stroke-linejoin", "round")
        if pen.dashes:
            group.set("stroke-dasharray", ",".join(length(max(d, 0.01)) for d in pen.dashes))
        for route in routes:
            SubElement(group, "path", d=outline(route))
    families = {"font-family": ", ".join([*FAMILIES, "sans-serif"])}
    taxa, others = (SubElement(svg, "g", families, id=name) for name in ("taxa", "annotations"))
    for text in texts:
        element = SubElement(others if text.taxon is None else taxa, "text")
        element.text = text.text
        element.set("x", length(text.x - left))
        element.set("y", length(text.y + ink.BASELINE * text.size - top))
        element.set("font-size", length(text.size))
        element.set("fill", ink.PAPER[text.colour])
        if text.italic:
            element.set("font-style", "italic")
        if text.align:
            element.set("text-anchor", _ANCHORS[text.align])
        if text.text != " ".join(text.text.split()):
            element.set("xml:space", "preserve")
    indent(svg)
    return bytes(tostring(svg, encoding="utf-8", xml_declaration=True)) + b"\n"
