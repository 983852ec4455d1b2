"""How quickly the window responds: python tests/benchmarks/window.py [FILE ...]

Each FILE is timed until its class panel, root map and certainty marks are there. All times are
by the clock, so the machine should be idle. Without a display the window is off screen.
"""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from netorient_gui import preflight

RUNS = 5
UNTIL_PAINTED = """
import sys
from pathlib import Path
from netorient_gui import app, application
from PySide6.QtCore import QSettings, QTimer

def paint(window, event):
    QTimer.singleShot(0, lambda: (print("up", flush=True), window.close()))

folder, preferences = Path(sys.argv[1]), application.Preferences
settings = QSettings(str(folder / "start.ini"), QSettings.Format.IniFormat)
application.Preferences = lambda: preferences(settings)
application.default_folder = lambda: folder
application.MainWindow.paintEvent = paint
app.main([])
"""


def report(what, values, target=None, unit="ms"):
    worst = min(values) if unit == "/s" else max(values)
    line = f"{what:62}{median(values):7.0f}{worst:7.0f} {unit}"
    if target:
        met = worst >= target if unit == "/s" else worst <= target
        line += f"{target:7} {'met' if met else 'MISSED'}"
    print(line, flush=True)


def start_up(folder):
    start = perf_counter()
    command = [sys.executable, "-c", UNTIL_PAINTED, str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as program:
        assert program.stdout.readline().strip() == b"up"
        return 1000 * (perf_counter() - start)


def main(files):
    # Imported here, since each worker imports this file and must stay as light as in the program.
    from support.stopwatch import Stopwatch, hard_text, large_text
    from support.window import example_path

    print(f"{'':62} median  worst    target")
    with TemporaryDirectory() as name:
        folder = Path(name)
        report("Window up, from the start of Python", [start_up(folder) for _ in range(RUNS)], 1500)
        with Stopwatch(folder) as watch:
            for file in files or [example_path("A whole genus")]:
                times = [watch.explore(file) for _ in range(RUNS)]
                report(f"Classes, root map, certainty: {file.name[:31]}", times, 1000)
            large, hard = folder / "large.txt", folder / "hard.txt"
            large.write_text(large_text(), encoding="utf-8")
            hard.write_text(hard_text(), encoding="utf-8")
            watch.stalls.clear()
            opened, oriented = zip(
                *((watch.open(large), watch.orient()) for _ in range(RUNS)), strict=True
            )
            report("1,000 taxa, 30 reticulations: dropped until shown", opened, 2000)
            report("  Orient until the figure is shown", oriented, 2000)
            report("  longest stall of the event loop in each step", watch.stalls, 100)
            report("  panning the drawing, at each zoom", watch.pan(watch.window.editor), 30, "/s")
            report("  panning the figure", watch.pan(watch.window.result.view), 30, "/s")
            watch.stalls.clear()
            report("  classes, root map, certainty", [watch.explore(large)])
            report("  longest stall meanwhile", watch.stalls, 100)
            watch.open(hard)
            watch.stalls.clear()
            targets = ("min-scanwidth", "temporal", "orchard") * 2
            report(
                "Hard network: Cancel until the solver has stopped",
                [*map(watch.cancel, targets)],
                200,
            )
            report("  longest stall while solving", watch.stalls, 100)


if __name__ == "__main__":
    if not preflight.has_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    main([Path(name).resolve() for name in sys.argv[1:]])
