"""What follows a no: the reason, found at once, and the missing taxa, found on request."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from netorient import Explanation, MissingTaxa, Result, Status
from netorient_gui.jobs import tasks
from netorient_gui.jobs.worker import Failure
from netorient_gui.study.study import Study


class WhyNot(QObject):
    changed = Signal()

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self._study = study
        self._no: Result | None = None
        self.explaining, self.searching = study.channel(), study.channel()
        self.explanation: Explanation | None = None
        self.missing: MissingTaxa | None = None
        self.refusal = ""
        self.explaining.busy_changed.connect(self.changed)
        self.searching.busy_changed.connect(self.changed)
        study.document.result_changed.connect(self._result_changed)

    def find_missing_taxa(self) -> None:
        if self._no:
            self.refusal = ""
            query = self._study.query(self._no.target)
            self.searching.start(tasks.missing_taxa, query, done=self._found, failed=self._failed)

    def drop_missing_taxa(self) -> None:
        self.missing = None
        self.changed.emit()

    def _result_changed(self) -> None:
        shown = self._study.result
        no = shown if shown and shown.status == Status.NO else None
        if no is self._no:
            return
        self._no, self.explanation, self.missing, self.refusal = no, None, None, ""
        self.searching.cancel()
        self.explaining.cancel()
        if no:
            query = self._study.query(no.target)
            self.explaining.start(tasks.explain, query, done=self._explained, failed=self._failed)
        self.changed.emit()

    def _explained(self, explanation: Explanation) -> None:
        self.explanation = explanation

    def _found(self, missing: MissingTaxa) -> None:
        self.missing = missing

    def _failed(self, failure: Failure) -> None:
        self.refusal = failure.message
