"""The right pane: the figure or the reason why there is none, and the answer in words."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QStackedWidget

from netorient_gui.commands import Commands
from netorient_gui.figure import FigureView
from netorient_gui.look.widgets import column, header, icon_button, styled
from netorient_gui.panels.dead_end import DeadEnd
from netorient_gui.panels.figure_controls import FigureControls
from netorient_gui.panels.problems import Problems
from netorient_gui.panels.verdict import Verdict
from netorient_gui.study.inquiry import Inquiry


class ResultPane(QFrame):
    def __init__(self, inquiry: Inquiry, commands: Commands) -> None:
        super().__init__()
        styled(self, "pane")
        self._inquiry = inquiry
        self.view = FigureView()
        self.dead_end = DeadEnd(inquiry, commands.settings)
        self.controls = FigureControls(inquiry.figure)
        self.verdict = Verdict(inquiry, commands.previous, commands.next)
        # Here, not under the drawing, which must hold still while problems come and go.
        self.problems = Problems(inquiry.document, commands.make_binary)
        self._patience = QTimer(self, singleShot=True, interval=150)
        self._patience.timeout.connect(self._lose_patience)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.view)
        self._pages.addWidget(self.dead_end)
        self._fit = icon_button("fit", "Fit the figure to its pane", self.view.fit)
        top = header("Rooted network", self.controls, self._fit)
        layout = column(top, self.problems, self._pages, self.verdict, spacing=0)
        layout.setStretchFactor(self.problems, 1)
        layout.setStretchFactor(self._pages, 1)
        self.setLayout(layout)
        for signal in (
            inquiry.figure.changed,
            inquiry.document.changed,
            inquiry.orienter.changed,
            inquiry.orienter.channel.busy_changed,
        ):
            signal.connect(self._update)
        inquiry.document.loaded.connect(self._start_afresh)
        self._update()

    def _start_afresh(self) -> None:
        self.view.highlight(())
        self.view.show_message("")

    def _lose_patience(self) -> None:
        self.view.set_stale(True)
        self._pages.setCurrentWidget(self.view)

    def _update(self) -> None:
        figure, document, view = self._inquiry.figure, self._inquiry.document, self.view
        no_figure = document.result is not None and figure.subject is None
        self._pages.setCurrentWidget(self.dead_end if no_figure else view)
        self._fit.setVisible(figure.subject is not None)
        if figure.subject is None:
            view.show_message(self._advice())
        elif figure.refusal:
            view.show_message(figure.refusal)
        elif figure.layout is None:
            if view.result is None:
                view.show_message("Drawing the figure…")
        elif view.figure_layout is not figure.layout or view.options != figure.options:
            view.show_figure(figure.subject, figure.layout, figure.options)
        # The old figure must not pass for an answer that is slow in coming, or that never came.
        waiting = self._inquiry.orienter.channel.busy or figure.channel.busy
        if not waiting:
            self._patience.stop()
            view.set_stale(document.stale or bool(self._inquiry.orienter.refusal))
        elif not self._patience.isActive():
            self._patience.start()

    def _advice(self) -> str:
        inquiry = self._inquiry
        if inquiry.orienter.channel.busy:
            return "Orienting…\nPress Esc to cancel."
        if inquiry.document.is_empty:
            return "Draw your network on the left.\nIts rooted form will appear here."
        if inquiry.repairs.can_make_binary:
            return "Press Make Binary, or fix the problems by hand.\nClick one to see where it is."
        if not inquiry.solvable:
            return (
                "Fix the problems listed above, then press Orient.\nClick one to see where it is."
            )
        return "Pick a class and press Orient."
