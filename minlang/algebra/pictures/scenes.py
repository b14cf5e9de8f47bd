"""What a picture shows, in floats."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple, SupportsComplex

from flint import fmpq

from minlang.errors import AlgebraError

Place = tuple[float, float]

_MARGIN = 0.3
_MOST_STRETCH = 4  # of one axis against the other, up to which both get one scale
_LEAST_RELATIVE_SIZE = 1e-9
_LARGEST = 10**150
_LARGEST_SHOWN = 1e307  # matplotlib needs room for a window's margins and ticks
_TOO_LARGE = "this picture has coordinates that are too large to draw"


def coordinate(x: fmpq) -> float:
    if abs(x) > _LARGEST:
        raise AlgebraError(_TOO_LARGE)
    return int(x.p) / int(x.q)


def place_of(number: SupportsComplex) -> Place:
    """In the complex plane. A number that no float holds lies outside every window."""
    try:
        z = complex(number)
    except OverflowError:
        return inf, inf
    return z.real, z.imag


class Window(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def is_square_enough(self) -> bool:
        return 1 / _MOST_STRETCH <= self.width / self.height <= _MOST_STRETCH

    @staticmethod
    def given(bounds: Sequence[float]) -> Window:
        if len(bounds) != 4 or not all(-_LARGEST < bounds[k] < bounds[k + 1] < _LARGEST for k in (0, 2)):
            raise AlgebraError(
                "a window is a list [left, right, bottom, top], with left < right and bottom < top"
            )
        return Window(*bounds)

    @staticmethod
    def around(places: Sequence[Place]) -> Window:
        xs, ys = zip(*places or [(0.0, 0.0)], strict=True)
        if (magnitude := max(map(abs, xs + ys))) > _LARGEST_SHOWN:
            raise AlgebraError(_TOO_LARGE)
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        larger = max(width, height) or 2 * (magnitude or 1.0)
        larger = max(larger, magnitude * _LEAST_RELATIVE_SIZE, 1 / _LARGEST)
        bounds = []
        for values, size in ((xs, width), (ys, height)):
            if size * _MOST_STRETCH**2 >= larger or size <= larger * _LEAST_RELATIVE_SIZE:
                size = max(size, 0.75 * larger)
            centre, reach = (min(values) + max(values)) / 2, size * (0.5 + _MARGIN)
            bounds += [centre - reach, centre + reach]
        return Window(*bounds)


@dataclass
class Layer:
    """One entry of the legend. Layers with the same `colour` look alike, and those without are black."""

    label: str
    colour: int | None
    paths: list[list[Place]] = field(default_factory=list)
    dots: list[tuple[Place, int]] = field(default_factory=list)  # with their multiplicities
    is_repeated: bool = False
    is_hollow: bool = False
    is_filled: bool = False  # the paths enclose regions


@dataclass
class Scene:
    axes: tuple[str, str]
    window: Window
    layers: list[Layer]
    is_lattice: bool = False
