"""Edge lists. `cells` splits the rows, and `matrix` takes those that form a matrix."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from netorient.errors import InputError
from netorient.formats.cells import Row, cell_number, rows_of, separator_of
from netorient.formats.columns import Columns, guessed_columns, header_of, with_headings
from netorient.formats.directions import decide_directions
from netorient.formats.draft import MISSING, Draft, Found, attempt
from netorient.formats.foreign import UNKNOWN
from netorient.formats.matrix import matrix_in
from netorient.formats.names import (
    distinct_titles,
    from_safe_cell,
    printable,
    safe_cell,
    vertex_names,
)
from netorient.formats.outline import Options, Outline, decimal
from netorient.formats.source import MAX_VERTICES, TOO_MANY, Source, shown
from netorient.wording import counted

_ATTRIBUTE = re.compile(r"""([A-Za-z_]\w*+)['"]?\s?[:=]\s?['"]?([^\s,'"}]++)""")


def has_header(source: Source) -> bool:
    """Whether the first line names the columns, in which case no cell is Newick."""
    first = Source(source.text[:300].lstrip().partition("\n")[0].replace('"', ""))
    rows = rows_of(first, separator_of(first))
    return any((found := header_of(row.cells)) and _is_tight(found) for row in rows)


def _is_tight(columns: Columns) -> bool:
    """'from' and 'to' in a sentence make no header."""
    return abs(columns.roles["head"] - columns.roles["tail"]) == 1 or len(columns.roles) > 2


def read(source: Source) -> Iterator[Found]:
    separator = separator_of(source)
    rows: list[Row] = []
    remarks: list[Row] = []
    names: set[str] = set()
    for row in rows_of(source, separator):
        (remarks if row.remark else rows).append(row)
        names.update(row.cells[:2])
        if len(names) > MAX_VERTICES + 100:  # refuse before the rest is split
            raise source.error(row.place, TOO_MANY)
    if not any(len(row.cells) > 1 for row in rows):
        raise InputError(UNKNOWN)
    notes: list[str] = []
    if headed := _with_header(rows, remarks):
        columns, body = headed
    elif matrix := matrix_in(source, rows):
        if any(matrix.directed):
            decide_directions(matrix, None)
        yield matrix
        return
    else:
        columns, body = _without_header(source, rows, notes)
    body = _with_false_remarks(body, remarks, columns)
    while body and len(body[-1].cells) == 1 and " " in body[-1].cells[0]:
        notes.append(f"Skipped the closing line {shown(body.pop().cells[0])}.")
    if not body:
        raise source.error(rows[-1].place, "This table has a header but no edges.")
    groups: dict[str, list[Row]] = {}
    for row in body:
        groups.setdefault(from_safe_cell(columns.cell(row, "network")), []).append(row)
    for name, group in groups.items():
        draft = Draft(source, group[0].place, name, notes.copy())
        yield attempt(_edges, draft, group, columns, separator)


def _with_header(rows: list[Row], remarks: list[Row]) -> tuple[Columns, list[Row]] | None:
    candidates = [
        row._replace(cells=" ".join(row.cells).lstrip("#%/ ").split())
        for row in remarks[:20]
        if row.place < rows[0].place
    ]
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for header in [*candidates, *rows[:20]]:
        columns = header_of(header.cells)
        if columns is None or (
            columns.width != usual and (header.remark or not _is_tight(columns))
        ):
            continue
        below = [row for row in rows if row.place > header.place]
        body = [row for row in below if row.cells != header.cells]  # joined files repeat it
        if len(body) < len(below) or header.place > rows[0].place:
            ends = {columns.cell(header, end) for end in ("tail", "head")}
            if any(not ends.isdisjoint(row.cells) for row in rows if row.cells != header.cells):
                if header.place > rows[0].place:
                    continue  # an edge between vertices with unlucky names
                body = below
        wider = all(len(row.cells) == columns.width + 1 for row in body)
        if (
            wider
            and len({row.cells[0] for row in body}) == len(body)
            and body[:1]
            and body[0].cells[0] == "1"
        ):
            body = [row._replace(cells=row.cells[1:]) for row in body]  # R's row names
        return columns, body
    return None


def _without_header(source: Source, rows: list[Row], notes: list[str]) -> tuple[Columns, list[Row]]:
    """Find the columns, and the titles above them, from the look of the rows."""
    bare = [row._replace(cells=_before_attributes(row.cells)) for row in rows]
    columns = guessed_columns(source, bare)
    tail, head = columns.roles["tail"], columns.roles["head"]
    uses = Counter(columns.cell(row, end) for row in rows for end in ("tail", "head"))
    skip = 0
    for row in bare[: min(20, len(rows) - 1)]:
        # No edge of a connected network has two ends that appear nowhere else.
        apart = all(uses[columns.cell(row, end)] == 1 for end in ("tail", "head"))
        wordy = len(row.cells) > columns.width + 1 and cell_number(row.cells[-1]) is None
        if not (apart or wordy or len(row.cells) <= head or not row.cells[0]):
            break
        skip += 1
    titles, body = rows[:skip], rows[skip:]
    if max(uses.values()) < 3 and (titles or columns.width > len(columns.roles)):
        raise InputError(UNKNOWN)  # no vertex branches, so this is some other table, or prose
    notes += [f"Skipped {shown(' '.join(row.cells))} as a title or header." for row in titles]
    if titles:
        columns = with_headings(source, columns, titles[-1])
    thirds = [row.cells[2] for row in bare[skip:] if len(row.cells) > 2]
    numbers = [cell for cell in thirds if cell_number(cell) is not None]
    if thirds and columns.width == 2 and sum("." in cell for cell in numbers) == len(thirds):
        columns.roles["length"], columns.width = 2, 3  # only some edges have a length
    if columns.width > 2:
        note = f"Columns {tail + 1} and {head + 1} were read as the ends of the edges"
        if "length" in columns.roles:
            note += f", and column {columns.roles['length'] + 1} as their lengths"
        notes.append(f"{note}.")
    return columns, body


def _before_attributes(cells: list[str]) -> list[str]:
    """Without a remark, networkx's {'length': 1} or PhyloZoo's length=1."""
    extras = (i for i in range(2, len(cells)) if cells[i].startswith(("#", "{")) or "=" in cells[i])
    return cells[: next(extras, None)] if len(cells) > 2 else cells


def _with_false_remarks(body: list[Row], remarks: list[Row], columns: Columns) -> list[Row]:
    """A row such as '#H1,B' is an edge, not a comment, if its first vertex is in the network."""
    if not remarks:
        return body
    names = {columns.cell(row, end) for row in body for end in ("tail", "head")}
    edges = [
        row
        for row in remarks
        if len(row.cells) > 1
        and (
            row.cells[0] in names
            or (re.fullmatch(r"#(?:H|R|LGT)\d+", row.cells[0]) and row.cells[0][1:] not in names)
        )
    ]
    return sorted([*body, *edges]) if edges else body


def _edges(draft: Draft, rows: list[Row], columns: Columns, separator: str) -> Draft:
    source = draft.source

    def value(row: Row, role: str) -> float | None:
        if role not in columns.roles or (cell := columns.cell(row, role)).lower() in MISSING:
            return None
        if (found := cell_number(cell)) is None:
            raise source.error(row.place, f"The {role} {shown(cell)} is not a number.")
        return found

    for row in rows:
        tail, head = columns.cell(row, "tail"), columns.cell(row, "head")
        if not tail or not head:
            text = shown(separator.join(row.cells))
            raise source.error(
                row.place, f"An edge needs two vertex names, but this row is {text}."
            )
        if tail == head and columns.directed:
            draft.notes.append(f"Skipped the row in which '{tail}' is its own parent.")
            continue  # tidytree marks the root so
        u = draft.vertex(from_safe_cell(tail), row.place)
        v = draft.vertex(from_safe_cell(head), row.place)
        if len(row.cells) > columns.width:
            if len(_before_attributes(row.cells)) > columns.width:
                raise source.error(
                    row.place,
                    f"This row has {len(row.cells)} cells, but the table has {columns.width} "
                    "columns. Put a name in double quotes if it holds a blank or a comma, and "
                    "write numbers with a decimal point.",
                )
            if not row.cells[columns.width].startswith("#") and len(columns.roles) == 2:
                pairs = _ATTRIBUTE.findall(" ".join(row.cells[columns.width :]))
                draft.described_edge(u, v, True, {k.lower(): x for k, x in pairs}, row.place)
                continue
        length, gamma = value(row, "length"), value(row, "gamma")
        if columns.cell(row, "type").lower() == "admix":  # ADMIXTOOLS: a share, where others drift
            gamma = value(row, "weight")
        elif "length" not in columns.roles:
            length = value(row, "weight")
        if columns.cell(row, "invented").lower() in ("true", "1", "yes"):
            draft.invented.add(len(draft.tails))
        draft.edge(u, v, True, length, gamma)
    path = source.path
    is_el = path is not None and ".el" in [suffix.lower() for suffix in path.suffixes[-2:]]
    decide_directions(draft, columns.directed, is_el)
    return draft


def write(outlines: Sequence[Outline], options: Options, notes: list[str]) -> str:
    if len({outline.rooted is None for outline in outlines}) > 1:
        raise InputError("One edge list can't hold both rooted and unrooted networks.")
    spelled = {name: _cell(new) for name, new in vertex_names(outlines, notes).items()}
    if guarded := [name for name in spelled if safe_cell(name) != name]:
        notes.append(
            f"Put an apostrophe before {counted(len(guarded), 'name')} that a spreadsheet would "
            f"run as a formula, such as '{guarded[0]}'. NetOrient takes it off on reading."
        )
    ends = ["parent", "child"] if outlines[0].rooted else ["vertex1", "vertex2"]
    table = [[*ends, "length", "gamma", "invented", "network"]]
    for outline, title in zip(outlines, distinct_titles(outlines, printable), strict=True):
        which = _cell(title) if len(outlines) > 1 else ""
        for line in outline.lines():
            numbers = ["" if x is None else decimal(x) for x in (line.length, line.gamma)]
            invented = "true" * line.invented
            table.append([spelled[line.tail], spelled[line.head], *numbers, invented, which])
    used = [i for i in range(6) if any(row[i] for row in table[1:])]
    return "".join(",".join([row[i] for i in used]) + "\n" for row in table)


def _cell(name: str) -> str:
    cell = safe_cell(name)
    return cell if re.fullmatch(r"[\w.-]+", cell) else '"' + cell.replace('"', '""') + '"'
