"""Next and Previous among the distinct orientations."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from netorient import Result, Status
from netorient_gui.jobs import tasks
from netorient_gui.jobs.worker import Failure
from netorient_gui.study.study import Study

_BATCH = 100
_BATCH_EDGES = 10_000  # a large network is fetched a few orientations at a time


class Stepper(QObject):
    """Looks a little ahead after each yes, so that the user sees at once that there are others."""

    changed = Signal()

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self._study = study
        self._wanted: int | None = None
        self._seen: set[frozenset[tuple[str, str]]] = set()
        self._fetched = 0
        self.channel = study.channel()
        self.results: list[Result] = []
        self.index = 0
        self.complete = False  # whether `results` is all that there are
        study.document.result_changed.connect(self._result_changed)

    @property
    def has_next(self) -> bool:
        return bool(self.results) and (self.index + 1 < len(self.results) or not self.complete)

    @property
    def awaited(self) -> bool:
        """Whether the user has pressed Next and is still waiting."""
        return self._wanted is not None and self.channel.busy

    def step(self, by: int) -> None:
        index = self.index + by
        self._wanted = None
        if 0 <= index < len(self.results):
            self.index = index
            self._study.document.set_result(self.results[index])
        elif index > 0 and not self.complete:
            self._wanted = index
            if not self.channel.busy:
                self._fetch()
            self.changed.emit()

    def _result_changed(self) -> None:
        shown = self._study.result
        if not (self.results and shown is self.results[self.index]):
            self.channel.cancel()
            self.results, self._seen, self._wanted = [], set(), None
            self.index, self._fetched, self.complete = 0, 0, False
            if shown and shown.status == Status.YES:
                self._add(shown)
                self._fetch()
        self.changed.emit()

    def _fetch(self) -> None:
        query = self._study.query(self.results[0].target)
        batch = max(3, min(_BATCH, _BATCH_EDGES // len(query.network.edges)))
        stop = self._fetched + batch

        def arrived(result: Result) -> None:
            self._fetched += 1
            self._add(result)

        def finished(_: None) -> None:
            self.complete = self._fetched < stop
            self.changed.emit()

        self.channel.start(
            tasks.orientations,
            query,
            self._fetched,
            stop,
            each=arrived,
            done=finished,
            failed=self._failed,
        )

    def _failed(self, failure: Failure) -> None:
        if self._wanted is not None and not failure.is_fault:
            self._study.notice.emit(f"No further orientation was found: {failure.message}")
        self._wanted = None
        self.changed.emit()

    def _add(self, result: Result) -> None:
        if (arcs := frozenset(result.arcs)) not in self._seen:
            self._seen.add(arcs)
            self.results.append(result)
            if self._wanted == len(self.results) - 1:
                self.step(1)
