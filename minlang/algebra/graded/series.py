"""Hilbert series, and the functions and polynomials that they give."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import comb, factorial

from flint import fmpq_poly, fmpz

from minlang.algebra.graded import degrees
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, estimates, polynomials, symbol_range
from minlang.algebra.rings.printing import polynomial_text
from minlang.engine import Exponents, Weights, multigraded_numerator
from minlang.errors import AlgebraError

_PURPOSE = "a Hilbert series"
_ADVICE = "; AffHilbertSeries and AffHilbertFn take any, and LT(I) is homogeneous"


def series_ring(count: int) -> PolynomialRing:
    """QQ[t], or QQ[t[1..count]]."""
    return PolynomialRing(QQ, symbol_range("t", [(1, count)] if count != 1 else []))


@dataclass(frozen=True)
class HilbertSeries:
    """The numerator has increasing degrees. The denominator has a factor 1 - t^d for each of its degrees d.

    For the standard grading the fraction is in lowest terms.
    """

    numerator: dict[Degree, int]
    denominator: tuple[Degree, ...]

    @classmethod
    def of(cls, numerator: Mapping[Degree, int], grading: Weights) -> HilbertSeries:
        series = cls(
            {d: c for d, c in sorted(numerator.items()) if c}, tuple(sorted(zip(*grading, strict=True)))
        )
        if not series.is_standard or sum(numerator.values()) != 0:
            return series
        low, coefficients, dimension = series._lowest, series._dense_numerator(), len(series.denominator)
        while dimension and not sum(coefficients):
            coefficients, dimension = list(accumulate(coefficients))[:-1], dimension - 1
        return cls({(d,): c for d, c in enumerate(coefficients, low) if c}, ((1,),) * dimension)

    @property
    def is_standard(self) -> bool:
        return set(self.denominator) <= {(1,)}

    def _require_standard(self, purpose: str) -> None:
        if not self.is_standard:
            raise AlgebraError(
                f"{purpose} needs the standard grading, in which each indeterminate has degree 1"
            )

    @property
    def _lowest(self) -> int:
        """The degree at which lists start: 0, unless the series has a negative power."""
        return min(0, next(iter(self.numerator), (0,))[0])

    def _dense_numerator(self, stop: int | None = None) -> list[int]:
        if stop is None:
            stop = next(reversed(self.numerator), (-1,))[0] + 1
        estimates.check_dense_degree(stop - self._lowest)
        return [self.numerator.get((d,), 0) for d in range(self._lowest, stop)]

    def h_vector(self) -> list[int]:
        self._require_standard("an h-vector")
        return self._dense_numerator()

    def values_below(self, stop: int) -> dict[int, int]:
        """The coefficients of the power series, from degree 0 or the first negative one."""
        if any(len(d) > 1 for d in self.denominator):
            raise AlgebraError("a value of the Hilbert function needs a grading by one row of weights")
        values = self._dense_numerator(stop)
        for (weight,) in self.denominator:
            for k in range(weight, len(values)):
                values[k] += values[k - weight]
        return dict(enumerate(values, self._lowest))

    def value(self, n: int) -> int:
        if not self.is_standard:
            return self.values_below(n + 1).get(n, 0)
        if not (dimension := len(self.denominator)):
            return self.numerator.get((n,), 0)
        return sum(
            c * comb(n - d + dimension - 1, dimension - 1) for (d,), c in self.numerator.items() if d <= n
        )

    def polynomial(self) -> RingElement:
        """The sum of c*binomial(t - d + dimension - 1, dimension - 1) over the numerator's terms c*t^d."""
        self._require_standard("a Hilbert polynomial")
        total, t = fmpq_poly(), fmpq_poly([0, 1])
        if dimension := len(self.denominator):
            binomial = fmpq_poly([1], factorial(dimension - 1))
            for k in range(1, dimension):
                binomial *= t + k
            total = sum((c * binomial(t - d) for (d,), c in self.numerator.items()), total)
        return polynomials.from_coefficients(total.coeffs(), series_ring(1).generator(0))

    def regularity_index(self) -> int:
        """The least degree from which the function equals the polynomial; 0 for the zero series."""
        self._require_standard("a regularity index")
        return next(reversed(self.numerator), (-1,))[0] - len(self.denominator) + 1

    def function(self) -> HilbertFunction:
        self._require_standard("a Hilbert function as a whole")
        return HilbertFunction(self)

    def texts(self) -> tuple[str, list[str]]:
        """The printed numerator, and the printed factors of the denominator."""
        top = polynomial_text((str(fmpz(c)), _power_text(d)) for d, c in self.numerator.items())
        counts = Counter(self.denominator) or {(1,): 0}
        return top, [f"(1-{_power_text(d)})" + f"^{count}" * (count != 1) for d, count in counts.items()]

    def __hash__(self) -> int:
        return hash(self.denominator)

    def __str__(self) -> str:
        top, factors = self.texts()
        return f"({top}) / " + (factors[0] if self.is_standard else f"( {'*'.join(factors)} )")

    __repr__ = __str__


