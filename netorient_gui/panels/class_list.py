"""Yes, no or still working, for every class."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QListWidgetItem, QWidget

from netorient import CLASSES
from netorient_gui.look.icons import icon
from netorient_gui.look.widgets import button, column, flat_list, sentence, tooltip
from netorient_gui.study.classes import ClassAnswers
from netorient_gui.study.study import Study

_WORDS = {"yes": "yes", "no": "no", "undecided": "undecided", "working": "working…"}


class ClassList(QWidget):
    chosen = Signal(str)

    def __init__(self, study: Study, answers: ClassAnswers) -> None:
        super().__init__()
        self._study, self._answers = study, answers
        self.list = flat_list("Classes")
        self.list.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setIconSize(QSize(18, 18))
        self.items = {name: QListWidgetItem(self.list) for name in CLASSES}
        for name, item in self.items.items():
            item.setToolTip(tooltip(CLASSES[name].meaning))
        self.refusal = sentence(kind="muted")
        self.retry = button("Try the undecided again", answers.resume, "link")
        self.setLayout(column(self.list, self.refusal, self.retry, spacing=2))
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        answers.changed.connect(self._update)
        study.target_changed.connect(self._update)
        self._update()

    def _update(self) -> None:
        states = {name: self._answers.state(name) for name in CLASSES}
        height = self.fontMetrics().height() + 9
        for name, item in self.items.items():
            title, state = CLASSES[name].title, states[name]
            item.setText(f"{title}: {_WORDS[state]}" if state else title)
            item.setIcon(icon(state) if state else QIcon())
            item.setSizeHint(QSize(0, height))
            item.setSelected(name == self._study.target)
        self.list.setFixedHeight(len(self.items) * height + 2)
        self.list.setEnabled(self._study.solvable)
        self.refusal.setText(self._answers.refusal)
        self.refusal.setVisible(bool(self._answers.refusal))
        self.retry.setVisible("undecided" in states.values() and not self._answers.working)

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(list(CLASSES)[self.list.row(item)])
