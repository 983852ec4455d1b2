"""The canvas on which an unrooted network is drawn and edited."""

from netorient_gui.editor.view import EditorView

__all__ = ["EditorView"]
