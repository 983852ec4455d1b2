"""Edge lists. `cells` splits the rows, and `matrix` takes those that form a matrix."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from netorient.errors import InputError
from netorient.formats.cells import Row, rows_of, separator_of
from netorient.formats.columns import Columns, header_of
from netorient.formats.directions import Degrees, on_directed_cycle
from netorient.formats.draft import MISSING, Draft, Found, attempt, number
from netorient.formats.matrix import matrix_in
from netorient.formats.names import from_safe_cell, printable, respelled, safe_cell, vertex_names
from netorient.formats.outline import Options, Outline, decimal
from netorient.formats.source import MAX_VERTICES, TOO_MANY, Source, shown
from netorient.wording import counted

UNKNOWN = (
    "No network was found. NetOrient reads extended Newick, NEXUS, edge lists, adjacency matrices, "
    "DOT, GML, GraphML, NeXML, qpGraph and TreeMix files."
)


def has_header(source: Source) -> bool:
    """Whether the first line names the columns, in which case no cell is Newick."""
    first = Source(source.text[:300].lstrip().partition("\n")[0])
    return any(header_of(row.cells) for row in rows_of(first, separator_of(first)))


def read(source: Source) -> Iterator[Found]:
    separator = separator_of(source)
    if source.text.count("\n") > 3 * MAX_VERTICES:
        raise InputError(TOO_MANY if separator != " " else f"{TOO_MANY}")
    rows: list[Row] = []
    remarks: list[Row] = []
    for row in rows_of(source, separator):
        (remarks if row.remark else rows).append(row)
    if not any(len(row.cells) > 1 for row in rows):
        raise InputError(UNKNOWN)
    top = next((i for i, row in enumerate(rows[:20]) if header_of(row.cells)), None)
    if top is None and (matrix := matrix_in(source, rows)):
        if any(matrix.directed):
            _decide_direction(matrix, None)
        yield matrix
        return
    notes: list[str] = []
    if top is not None and (columns := header_of(rows[top].cells)):
        header, body = rows[top], rows[top + 1 :]
        body = [row for row in body if row.cells != header.cells]  # files joined end to end
        wider = all(len(row.cells) == len(header.cells) + 1 for row in body)
        if wider and len({row.cells[0] for row in body}) == len(body):
            body = [row._replace(cells=row.cells[1:]) for row in body]  # R's row names
        columns.width = len(header.cells)
    else:
        columns, body = _without_header(source, rows, remarks, notes)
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


def _without_header(
    source: Source, rows: list[Row], remarks: list[Row], notes: list[str]
) -> tuple[Columns, list[Row]]:
    """Find the columns, and the titles above them, from the look of the rows."""
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    width = widths.most_common(1)[0][0]
    uses = Counter(cell for row in rows for cell in row.cells[:2])
    skip = 0
    for row in rows[: min(20, len(rows) - 1)]:
        # No edge of a connected network has two ends that appear nowhere else.
        unconnected = all(uses[cell] == 1 for cell in row.cells[:2])
        wordy = len(row.cells) > width and number(row.cells[2]) is None
        if not (len(row.cells) == 1 or unconnected or wordy):
            break
        skip += 1
    titles, body = rows[:skip], rows[skip:]
    if len(body) == 1 and (
        titles or width > 3 or (width == 3 and number(body[0].cells[2]) is None)
    ):
        raise InputError(UNKNOWN)
    if width > 2 and max(uses.values()) < 3 and len(body) > 1:
        raise InputError(UNKNOWN)
    notes += [f"Skipped {shown(' '.join(row.cells))} as a title or header." for row in titles]
    for row in remarks[:20]:
        words = " ".join(row.cells).lstrip("#%/ ").split()
        if row.place < body[0].place and (columns := header_of(words)):
            columns.width = len(words)
            return columns, body
    third = [row.cells[2] for row in body if len(row.cells) > 2]
    numeric = sum(cell.lower() in MISSING or _number(cell) is not None for cell in third)
    if numeric > len(third) / 2 and width <= 3:
        notes.append("The third column was read as edge lengths.")
        return Columns({"tail": 0, "head": 1, "length": 2}, None, 3), body
    if width > 2:
        if all(len(row.cells) > 2 and uses[row.cells[2]] for row in body[:50]) and not numeric:
            raise source.error(
                body[0].place,
                "This row names more than two vertices. Give each edge a row of its own, "
                "or add a header such as 'from,to'.",
            )
        notes.append("Only the first two columns were read, since the table has no header.")
    return Columns({"tail": 0, "head": 1}, None, width), body


def _with_false_remarks(body: list[Row], remarks: list[Row], columns: Columns) -> list[Row]:
    """A row such as '#H1,B' is an edge, not a comment, if it fits the table and its network."""
    if not remarks or not body:
        return body
    names = {columns.cell(row, end) for row in body for end in ("tail", "head")}
    edges = [
        row
        for row in remarks
        if columns.cell(row, "tail") in names
        or (
            len(row.cells) == len(body[0].cells)
            and columns.cell(row, "head") in names
            and re.fullmatch(r"[#%]\S+", row.cells[0])
            and row.cells[0][1:] not in names  # an edge that was commented out
        )
    ]
    return sorted([*body, *edges]) if edges else body


def _number(cell: str) -> float | None:
    text = cell.replace("−", "-").replace(",", ".")
    if text.endswith("%") and (percent := number(text[:-1].strip())) is not None:
        return percent / 100
    return number(text)


def _edges(draft: Draft, rows: list[Row], columns: Columns, separator: str) -> Draft:
    source = draft.source

    def value(row: Row, role: str) -> float | None:
        if (cell := columns.cell(row, role)).lower() in MISSING:
            return None
        if (found := _number(cell)) is None:
            raise source.error(row.place, f"The {role} {shown(cell)} is not a number.")
        return found

    for row in rows:
        tail, head = columns.cell(row, "tail"), columns.cell(row, "head")
        if not tail or not head:
            text = shown(separator.join(row.cells))
            raise source.error(
                row.place, f"An edge needs two vertex names, but this row is {text}."
            )
        if len(row.cells) > columns.width and not row.cells[columns.width].startswith(("#", "{")):
            raise source.error(
                row.place,
                f"This row has {len(row.cells)} cells, but the table has {columns.width} columns. "
                "Put a name in double quotes if it holds a blank or a comma, and write numbers "
                "with a decimal point.",
            )
        length, gamma = value(row, "length"), value(row, "gamma")
        if "weight" in columns.roles:  # ADMIXTOOLS: drift, or the share of an admixture edge
            if columns.cell(row, "type").lower() == "admix":
                gamma = value(row, "weight")
            elif length is None:
                length = value(row, "weight")
        if columns.cell(row, "invented").lower() in ("true", "1", "yes"):
            draft.invented.add(len(draft.tails))
        u = draft.vertex(from_safe_cell(tail), row.place)
        draft.edge(u, draft.vertex(from_safe_cell(head), row.place), True, length, gamma)
    path = source.path
    is_el = path is not None and ".el" in [suffix.lower() for suffix in path.suffixes[-2:]]
    directed = True if is_el and columns.directed is None else columns.directed
    if columns.directed is None:
        _drop_mirror_images(draft)
    _decide_direction(draft, directed)
    return draft


def _drop_mirror_images(draft: Draft) -> None:
    """Some programs list every edge once from each end."""
    pairs = list(zip(draft.tails, draft.heads, strict=True))
    listed = set(pairs)
    if len(listed) == len(pairs) and all(u != v and (v, u) in listed for u, v in pairs):
        kept = [e for e, (u, v) in enumerate(pairs) if u < v]
        draft.tails, draft.heads = [pairs[e][0] for e in kept], [pairs[e][1] for e in kept]
        draft.lengths = [draft.lengths[e] for e in kept]
        draft.directed, draft.gammas = [True] * len(kept), [None] * len(kept)
        draft.invented = {i for i, e in enumerate(kept) if e in draft.invented}
        draft.notes.append(
            f"Each of the {counted(len(kept), 'edge')} was listed twice; one was kept."
        )


def _decide_direction(draft: Draft, declared: bool | None) -> None:
    """Unless the file says so, rows are arcs only if they plainly form a rooted network.

    An unrooted list may happen to be acyclic from one vertex, and must not lose or gain a taxon.
    """
    if declared is None:
        degrees = Degrees(draft)
        roots, sinks = degrees.sources(), degrees.hybrid_leaves()
        declared = (
            len(roots) == 1
            and (degrees.total[roots[0]] == 2 or draft.ids[roots[0]].lower() == "root")
            and all(degrees.total[v] == 2 for v in sinks)
            and not on_directed_cycle(draft, degrees)
        ) or (len(roots) == 1 and any(draft.gammas))
        if declared:
            root = draft.ids[roots[0]]
            draft.notes.append(f"The rows were read as arcs from parent to child, below '{root}'.")
    if not declared:
        draft.directed = [False] * len(draft.directed)


def write(outlines: Sequence[Outline], options: Options, notes: list[str]) -> str:
    if len({outline.rooted is None for outline in outlines}) > 1:
        raise InputError("One edge list can't hold both rooted and unrooted networks.")
    spelled = {name: _cell(new) for name, new in vertex_names(outlines, notes).items()}
    if guarded := [name for name in spelled if safe_cell(name) != name]:
        notes.append(
            f"Put an apostrophe before {counted(len(guarded), 'name')} that a spreadsheet would "
            f"run as a formula, such as '{guarded[0]}'. NetOrient takes it off on reading."
        )
    titles = distinct_titles(outlines)
    ends = ["parent", "child"] if outlines[0].rooted else ["vertex1", "vertex2"]
    table = [[*ends, "length", "gamma", "invented", "network"]]
    for outline, title in zip(outlines, titles, strict=True):
        for line in outline.lines():
            numbers = ["" if x is None else decimal(x) for x in (line.length, line.gamma)]
            rest = ["true" * line.invented, _cell(title) if len(outlines) > 1 else ""]
            table.append([spelled[line.tail], spelled[line.head], *numbers, *rest])
    used = [i for i in range(6) if any(row[i] for row in table[1:])]
    return "".join(",".join(row[i] for i in used) + "\n" for row in table)


def distinct_titles(outlines: Sequence[Outline]) -> list[str]:
    names = [outline.name or "network" for outline in outlines]
    if len(set(names)) < len(names):
        names = [f"{name}_{i}" for i, name in enumerate(names, 1)]
    return list(respelled(names, printable).values())


def _cell(name: str) -> str:
    cell = safe_cell(name)
    if re.fullmatch(r"[\w.-]+", cell):
        return cell
    return '"' + cell.replace('"', '""') + '"'
