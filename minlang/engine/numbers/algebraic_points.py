"""Points with algebraic coordinates, held exactly: as rational functions of a root of one polynomial."""

from __future__ import annotations

from collections.abc import Callable
from math import prod

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from minlang.caching import cached_property
from minlang.engine.groebner.basis import Basis
from minlang.engine.numbers.complex_roots import ComplexRoot, complex_roots
from minlang.engine.numbers.intervals import RealRoot, roots_of_irreducible
from minlang.engine.numbers.refinement import FIRST_PRECISION
from minlang.engine.numbers.substitution import Parametrisation
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import rational_terms
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly
from minlang.engine.polynomials.univariates import as_sparse, numerator_of
from minlang.engine.zerodim.minpoly import factors
from minlang.engine.zerodim.quotient import Quotient


class Orbit:
    """Conjugate points: those of a parametrisation whose polynomial is irreducible."""

    def __init__(
        self, parametrisation: Parametrisation, multiplicity: int, algebra: Callable[[], Quotient]
    ) -> None:
        """The points are among those of the algebra, which is needed only for minimal polynomials."""
        self.parametrisation = parametrisation
        self.polynomial = parametrisation.polynomial
        self.multiplicity = multiplicity
        self.algebra = algebra
        self.lost_bits = 32 + self.polynomial.degree()  # to cancellation, as far as is known
        self._values: dict[str, fmpq | None] = {}

    @cached_property
    def rationals(self) -> list[fmpq | None]:
        """Conjugates share their rational coordinates; None for the others."""
        return self.parametrisation.rational_coordinates()

    def rational(self, f: Poly, g: Poly | None = None) -> fmpq | None:
        if (key := f"{f},{g}") not in self._values:
            self._values[key] = self.parametrisation.rational_value(f, g)
        return self._values[key]

    def minimal_polynomials(self, f: Poly) -> list[fmpz_poly]:
        """Those of f at the points of the algebra. One of them is its minimal polynomial on the orbit."""
        algebra = self.algebra()
        return [numerator_of(q) for q, _ in factors(algebra, algebra.element(f))]

    def points(self, precision: int = FIRST_PRECISION, *, only_real: bool = False) -> list[AlgebraicPoint]:
        """By their roots: the real ones first, in increasing order. The precision is a hint."""
        if only_real or self.polynomial.degree() == 1:
            return [AlgebraicPoint(self, root) for root in roots_of_irreducible(self.polynomial)]
        found = complex_roots(self.polynomial, precision + 2 * self.lost_bits)
        return [AlgebraicPoint(self, root) for root in found]


class AlgebraicPoint:
    """The methods take polynomials over QQ in its coordinates. `value_at` makes an exact number of one."""

    def __init__(self, orbit: Orbit, root: RealRoot | ComplexRoot) -> None:
        self.orbit = orbit
        self.multiplicity = orbit.multiplicity
        # The root is a linear form in the coordinates, and they are rational functions of it.
        self.is_real = isinstance(root, RealRoot) or root.is_real
        self._root = root
        self._accuracy, self._coordinates = 0, list[arb | acb]()

    def coordinates(self, bits: int) -> list[arb | acb]:
        """Balls of that relative accuracy."""
        orbit = self.orbit
        while self._accuracy < bits:
            with ctx.workprec(precision := bits + orbit.lost_bits):
                balls = self._evaluated(self._root.ball(precision))
            accuracy = min((z.rel_accuracy_bits() for z in balls), default=bits)
            if accuracy >= bits:
                self._accuracy, self._coordinates = accuracy, balls
            else:
                orbit.lost_bits += bits - accuracy + 32 if accuracy > 0 else precision
        return self._coordinates

    def _evaluated(self, t: arb | acb) -> list[arb | acb]:
        parametrisation = self.orbit.parametrisation
        denominator = parametrisation.denominator(t)
        pairs = zip(self.orbit.rationals, parametrisation.numerators, strict=True)
        return [g(t) / denominator if c is None else arb(c) for c, g in pairs]

    def enclosure(self, f: Poly, precision: int) -> acb:
        """Holds the value, and shrinks to it as the precision grows."""
        coordinates = self.coordinates(precision)
        with ctx.workprec(precision):
            terms = (
                prod((z**e for z, e in zip(coordinates, exponents, strict=True) if e), start=arb(c))
                for exponents, c in rational_terms(f)
            )
            return acb(sum(terms))

    def vanishes(self, f: Poly) -> bool:
        return bool(self.enclosure(f, FIRST_PRECISION).contains(0)) and self.orbit.rational(f) == 0


def orbit_of_roots(q: fmpz_poly) -> Orbit:
    """The roots of an irreducible polynomial, as points with one coordinate."""

    def field() -> Quotient:
        return Quotient(Basis(System.from_polynomials(0, degrevlex(1), [as_sparse(fmpq_poly(q))])))

    return Orbit(Parametrisation(q, [fmpz_poly([0, 1])], fmpz_poly([1])), 1, field)
