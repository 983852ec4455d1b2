"""Which figure is on show, in which style, with its layout."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from netorient import InputError, Result
from netorient.layout.rooted import DEFAULT_STYLE, Layout, available_styles
from netorient_gui.figure import FigureOptions
from netorient_gui.jobs import tasks
from netorient_gui.jobs.worker import Failure
from netorient_gui.study.study import Study
from netorient_gui.study.why_not import WhyNot


def stored_options(settings: dict[str, Any]) -> FigureOptions:
    try:
        return FigureOptions.from_json(settings.get("figure", {}))
    except InputError:  # a damaged setting shouldn't keep a document from opening
        return FigureOptions()


def suited(options: FigureOptions, result: Result, ghosts: tuple[str, ...] = ()) -> FigureOptions:
    """The options as far as they apply to this result."""
    taxa = set(result.rooted.taxa if result.rooted else ())
    style = options.style if options.style in available_styles(result) else DEFAULT_STYLE
    present = tuple(name for name in (*options.ghosts, *ghosts) if name in taxa)
    return replace(options, style=style, ghosts=present)


class FigureState(QObject):
    """`subject` is the result, or the orientation with missing taxa while that is on offer."""

    changed = Signal()

    def __init__(self, study: Study, why_not: WhyNot) -> None:
        super().__init__(study)
        self._document, self._why_not = study.document, why_not
        self._positions: object = None  # of the drawing, when the layout was made
        self.channel = study.channel()
        self.subject: Result | None = None
        self.layout: Layout | None = None  # None while it is being made
        self.options = FigureOptions()
        self.refusal = ""
        self.channel.interrupted.connect(self._interrupted)
        for signal in (self._document.changed, why_not.changed):
            signal.connect(self._update)

    def choose(self, **options: Any) -> None:
        """The choices are kept in the document, also while one doesn't suit the result."""
        chosen = replace(stored_options(self._document.settings), **options)
        self._document.update_settings({"figure": chosen.to_json()})

    def _update(self) -> None:
        document, missing = self._document, self._why_not.missing
        ghosts = tuple(missing.ghosts) if missing and missing.result else ()
        result = missing.result if missing and ghosts else document.result
        subject = result if result and result.rooted else None
        options = stored_options(document.settings)
        if subject:
            options = suited(options, subject, ghosts)
        is_new = subject is not self.subject or options.style != self.options.style
        on_drawing = options.style == "drawing" and not document.stale
        moved = on_drawing and self._positions is not document.state.positions
        if not (is_new or moved or options != self.options):
            return
        self.subject, self.options = subject, options
        if is_new or moved:
            self.layout, self.refusal = None, ""
            self._positions = document.state.positions
            self.channel.cancel()
            if subject:
                positions = document.positions if options.style == "drawing" else {}
                work = tasks.lay_out_figure, subject, options.style, positions
                self.channel.start(*work, done=self._done, failed=self._failed)
        self.changed.emit()

    def _done(self, layout: Layout) -> None:
        self.layout = layout
        self.changed.emit()

    def _interrupted(self) -> None:
        self._failed(Failure("Drawing was cancelled. Press Orient, or pick another style."))

    def _failed(self, failure: Failure) -> None:
        self.refusal = failure.message
        self.changed.emit()
