"""Garbage collection in the window's thread alone."""

from __future__ import annotations

import gc

from PySide6.QtCore import QObject, QTimer


class Collector(QTimer):
    """Python collects cycles in whichever thread happens to allocate, and a Qt object that is
    destroyed outside its own thread can crash the program."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        gc.freeze()  # what start-up made is never garbage, and scanning it would stall the window
        self.timeout.connect(self._collect)
        self.start(500)

    def _collect(self) -> None:
        for generation in (2, 1, 0):
            if gc.get_count()[generation] > gc.get_threshold()[generation]:
                gc.collect(generation)
                return
