"""Asking for a file or a folder."""

from __future__ import annotations

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget


def files_to_open(parent: QWidget, folder: Path) -> list[Path]:
    # The format is told from the content, and real files have every suffix.
    dialog = QFileDialog(parent, "Open", str(folder), "All files (*);;Documents (*.netorient)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return _chosen(dialog)


def folder_to_open(parent: QWidget, folder: Path) -> list[Path]:
    dialog = QFileDialog(parent, "Open Folder", str(folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _chosen(dialog)


def file_to_save(parent: QWidget, folder: Path, stem: str, kind: str, suffix: str) -> Path | None:
    dialog = QFileDialog(parent, f"Save as {kind}", str(folder), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(re.sub(r'[\\/:*?"<>|\x00-\x1f]', "_", stem)[:100] + suffix)
    return next(iter(_chosen(dialog)), None)


def _chosen(dialog: QFileDialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    return paths
