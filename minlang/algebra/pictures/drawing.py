"""Scenes as matplotlib's figures and as files. It needs no screen, and leaves pyplot's state alone."""

from __future__ import annotations

from io import BytesIO
from math import nan
from pathlib import Path
from typing import Any

from minlang.algebra.pictures.scenes import Layer, Scene
from minlang.control.replacing import replace_file
from minlang.errors import MinlangError

try:
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.ticker import MaxNLocator
except ImportError:
    raise MinlangError('pictures need matplotlib: install it with  pip install "minlang[plot]"') from None

# Without dates, so that a picture's file is the same on every run.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_LONGEST_LABEL = 56
_MOST_LABELS = 12
_MANY_DOTS = 150


class Picture(Figure):
    """A notebook shows it, whether or not pyplot is in use."""

    def _repr_png_(self) -> bytes:
        return _rendered(self, "png", dpi=100)


def _rendered(figure: Any, kind: str, dpi: int) -> bytes:
    with rc_context({"svg.hashsalt": "minlang"}):
        figure.savefig(data := BytesIO(), format=kind, dpi=dpi, bbox_inches="tight", metadata=_METADATA[kind])
    return data.getvalue()


def kind_of(path: Path) -> str:
    if (kind := path.suffix[1:].lower()) not in _METADATA:
        raise MinlangError(
            f"the name of a picture's file must end in .png, .svg or .pdf, unlike {path.name!r}"
        )
    return kind


def save(figure: Any, path: Path) -> None:
    replace_file(path, _rendered(figure, kind_of(path), dpi=150), or_in_place=True)


def drawn(scene: Scene, axes: Any = None) -> Any:
    """The figure, a new one unless axes are given."""
    axes, window = axes or Picture(figsize=(6, 6), layout="constrained").add_subplot(), scene.window
    axes.set(xlim=window[:2], ylim=window[2:], aspect="equal" if window.is_square_enough else "auto")
    axes.set_xlabel(scene.axes[0], parse_math=False)
    axes.set_ylabel(scene.axes[1], parse_math=False)
    axes.grid(color="0.92", linewidth=0.6)
    axes.set_axisbelow(True)
    for line in (axes.axhline, axes.axvline):
        line(0, color="0.65", linewidth=0.7, zorder=1)
    if scene.is_lattice:
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(integer=True))
    samples = [_draw(axes, layer) for layer in scene.layers]
    if 0 < len(samples) <= _MOST_LABELS:
        labels = [_label(layer, scene) for layer in scene.layers]
        if isinstance(axes.figure, Picture):
            columns = 2 if max(map(len, labels)) <= _LONGEST_LABEL / 2 else 1
            legend = axes.figure.legend(
                samples, labels, loc="outside lower center", ncols=columns, frameon=False
            )
        else:
            legend = axes.legend(samples, labels, fontsize="small")
        for text in legend.get_texts():
            text.set_parse_math(False)
    return axes.figure


def _label(layer: Layer, scene: Scene) -> str:
    text = layer.label if len(layer.label) <= _LONGEST_LABEL else layer.label[:_LONGEST_LABEL] + "..."
    return text if layer.paths or layer.dots or scene.is_lattice else f"{text}  (no real point here)"


def _draw(axes: Any, layer: Layer) -> Line2D:
    """Gives its sample for the legend."""
    colour = "black" if layer.colour is None else f"C{layer.colour}"
    line: dict[str, Any] = {"color": colour, "linewidth": 4.0 if layer.is_repeated else 1.8}
    dot: dict[str, Any] = {
        "marker": "o",
        "markersize": 3 if len(layer.dots) > _MANY_DOTS else 6.5 + 3 * layer.is_hollow,
    }
    dot |= {"markeredgecolor": colour, "markerfacecolor": "none" if layer.is_hollow else colour}
    if layer.paths:
        joined = [place for path in layer.paths for place in (*path, (nan, nan))]
        axes.plot(
            *zip(*joined, strict=True), solid_capstyle="round", zorder=2 - layer.is_repeated / 2, **line
        )
    if layer.is_filled:
        for path in layer.paths:
            axes.fill(*zip(*path, strict=True), color=colour, alpha=0.15, linewidth=0)
    if layer.dots:
        axes.plot(*zip(*(place for place, _ in layer.dots), strict=True), linestyle="none", zorder=3, **dot)
    for place, multiplicity in layer.dots:
        if multiplicity > 1:
            axes.annotate(f"×{multiplicity}", place, xytext=(6, 6), textcoords="offset points", color=colour)
    return Line2D([], [], linestyle="-" if layer.paths else "none", **line, **(dot if layer.dots else {}))
