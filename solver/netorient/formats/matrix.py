"""0/1 adjacency matrices, with or without names."""

from __future__ import annotations

from collections.abc import Sequence

from netorient.formats.cells import Row
from netorient.formats.draft import Draft, number
from netorient.formats.foreign import DISTANCES
from netorient.formats.source import Source, shown

_ENTRIES = {"0": 0, "1": 1, "": 0, "0.0": 0, "1.0": 1, "false": 0, "true": 1}


def _value(cell: str) -> float | None:
    known = _ENTRIES.get(cell.lower())
    return number(cell.replace(",", ".")) if known is None else known


def _is_numeric(row: Row) -> bool:
    return len(row.cells) > 1 and all(_value(cell) is not None for cell in set(row.cells[1:]))


def matrix_in(source: Source, rows: Sequence[Row]) -> Draft | None:
    """The matrix that these rows hold, or None if they are more like a list of edges."""
    width = max(len(row.cells) for row in rows)
    first = next((i for i, row in enumerate(rows) if _is_numeric(row)), len(rows))
    body = list(rows[first:])
    while body and len(body[-1].cells) == 1 < len(body[0].cells) - 1:
        body.pop()  # a closing remark
    if len(body) < 2 or sum(map(_is_numeric, body)) < 0.7 * len(body):
        return None
    width = max(len(row.cells) for row in body)
    cells = [cell for row in body[:50] for cell in row.cells[1:200]]
    mostly_bits = sum(_value(cell) in (0, 1) for cell in cells) > 0.6 * len(cells)
    if width < 4 or not mostly_bits:
        if width > 3 and _is_distances(body):
            raise source.error(body[0].place, DISTANCES)
        if not (mostly_bits and len(body) == width == 2 and body[0].cells[0] == "0"):
            return None
        if body[1].cells != ["1", "0"]:
            return None
    elif width < 7 and len(body) > width + 1:
        return None
    header = rows[first - 1] if first and len(rows[first - 1].cells) >= width - 1 else None
    if header is None and len(set(body[0].cells)) == len(body[0].cells) > 3:
        header = body.pop(0)  # the vertices' names are numbers
    named = any(_value(row.cells[0]) not in (0, 1) for row in body)
    return _matrix(source, body, header, named)


def _is_distances(body: Sequence[Row]) -> bool:
    """Square with a zero diagonal, or a lower triangle."""
    steps = {len(row.cells) - i for i, row in enumerate(body)}
    return (len(steps) == 1 and len(body) > 2) or any(
        all(
            len(row.cells) > i + skip and _value(row.cells[i + skip]) == 0
            for i, row in enumerate(rest)
        )
        for skip in (0, 1)
        for rest in (body, body[1:])
        if len(rest) > 2
    )


def _matrix(source: Source, body: list[Row], header: Row | None, named: bool) -> Draft:
    size = len(body)
    draft = Draft(source, body[0].place)
    columns = header.cells[-size:] if header else []
    sparse = any("" in row.cells for row in body)  # zeros left blank
    for row in body:
        if (count := len(row.cells) - named) > size or (count < size and not sparse):
            if _is_distances(body) and not all(_value(c) in (0, 1) for c in body[-1].cells[1:]):
                raise source.error(body[0].place, DISTANCES)
            raise source.error(
                row.place,
                f"This row has {count} entries, but the matrix has {size} rows. "
                "An adjacency matrix is square.",
            )
    names = [row.cells[0] for row in body] if named else columns
    if len(names) != size:
        names = [str(i) for i in range(size)]
        draft.notes.append("The matrix has no names, so its vertices are numbered from 0.")
    for name, row in zip(names, body, strict=True):
        if name in draft.index or not name:
            fault = f"The name '{name}' is repeated" if name else "A name is missing"
            raise source.error(row.place, f"{fault} in the matrix.")
        draft.vertex(name, row.place)
    # Columns may come in another order. R rewrites their names ('X1'), and then the order holds.
    order = [draft.index[c] for c in columns] if sorted(columns) == sorted(names) else range(size)
    ones: dict[tuple[int, int], None] = {}
    for u, row in enumerate(body):
        for v, cell in zip(order, row.cells[named:], strict=False):
            if cell != "0" and (value := _value(cell)) != 0:
                if value != 1:
                    raise source.error(
                        row.place,
                        f"The entry for '{names[u]}' and '{names[v]}' is {shown(cell)}, but an "
                        "adjacency matrix holds only 0 and 1. If these are distances or weights, "
                        "give a list of edges instead.",
                    )
                ones[u, v] = None
    one_way = [(u, v) for u, v in ones if (v, u) not in ones]
    if one_way and len(one_way) < sum(u != v for u, v in ones):
        u, v = one_way[0]
        raise draft.error(
            f"The matrix is not symmetric: it joins '{names[u]}' to '{names[v]}' but not back.", u
        )
    for u, v in ones:
        if one_way or u <= v:
            draft.edge(u, v, bool(one_way))
    return draft
