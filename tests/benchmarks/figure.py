"""How fast both panes are laid out, shown and panned: python tests/benchmarks/figure.py [TAXA ...]

Each network has 30 reticulations. All times are CPU times.
"""

import os
import random
import sys
from pathlib import Path
from time import process_time

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from PySide6.QtWidgets import QApplication

from netorient import Network
from netorient.layout import unrooted
from netorient.layout.rooted import available_styles, lay_out
from netorient_gui.document import Document
from netorient_gui.editor import EditorView
from netorient_gui.figure import FigureView
from support.figures import drawn_positions, random_result
from support.panning import pan_rates

FRAMES = 10


def milliseconds(action, *arguments):
    start = process_time()
    action(*arguments)
    return 1000 * (process_time() - start)


def slowest_pan(view):
    """Frames a second at the slowest zoom."""
    return min(pan_rates(view, FRAMES, process_time, view.viewport().repaint))


def editor_row(app, result):
    rooted = result.rooted
    network = Network((*(arc for arc in rooted.arcs if rooted.root not in arc), rooted.root_edge))
    start = process_time()
    positions = unrooted.lay_out(network)
    laying = 1000 * (process_time() - start)
    document = Document()
    view = EditorView(document)
    view.resize(900, 900)
    view.show()
    app.processEvents()
    stalls = [milliseconds(document.load_network, network, positions)]
    stalls.append(milliseconds(view.viewport().repaint))
    plain = slowest_pan(view)
    view.select_all()
    report(len(rooted.taxa), "(editor)", laying, max(stalls), plain, slowest_pan(view))
    view.close()


def report(taxa, style, laying, stall, plain, selected):
    print(f"{taxa:7}  {style:12}{laying:10.0f}{stall:18.0f}{plain:10.0f}{selected:14.0f}")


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
            report(taxa, style, laying, max(stalls), plain, slowest_pan(view))
        editor_row(app, result)


if __name__ == "__main__":
    main([int(word) for word in sys.argv[1:]] or [1000])
