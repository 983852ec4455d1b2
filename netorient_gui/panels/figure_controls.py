"""The style of the figure, and its other options."""

from __future__ import annotations

from functools import partial

from PySide6.QtGui import QAction, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QMenu, QWidget

from netorient.layout.rooted import STYLES, available_styles
from netorient_gui.look.actions import choices
from netorient_gui.look.widgets import menu_button, row, styled
from netorient_gui.study.figure import FigureState

_SWITCHES = {
    "base_tree": "Mark the &Base Tree",
    "legend": "&Legend",
    "gammas": "Inheritance &Probabilities",
    "italics": "Names in &Italics",
    "underscores": "Keep &Underscores in Names",
}
_FONT_SIZES = (6, 7, 8, 9, 10, 11, 12, 14, 18)


class FigureControls(QWidget):
    def __init__(self, figure: FigureState) -> None:
        super().__init__()
        self._figure = figure
        self.style_picker = styled(QComboBox(), "small", "Figure style")
        self.style_picker.setMinimumWidth(90)
        for name, title in STYLES.items():
            self.style_picker.addItem(title, name)
        self.style_picker.activated.connect(
            lambda: figure.choose(style=self.style_picker.currentData())
        )
        self.menu = QMenu("Fi&gure Options", self)
        self.switches: dict[str, QAction] = {}
        for name, text in _SWITCHES.items():
            switch = self.switches[name] = self.menu.addAction(text)
            switch.setCheckable(True)
            switch.triggered.connect(partial(self._switch, name))
        titles = {str(size): f"{size} pt" for size in _FONT_SIZES}
        self.sizes = choices(self, titles, "", lambda size: figure.choose(font_size=int(size)))
        self.menu.addMenu("&Size of Names in Exports").addActions(self.sizes)
        options = menu_button("options", "Figure options", self.menu)
        self.setLayout(row(self.style_picker, options, spacing=4))
        figure.changed.connect(self._update)
        self._update()

    def _switch(self, name: str, _checked: bool = False) -> None:
        self._figure.choose(**{name: self.switches[name].isChecked()})

    def _update(self) -> None:
        subject, options = self._figure.subject, self._figure.options
        self.setVisible(subject is not None)
        possible = available_styles(subject) if subject else ()
        model = self.style_picker.model()
        assert isinstance(model, QStandardItemModel)
        for index, style in enumerate(STYLES):
            model.item(index).setEnabled(style in possible)
        self.style_picker.setCurrentIndex(self.style_picker.findData(options.style))
        for name, switch in self.switches.items():
            switch.setChecked(getattr(options, name))
        self.switches["base_tree"].setEnabled(bool(subject and subject.evidence.base_tree))
        for size in self.sizes:
            size.setChecked(int(size.data()) == options.font_size)
