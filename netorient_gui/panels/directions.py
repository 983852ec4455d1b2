"""The banner for a file that came with directions of its own."""

from __future__ import annotations

from dataclasses import replace

from netorient_gui.panels.banner import Banner
from netorient_gui.study.study import Study


class DirectionsBanner(Banner):
    def __init__(self, study: Study) -> None:
        super().__init__("info", "The file's directions")
        self._document = study.document
        self._wanted = True
        self._document.loaded.connect(lambda: self._want(True))
        self.dismissed.connect(lambda: self._want(False))
        self._document.question_changed.connect(self._update)

    def _want(self, wanted: bool) -> None:
        self._wanted = wanted

    def _update(self) -> None:
        network, known = self._document.question
        if not (self._wanted and network.file_arcs) or known.keep_directions:
            self.say("")
        elif network.hybrid_arcs:
            self.say(
                "This file has directions of its own. They were set aside, so the hybrids may "
                "come out differently.",
                ("Keep the File's Hybrid Edges", self._keep),
            )
        else:
            self.say("This file has a root and directions of its own. They were set aside.")

    def _keep(self) -> None:
        kept = replace(self._document.constraints, keep_directions=True)
        self._document.set_constraints(kept, "Keep the file's hybrid edges")
