"""What the headings of an edge list mean."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from netorient.formats.cells import Row

# The two ends of an edge, and whether such headings say that it has a direction.
_ENDS: dict[tuple[str, str], bool | None] = {
    ("parent", "child"): True,
    ("parent", "node"): True,  # tidytree
    ("ancestor", "descendant"): True,
    ("tail", "head"): True,
    ("from", "to"): None,
    ("source", "target"): None,
    ("sourcenode", "targetnode"): None,
    ("fromnode", "tonode"): None,
    ("src", "dst"): None,
    ("start", "end"): None,
    ("vertex1", "vertex2"): False,
    ("node1", "node2"): None,
    ("nodea", "nodeb"): None,
    ("end1", "end2"): None,
}
_ROLES = {
    "length": ("length", "branchlength", "edgelength", "brlen", "len", "distance", "dist"),
    "gamma": ("gamma", "probability", "prob", "inheritance", "inheritanceprobability"),
    "weight": ("weight",),
    "type": ("type",),
    "invented": ("invented",),
    "network": ("network",),
}


@dataclass
class Columns:
    roles: dict[str, int]
    directed: bool | None
    width: int = 0

    def cell(self, row: Row, role: str) -> str:
        i = self.roles.get(role, len(row.cells))
        return row.cells[i] if i < len(row.cells) else ""


def header_of(cells: Sequence[str]) -> Columns | None:
    """The columns that this row names, if it is a header."""
    if len(cells) > 200:
        return None
    words = [re.sub(r"\(.*|[\W_]", "", cell[:60].lower()) for cell in cells]
    for (tail, head), directed in _ENDS.items():
        # 'node1,node2' may well be an edge, unless it is spelled as we write our own header.
        if tail in words and head in words and (tail != "node1" or len(cells) > 2):
            roles = {"tail": words.index(tail), "head": words.index(head)}
            for role, headings in _ROLES.items():
                if found := [words.index(heading) for heading in headings if heading in words]:
                    roles[role] = found[0]
            if tail != "node1" or len(roles) > 2:
                return Columns(roles, directed)
    return None
