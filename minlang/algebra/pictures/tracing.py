"""The real points of an irreducible plane curve, as paths.

Between two real roots of its discriminant and leading coefficient in y, the curve is a stack of graphs that
never meet. So joining the k-th root of each vertical line to the k-th of the next loses no oval or branch.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import cos, pi
from typing import Any

from flint import ctx, fmpq, fmpq_poly

from minlang import tuning
from minlang.algebra.pictures.scenes import Place, Window
from minlang.control.interrupts import poll
from minlang.control.long_calls import interruptible
from minlang.engine import Poly, as_dense, isolating_intervals

_COLUMNS = 160
_LEAST_COLUMNS = 12
_LONGEST_STEP = 1 / 100  # of the window's height
_MOST_HALVINGS = 30
_FAR = 1e6  # windows away

Column = tuple[fmpq, list[float]]


def rational(x: float) -> fmpq:
    return fmpq(*x.as_integer_ratio())


def _critical(f: Poly) -> fmpq_poly:
    return as_dense(f.resultant(f.derivative(1), 1) if f.degrees()[1] else f)


def _closeness(f: Poly) -> int:
    """In bits, how near to a cut the paths end: at the distance e, a branch may be e^(1/degree) short."""
    return 20 + 10 * max(int(f.degrees()[1]), 2)


def paths(f: Poly, window: Window) -> list[list[Place]]:
    """For a polynomial over QQ in two indeterminates. An isolated point is on no path."""
    left, right = rational(window.left), rational(window.right)
    critical = interruptible(_critical, f, is_long=f.total_degree() > tuning.QUICK_CURVE_DEGREE)
    cuts = isolating_intervals(critical, (right - left) / 2 ** _closeness(f), (left, right))
    if not f.degrees()[1]:
        return [[(float(x), window.bottom), (float(x), window.top)] for x, _ in cuts]
    found: list[list[Place]] = []
    for (_, low), (high, _) in pairwise([(left, left), *cuts, (right, right)]):
        if low < high:
            columns = list(_columns(f, low, high, window))
            found += [[(float(x), ys[k]) for x, ys in columns] for k in range(len(columns[0][1]))]
    return found


def _columns(f: Poly, low: fmpq, high: fmpq, window: Window) -> Iterator[Column]:
    """They crowd at the ends, where branches turn, and wherever a branch in the window is steep."""

    def column(x: fmpq) -> Column:
        poll()
        with ctx.workprec(64):
            roots: Any = as_dense(f.subs({0: x})).complex_roots()
        far = _FAR * window.height
        heights = sorted(float(z.real) for z, _ in roots if z.imag.is_zero())
        return x, [min(max(y, window.bottom - far), window.top + far) for y in heights]

    def is_steep(a: float, b: float) -> bool:
        return min(max(a, b), window.top) - max(min(a, b), window.bottom) > _LONGEST_STEP * window.height

    def between(first: Column, last: Column, halvings: int) -> Iterator[Column]:
        if halvings and any(map(is_steep, first[1], last[1])):
            middle = column((first[0] + last[0]) / 2)
            yield from between(first, middle, halvings - 1)
            yield from between(middle, last, halvings - 1)
        else:
            yield last

    count = _LEAST_COLUMNS + int(_COLUMNS * float(high - low) / window.width)
    edge = fmpq(1, 2 ** _closeness(f))
    shares = [edge, *(rational((1 - cos(pi * k / count)) / 2) for k in range(1, count)), 1 - edge]
    columns = [column(low + (high - low) * share) for share in shares]
    yield columns[0]
    for first, last in pairwise(columns):
        yield from between(first, last, _MOST_HALVINGS)
