"""How fast a view pans, for the benchmarks."""

from PySide6.QtCore import QPointF


def pan_rates(view, frames, clock, show_frame):
    """Frames a second at each zoom, from the whole network to a close-up."""
    rates = []
    view.fit()
    while view.zoom < 3:
        view.viewport().repaint()
        start = clock()
        for _ in range(frames):
            view.pan_by(QPointF(3, 7))
            show_frame()
        rates.append(frames / (clock() - start))
        view.look_at(view.content_rect().center(), 1.5 * view.zoom)
    return rates
