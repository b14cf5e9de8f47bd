"""A run as a chart: for each suite, how many times faster minlang is on each hard job."""

from pathlib import Path
from statistics import geometric_mean


def draw(path: Path, suites: dict[str, list[float]]) -> None:
    from matplotlib.figure import Figure

    suites = {label: ratios for label, ratios in suites.items() if ratios}
    figure = Figure(figsize=(8, 1 + 0.55 * len(suites)), layout="constrained")
    axes = figure.subplots()
    for row, ratios in enumerate(suites.values()):
        mean = geometric_mean(ratios)
        axes.barh(row, mean - 1, 0.6, left=1, color="C0" if mean >= 1 else "C3", alpha=0.35)
        axes.plot(ratios, [row] * len(ratios), ".", color="0.25", markersize=4)
        axes.annotate(
            f"{mean:.1f}×", (1.01, row), xycoords=("axes fraction", "data"), va="center", weight="bold"
        )
    axes.axvline(1, color="black", linewidth=1)
    axes.set_yticks(range(len(suites)), suites, fontsize=9)
    axes.set(xscale="log", ylim=(len(suites) - 0.5, -0.5))
    axes.set_xlabel("times faster, on one thread: a dot for each job, a bar for the geometric mean")
    axes.xaxis.set_major_formatter("{x:g}×")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100)
