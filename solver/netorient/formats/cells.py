"""Rows and cells of a table, whatever separates them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from netorient.formats.draft import number
from netorient.formats.source import Source

_LINE = re.compile(r"[^\n]++")
_QUOTES = re.compile(r'"[^"\n]*+"')
_HINT = re.compile(r'(?i)\s*"?sep=(.)"?[,;\t ]*\n')  # Excel's way of naming the separator
_WORD = re.compile(r""""((?:[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|(\{.*|\S++)""")


class Row(NamedTuple):
    place: int
    cells: list[str]
    remark: bool  # it starts with a comment sign


def separator_of(source: Source) -> str:
    """The mark that most of the first rows hold, or a blank.

    Of equally frequent marks the rarer in names and numbers wins: 'A;B;0,5' has semicolons.
    """
    if hint := _HINT.match(source.text):
        return hint[1]
    lines = [
        _QUOTES.sub("q", text)
        for line in islice(_LINE.finditer(source.text), 200)
        if (text := line[0][:5000].strip()) and not text.startswith(("#", "%", "//"))
    ]
    lines = [re.split(r" \{|\s# ", line)[0] for line in lines]  # networkx's attributes, or a remark
    rows = Counter(mark for line in lines for mark in "\t;|," if mark in line.rstrip(";"))
    blank_rows = [words for line in lines if len(words := line.split()) > 2]
    if len(blank_rows) > len(lines) / 2 and all(
        re.fullmatch(r"-?\d+,\d+", word) or "," not in word for row in blank_rows for word in row
    ):
        del rows[","]  # decimal commas between blanks
    most = max(rows.values(), default=0)
    if not most or (most < len(lines) / 2 and most < sum(" " in line for line in lines)):
        return " "
    if rows["\t"] and all(len(line.split()) == 2 for line in lines) and rows["\t"] == most:
        return " "
    return next(mark for mark in "\t;,|" if rows[mark] >= 0.8 * most)


def rows_of(source: Source, separator: str) -> Iterator[Row]:
    """The rows that have anything in them, without empty cells at their ends."""
    hint = _HINT.match(source.text)
    mark = re.escape(separator)
    cell = re.compile(rf'[ ]*+"((?:[^"]|"")*+)"[ ]*+(?:{mark}|$)|([^{mark}]*+)(?:{mark}|$)')
    opening = re.compile(rf'(?:^|{mark})"(?=[^"]*+$)')
    for match in _LINE.finditer(source.text, hint.end() if hint else 0):
        line = match[0]
        remark = line.lstrip().startswith(("#", "%", "//"))
        if line.count('"') % 2 and not remark and (quote := opening.search(line)):
            raise source.error(match.start() + quote.end() - 1, "This quote is never closed.")
        if separator == " ":
            if '"' in line or "'" in line or "{" in line:
                cells = [a.replace('""', '"') or b or c for a, b, c in _WORD.findall(line)]
            else:
                cells = line.split()
        elif '"' in line:
            # Unlike the csv module, this tells padding from blanks that were quoted to keep them.
            cells = [a.replace('""', '"') or b.strip() for a, b in cell.findall(line)]
        else:
            cells = [part.strip() for part in line.split(separator)]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(match.start(), cells, remark)


def cell_number(cell: str) -> float | None:
    """A number as a spreadsheet may spell it: with a decimal comma, or as a percentage."""
    text = cell.replace("−", "-").replace(",", ".")
    if text.endswith("%") and (percent := number(text[:-1].strip())) is not None:
        return percent / 100
    return number(text)
