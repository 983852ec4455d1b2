"""The plot of time against level."""

from pathlib import Path

from matplotlib.figure import Figure

STYLES = {
    "phyloroot": ("phyloroot 1.0.0", "#666666", "s"),
    "generator": ("NetOrient, generator engine", "#D55E00", "^"),
    "sat": ("NetOrient, SAT engine", "#0072B2", "o"),
}


def draw(curves, path):
    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.subplots()
    for name, seconds in curves.items():
        label, colour, marker = STYLES[name]
        axes.semilogy([*seconds], [*seconds.values()], color=colour, marker=marker, label=label)
    axes.set(xlabel="Level", ylabel="Seconds", title="All tree-child root edges of one blob")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right", frameon=False)
    axes.spines[["top", "right"]].set_visible(False)
    Path(path).parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=130)
