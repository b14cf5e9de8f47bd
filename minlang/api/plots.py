"""What the `plot` methods share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat

from minlang.api.errors import ConversionError
from minlang.api.turns import in_turns

if TYPE_CHECKING:
    from minlang.algebra.pictures.scenes import Scene, Window

File = str | PathLike[str]


@in_turns
class Plottable:
    __slots__ = ()

    def _scene(self, window: Window | None) -> Scene:
        raise NotImplementedError

    def plot(
        self, file: File | None = None, *, window: Sequence[SupportsFloat] | None = None, ax: Any = None
    ) -> Any:
        """A matplotlib figure, which a notebook shows. It is saved if a .png, .svg or .pdf file is named.

        `window` is (left, right, bottom, top). `ax` are matplotlib's axes to draw on, such as `plt.gca()`.
        """
        return figure(self._scene, file, window, ax)


def figure(
    scene: Callable[[Window | None], Scene],
    file: File | None,
    window: Sequence[SupportsFloat] | None,
    axes: Any,
) -> Any:
    from minlang.algebra.pictures import drawing
    from minlang.algebra.pictures.scenes import Window

    try:
        path, bounds = (
            None if file is None else Path(file),
            None if window is None else list(map(float, window)),
        )
    except (TypeError, ValueError):
        raise ConversionError(
            "plot takes the name of a file, and as window= a list of four numbers"
        ) from None
    except OverflowError:
        raise ConversionError("the bounds of this window are too large to draw") from None
    if path is not None:
        drawing.kind_of(path)
    drawn = drawing.drawn(scene(None if bounds is None else Window.given(bounds)), axes)
    if path is not None:
        drawing.save(drawn, path)
    return drawn
