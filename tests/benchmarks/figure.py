"""How fast figures are laid out, shown and panned: python tests/benchmarks/figure.py [TAXA ...]

All times are CPU times.
"""

import os
import random
import sys
from pathlib import Path
from time import process_time

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication

from netorient.layout.rooted import available_styles, lay_out
from netorient_gui.figure import FigureView
from support.figures import drawn_positions, random_result

FRAMES = 10


def milliseconds(action, *arguments):
    start = process_time()
    action(*arguments)
    return 1000 * (process_time() - start)


def slowest_pan(view):
    """Frames a second at the slowest zoom."""
    times = []
    view.fit()
    while view.zoom < 3:
        view.viewport().repaint()
        start = process_time()
        for _ in range(FRAMES):
            view.pan_by(QPointF(3, 7))
            view.viewport().repaint()
        times.append((process_time() - start) / FRAMES)
        view.look_at(view.content_rect().center(), 1.5 * view.zoom)
    return 1 / max(times)


def main(sizes):
    app = QApplication([])
    view = FigureView()
    view.resize(900, 900)
    view.show_message("Loading the fonts")
    view.show()
    app.processEvents()
    print("   taxa  style        layout ms  longest stall ms  frames/s  all selected")
    for taxa in sizes:
        result = random_result(
            random.Random(1), taxa, 30, "orchard", "Genus species_{}".format, True
        )
        for style in available_styles(result):
            positions = drawn_positions(result) if style == "drawing" else None
            start = process_time()
            layout = lay_out(result, style, positions)
            laying = 1000 * (process_time() - start)
            view.highlight(())
            stalls = [milliseconds(view.show_figure, result, layout)]
            while not view.ready:
                stalls.append(milliseconds(app.processEvents))
            stalls.append(milliseconds(view.viewport().repaint))
            plain = slowest_pan(view)
            view.highlight(layout.points)
            selected = slowest_pan(view)
            speeds = f"{plain:10.0f}{selected:14.0f}"
            print(f"{taxa:7}  {style:12}{laying:10.0f}{max(stalls):18.0f}{speeds}")


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or [1000])