def _power_text(degree: Degree) -> str:
    names = ["t"] if len(degree) == 1 else [f"t[{k}]" for k in range(1, len(degree) + 1)]
    powers = ((name, fmpz(e)) for name, e in zip(names, degree, strict=True) if e)
    return "*".join(name if e == 1 else f"{name}^{e}" if e > 0 else f"{name}^({e})" for name, e in powers)


@dataclass(frozen=True)
class HilbertFunction:
    """Of a standard grading: some first values, and then a polynomial."""

    series: HilbertSeries

    def first_values(self) -> tuple[dict[int, int], int]:
        """The values before the polynomial takes over, and the degree at which it does."""
        values = self.series.values_below(max(self.series.regularity_index(), 0))
        return values, max(values, default=-1) + 1

    def __str__(self) -> str:
        values, start = self.first_values()
        lines = [f"H({d}) = {fmpz(value)}" for d, value in values.items()]
        return "\n".join([*lines, f"H(t) = {self.series.polynomial()}   for t >= {start}"])

    __repr__ = __str__


def _leads(ideal: Ideal, ring: PolynomialRing) -> list[Exponents]:
    """Leading terms for DegRevLex. Monomials need no basis."""
    n = ring.nvars
    if ideal.has_generators and all(len(g.poly) < 2 for g in ideal.generators):
        return [t[:n] for g in ideal.generators for t, _ in ring.ambient.terms(g.poly)]
    return [t[:n] for t in ideal.ambient.leading_exponents(degrees.cheapest_order(ring)) if not any(t[n:])]


def _numerator(ideal: Ideal) -> tuple[Counter[Degree], Weights]:
    """Macaulay: the quotient by a homogeneous ideal has the series of that by its leading terms."""
    ideal = ideal.lifted()
    ring = degrees.require_homogeneous(ideal, _PURPOSE, _ADVICE)
    return Counter(multigraded_numerator(_leads(ideal, ring), degrees.grading(ring))), degrees.grading(ring)


def of_quotient(ideal: Ideal) -> HilbertSeries:
    return HilbertSeries.of(*_numerator(ideal))


def of_ideal(ideal: Ideal) -> HilbertSeries:
    whole, grading = _numerator(degrees.relations(ideal.ring))
    whole.subtract(_numerator(ideal)[0])
    return HilbertSeries.of(whole, grading)


def of_leading_module(
    ring: PolynomialRing, parts: Iterable[tuple[Degree, Sequence[Exponents]]]
) -> HilbertSeries:
    """Of a direct sum of shifted monomial ideals."""
    total: Counter[Degree] = Counter()
    for shift, leads in parts:
        total[shift] += 1
        for d, c in multigraded_numerator(leads, degrees.grading(ring)).items():
            total[degrees.degree_sum(shift, d)] -= c
    return HilbertSeries.of(total, degrees.grading(ring))


def affine(ideal: Ideal) -> HilbertSeries:
    """It counts the quotient up to each total degree, as one more indeterminate would."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("an affine Hilbert series")
    ones = (1,) * ring.nvars
    return HilbertSeries.of(multigraded_numerator(_leads(ideal, ring), (ones,)), ((*ones, 1),))
