"""The rows of the table of networks by classes, as they come in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from netorient import CLASSES, Row, Status
from netorient_gui.look.icons import icon
from netorient_gui.look.widgets import tooltip

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_Role = Qt.ItemDataRole
_FACTS = ("Network", "Taxa", "Hybrids", "Level")
FIRST_CLASS = len(_FACTS)


def class_in(column: int) -> str | None:
    position = column - FIRST_CLASS
    return list(CLASSES)[position] if 0 <= position < len(CLASSES) else None


class TableModel(QAbstractTableModel):
    def __init__(self, titles: Sequence[str]) -> None:
        super().__init__()
        self._titles = titles
        self._headers = [*_FACTS, *(_in_two_lines(one.title) for one in CLASSES.values())]
        self._yeses: Counter[str] = Counter()
        self.rows: dict[int, Row] = {}

    def clear(self) -> None:
        self.beginResetModel()
        self.rows, self._yeses = {}, Counter()
        self.endResetModel()

    def put(self, number: int, row: Row) -> None:
        self.rows[number] = row
        self._yeses.update(name for name, status in row.statuses.items() if status == Status.YES)
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, FIRST_CLASS, len(self._headers) - 1)
        self.dataChanged.emit(self.index(number, 0), self.index(number, len(self._headers) - 1))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._headers)

    def headerData(self, section: int, way: Qt.Orientation, role: int = 0) -> object:
        if way == Qt.Orientation.Vertical:
            return section + 1 if role == _Role.DisplayRole else None
        name, title = class_in(section), self._headers[section]
        if role == _Role.DisplayRole:
            return f"{title}\n{self._yeses[name]:,} yes" if name else title
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom
        return tooltip(CLASSES[name].meaning) if name and role == _Role.ToolTipRole else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> object:
        row, column = self.rows.get(index.row()), index.column()
        if role == _Role.DisplayRole:
            return self._titles[index.row()] if column == 0 else row and _cell(row, column)
        if role == _Role.ToolTipRole and row:
            return tooltip("\n".join(filter(None, (row.source, row.name, row.error, row.note))))
        if role == _Role.DecorationRole and row:
            if status := row.statuses.get(class_in(column) or ""):
                return icon(str(status))
            return icon("warning") if column == 0 and row.error else None
        return None


def _cell(row: Row, column: int) -> str:
    if name := class_in(column):
        status = row.statuses.get(name, "")
        return row.error or f"{status}{'*' * bool(row.note and status == Status.NO)}"
    number = (row.taxa, row.reticulations, row.level)[column - 1]
    return "" if number is None else f"{number:,}"


def _in_two_lines(title: str) -> str:
    return title.replace("-", "-\n") if "-" in title else "\n".join(title.rsplit(" ", 1))
