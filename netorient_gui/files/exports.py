"""Getting results out: to the clipboard, and through the export dialogs to files."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from netorient import NetOrientError
from netorient.formats import Written
from netorient_gui.dialogs.export_figure import ExportFigureDialog
from netorient_gui.dialogs.export_network import ExportNetworkDialog
from netorient_gui.dialogs.messages import present, tell
from netorient_gui.figure import copy_figure
from netorient_gui.files.keeper import Keeper
from netorient_gui.jobs import tasks
from netorient_gui.jobs.worker import Failure
from netorient_gui.study.inquiry import Inquiry


class Exports(QObject):
    noted = Signal(str)  # what the user must know about a copy, such as changed names

    def __init__(self, inquiry: Inquiry, keeper: Keeper, window: QWidget) -> None:
        super().__init__(window)
        self._inquiry, self._keeper, self._window = inquiry, keeper, window
        self.channel = inquiry.channel()

    @property
    def has_figure(self) -> bool:
        """A stale figure is never exported: it would be published for the wrong network."""
        return self._inquiry.figure.subject is not None and not self._inquiry.document.stale

    def export_network(self, subject: str = "") -> None:
        self._keeper.settling.emit()
        present(ExportNetworkDialog(self._inquiry, self._keeper, subject, self._window))

    def export_figure(self) -> None:
        if self._is_drawn():
            present(ExportFigureDialog(self._inquiry, self._keeper, self._window))

    def copy_enewick(self) -> None:
        focus = QApplication.focusWidget()
        if isinstance(focus, QLabel) and focus.hasSelectedText():  # it has the same shortcut
            QGuiApplication.clipboard().setText(focus.selectedText())
            self._inquiry.notice.emit("The selected words are on the clipboard.")
            focus.setSelection(0, 0)
            return
        chosen = self._inquiry.preferences
        how = tasks.Writing("enewick", chosen["gammas"], chosen["exact_names"])
        subject = self._inquiry.figure.subject
        self.channel.start(tasks.text_of, subject, how, done=self._copied, failed=self._failed)

    def copy_figure(self) -> None:
        figure = self._inquiry.figure
        if figure.subject and self._is_drawn():
            try:
                copy_figure(figure.subject, figure.layout, figure.options)
            except NetOrientError as error:
                self._failed(Failure(str(error)))
            else:
                self._inquiry.notice.emit("The figure is on the clipboard.")

    def _is_drawn(self) -> bool:
        figure = self._inquiry.figure
        if figure.layout is None:
            self._inquiry.notice.emit(figure.refusal or "The figure is still being drawn.")
        return figure.layout is not None

    def _copied(self, written: Written) -> None:
        QGuiApplication.clipboard().setText(written.text.strip())
        self._inquiry.notice.emit("The eNewick text is on the clipboard.")
        self.noted.emit(" ".join(("Copied as eNewick.", *written.notes)) if written.notes else "")

    def _failed(self, failure: Failure) -> None:
        if not failure.is_fault:
            tell(self._window, "Not Copied", failure.message)
