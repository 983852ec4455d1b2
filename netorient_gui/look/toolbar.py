"""A toolbar that keeps all its buttons in sight on a narrow screen."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

_Style = Qt.ToolButtonStyle


class Toolbar(QToolBar):
    def __init__(self, familiar: Sequence[QAction]) -> None:
        """Where room is short, the `familiar` actions lose their labels."""
        super().__init__("Toolbar")
        self._familiar = familiar
        self._labelled_width = 0
        self.setAccessibleName("Toolbar")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(22, 18))  # the spare width sets each icon off from its text
        self.setToolButtonStyle(_Style.ToolButtonTextBesideIcon)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._labelled_width = max(self._labelled_width, self.sizeHint().width())
        narrow = self.width() < self._labelled_width
        style = _Style.ToolButtonIconOnly if narrow else _Style.ToolButtonTextBesideIcon
        for action in self._familiar:
            if isinstance(button := self.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(style)
