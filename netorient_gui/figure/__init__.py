"""The figure of a rooted network: on screen, in a file and on the clipboard."""

from netorient_gui.figure.export import FIGURE_FORMATS, copy_figure, export_figure, small_picture
from netorient_gui.figure.options import FONT_SIZES, FigureOptions
from netorient_gui.figure.view import FigureView

__all__ = [
    "FIGURE_FORMATS",
    "FONT_SIZES",
    "FigureOptions",
    "FigureView",
    "copy_figure",
    "export_figure",
    "small_picture",
]
