"""What stands below the network: the scale bar or time axis, the legend and the notes."""

from __future__ import annotations

from collections.abc import Iterator

from netorient.layout.rooted import Layout
from netorient.layout.rooted.model import ARROW, MARKER, Arrow, Box, Route
from netorient_gui.figure import ink
from netorient_gui.figure.shapes import Piece, Shape, Text, arrowhead, circle, diamond

_SIZE = 0.8
_ROW = 1.3
_SAMPLE = 1.9  # the length of a sample of line
_LEAST_WIDTH = 18.0
_MEANINGS = (
    (ink.TREE_MARK, "Root"),
    (ink.HYBRID_MARK, "Reticulation"),
    (ink.BASE_TREE, "Base tree"),
    (ink.INVENTED, "Edge added to make the network binary"),
    (ink.GHOST, "Unsampled taxon"),
    (ink.UNMEASURED, "Length unknown"),
)


def footer(layout: Layout, above: Box, inks: set[ink.Ink] | None, gammas: bool) -> list[Piece]:
    """The legend explains the `inks` in use; None leaves it and the notes out."""
    left, _, right, y = above
    right = max(right, left + _LEAST_WIDTH)
    pieces: list[Piece] = []
    if layout.scale_bar or layout.style == "time":
        y += 1.1
        pieces += _scale_bar(*layout.scale_bar, left, y) if layout.scale_bar else _axis(layout, y)
        y += 0.3 if layout.scale_bar else 1.2
    if inks is None:
        return pieces
    if ink.INVENTED_HYBRID in inks:
        inks = inks | {ink.INVENTED}
    entries: list[tuple[ink.Ink | None, str]] = [entry for entry in _MEANINGS if entry[0] in inks]
    if gammas:
        entries.insert(2, (None, "Inheritance probability"))
    x, y = left, y + 1.5
    for pen, meaning in entries:
        sample = {None: 1.1, ink.TREE_MARK: 0.7}.get(pen, _SAMPLE)
        width = sample + 0.45 + _SIZE * ink.text_width(meaning)
        if x > left and x + width > right:
            x, y = left, y + _ROW
        pieces += _sample(pen, x, y) if pen else [_words("0.5", x, y, "hybrid")]
        pieces.append(_words(meaning, x + sample + 0.45, y))
        x += width + 1.4
    for line in _wrapped(" ".join(layout.notes), right - left):
        y += _ROW * 0.9
        pieces.append(_words(line, left, y + 0.2))
    return pieces


def _words(text: str, x: float, y: float, colour: str = "quiet") -> Text:
    return Text(text, x, y, _SIZE * ink.text_width(text), _SIZE, colour)


def _wrapped(text: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and _SIZE * ink.text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _sample(pen: ink.Ink, x: float, y: float) -> Iterator[Shape]:
    end = x + _SAMPLE
    if pen == ink.TREE_MARK:
        yield Shape(pen, diamond((x + 0.35, y), 0.35))
    elif pen == ink.HYBRID_MARK:
        tip = end - 2 * MARKER
        yield Shape(ink.HYBRID, Route(((x, y), (end - MARKER, y))))
        yield Shape(pen, arrowhead(Arrow((tip - ARROW, y), (tip, y))))
        yield Shape(pen, circle((end - MARKER, y), MARKER))
    else:
        line = Route(((x + pen.width / 2, y), (end - 0.22, y)))
        yield Shape(pen, line)
        if pen == ink.BASE_TREE:
            yield Shape(ink.TREE, line)
        elif pen == ink.GHOST:
            ring = circle((end - 0.22, y), 0.22)
            yield from (Shape(ink.HOLLOW, ring), Shape(ink.RING, ring))


def _scale_bar(value: float, length: float, x: float, y: float) -> Iterator[Piece]:
    yield Shape(ink.RULE, Route(((x, y), (x + length, y))))
    for end in (x, x + length):
        yield Shape(ink.RULE, Route(((end, y - 0.22), (end, y + 0.22))))
    yield _words(f"{value:g}", x + length + 0.45, y, colour="text")


def _axis(layout: Layout, y: float) -> Iterator[Piece]:
    start = min(x for x, _ in layout.points.values())
    end = max(x for x, _ in layout.points.values())
    yield Shape(ink.RULE, Route(((start, y), (end - ARROW / 2, y))))
    yield Shape(ink.TREE_MARK, arrowhead(Arrow((end - ARROW, y), (end, y))))
    yield _words("Time (one possible order, not to scale)", start, y + 0.9)
