"""The times of a run as a chart: a line for each job, a mark for each system."""

from pathlib import Path

MARKS = {
    "minlang": "oC0",
    "CoCoA": "sC1",
    "CoCoA*": "sC1",
    "Singular": "DC2",
    "msolve": "^C3",
    "SymPy": "vC4",
}


def draw(path: Path, rows: list[tuple[str, dict]]) -> None:
    """A row is a label and each system's Result."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1.2 + 0.19 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for name, mark in MARKS.items():
        for capped in False, True:
            found = [(k, r[name]) for k, (_, r) in enumerate(rows) if name in r and r[name].capped == capped]
            if found:
                times, places = [max(r.seconds, 0.001) for _, r in found], [k for k, _ in found]
                style = {"fillstyle": "none"} if capped else {"label": name}
                axes.plot(times, places, mark, markersize=5, **style)
    axes.set_yticks(range(len(rows)), [label for label, _ in rows], fontsize=8)
    axes.set(xscale="log", xlabel="seconds on one thread; hollow: did not finish", ylim=(len(rows), -1))
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(MARKS), frameon=False)
    figure.savefig(path, dpi=100)
