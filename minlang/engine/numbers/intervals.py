"""The real roots of a polynomial over QQ: Descartes' rule isolates them, and secants narrow the intervals."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from flint import arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.engine.factoring.univariate import factor_univariate
from minlang.engine.numbers.descartes import Interval, positive_intervals, reflected, sign_changes
from minlang.engine.polynomials.types import Univariate
from minlang.engine.polynomials.univariates import numerator_of


@dataclass
class RealRoot:
    """The one root of an irreducible polynomial from `low` to `high`, which are equal if it is rational."""

    polynomial: fmpz_poly
    low: fmpq
    high: fmpq
    _gain: int = 2  # the bits that the next step hopes for
    _lost_bits: int = 64  # to cancellation
    _known: list[tuple[fmpq, arb]] = field(default_factory=list)  # values at the ends

    def narrow(self, width: fmpq) -> None:
        while self.high - self.low > width:
            self._step(int(((self.high - self.low) / width).ceil() - 1).bit_length())

    def _step(self, most: int) -> None:
        """Abbott's quadratic interval refinement: the secant picks one of 2^gain cells; signs check it."""
        gain = min(self._gain, most)
        cells, at_low, at_high = 2**gain, self._value(self.low, gain + 2), self._value(self.high, gain + 2)
        with ctx.workprec(gain + 30):
            guess = (at_low / (at_low - at_high) * cells + 0.5).mid().floor().unique_fmpz()
        size, hoped = (self.high - self.low) / cells, min(2 * gain, most - gain) + 2
        x = self.low + size * min(max(int(guess), 1), cells - 1)
        is_positive = self._value(x, hoped) > 0
        y = x + size if is_positive == (at_low > 0) else x - size
        if is_positive != (self._value(y, hoped) > 0):
            self.low, self.high, self._gain = min(x, y), max(x, y), 2 * gain
        else:
            self._gain = max(gain // 2, 1)
        self._known = [(z, value) for z, value in self._known if z in (self.low, self.high)]

    def _value(self, x: fmpq, accuracy: int) -> arb:
        """It is not zero, since the polynomial has no rational root."""
        for z, value in self._known:
            if z == x and value.rel_accuracy_bits() > accuracy:
                return value
        while True:
            precision = accuracy + x.height_bits() + self._lost_bits
            with ctx.workprec(precision):
                value = self.polynomial(arb(x))
            if value.rel_accuracy_bits() > accuracy:
                self._known.append((x, value))
                return value
            self._lost_bits += precision

    def ball(self, precision: int) -> arb:
        self.narrow(max(abs(self.low), abs(self.high)) / fmpz(2) ** precision)
        return arb(self.low).union(arb(self.high))


def roots_of_irreducible(f: fmpz_poly) -> list[RealRoot]:
    if f.degree() == 1:
        root = fmpq(-f[0], f[1])
        return [RealRoot(f, root, root)]
    negative = [RealRoot(f, -high, -low) for low, high in positive_intervals(reflected(f))]
    positive = [RealRoot(f, low, high) for low, high in positive_intervals(f)]
    return sorted(negative + positive, key=lambda root: root.low)


def count_real_roots(f: fmpq_poly) -> int:
    """The number of distinct ones; f is not zero. Counting needs no irreducible factors."""
    bits = f.degree() * (f.degree() + f.numer().height_bits())
    return interruptible(_count, f.numer(), is_long=bits > tuning.QUICK_REAL_ROOTS_BITS)


def has_real_root(f: Univariate) -> bool:
    """For an irreducible polynomial over QQ."""
    g = numerator_of(f)
    return bool(g.degree() % 2) or any(next(positive_intervals(half), None) for half in (g, reflected(g)))


def _count(f: fmpz_poly) -> int:
    count = int(not f[0])
    for half in (f, reflected(f)):
        if (changes := sign_changes(half)) < 2:
            count += changes
        else:
            count += sum(1 for g, _ in half.factor_squarefree()[1] for _ in positive_intervals(g))
    return count


def isolating_intervals(
    f: fmpq_poly, width: fmpq | None = None, within: Interval | None = None
) -> list[Interval]:
    """Disjoint closed intervals in increasing order, each with one root of f, which is not zero."""
    factors = [g.numer() for g, _ in factor_univariate(f)]
    bits = f.degree() * (f.degree() + f.numer().height_bits() + (width.height_bits() if width else 0))
    return interruptible(_intervals, factors, width, within, is_long=bits > tuning.QUICK_REAL_ROOTS_BITS)


def _intervals(factors: list[fmpz_poly], width: fmpq | None, within: Interval | None) -> list[Interval]:
    roots = [root for g in factors for root in roots_of_irreducible(g)]
    while crowded := _crowded(roots):
        for root in crowded:
            root.narrow((root.high - root.low) / 4)
    if within is not None:
        roots = [root for root in roots if _lies_within(root, *within)]
    if width is not None:
        for root in roots:
            root.narrow(width)
    return [(root.low, root.high) for root in roots]


def _crowded(roots: list[RealRoot]) -> list[RealRoot]:
    """Sorts the roots, and gives those whose intervals meet a neighbour's."""
    roots.sort(key=lambda root: root.low)
    return [root for left, right in pairwise(roots) if left.high >= right.low for root in (left, right)]


def _lies_within(root: RealRoot, low: fmpq, high: fmpq) -> bool:
    while root.low < low <= root.high or root.low <= high < root.high:
        root.narrow((root.high - root.low) / 4)
    return bool(low <= root.low and root.high <= high)
