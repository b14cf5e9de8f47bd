"""Points with algebraic coordinates, held exactly: as rational functions of a root of one polynomial."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from math import prod

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from minlang.caching import cached_property
from minlang.engine.groebner.basis import Basis
from minlang.engine.numbers.complex_roots import ComplexRoot, complex_roots
from minlang.engine.numbers.intervals import RealRoot, roots_of_irreducible
from minlang.engine.numbers.substitution import Parametrisation
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import Poly, ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.zerodim.minpoly import factors
from minlang.engine.zerodim.quotient import Quotient

_FIRST_PRECISION = 64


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

    def points(self, precision: int = _FIRST_PRECISION, *, only_real: bool = False) -> list[AlgebraicPoint]:
        """By their roots: the real ones first, in increasing order. The precision is a hint."""
        if only_real or self.polynomial.degree() == 1:
            return [AlgebraicPoint(self, root) for root in roots_of_irreducible(self.polynomial)]
        found = complex_roots(self.polynomial, precision + 2 * self.lost_bits)
        return [AlgebraicPoint(self, root) for root in found]


class AlgebraicPoint:
    """The methods take polynomials over QQ in its coordinates. Balls settle what is not zero."""

    def __init__(self, orbit: Orbit, root: RealRoot | ComplexRoot) -> None:
        self.orbit = orbit
        self.multiplicity = orbit.multiplicity
        # The root is a linear form in the coordinates, and they are rational functions of it.
        self.is_real = isinstance(root, RealRoot) or root.is_real
        self._root = root
        self._accuracy, self._coordinates = 0, list[arb | acb]()

    @property
    def rationals(self) -> list[fmpq | None]:
        return self.orbit.rationals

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
        pairs = zip(self.rationals, parametrisation.numerators, strict=True)
        return [g(t) / denominator if c is None else arb(c) for c, g in pairs]

    def enclosure(self, f: Poly, precision: int) -> acb:
        """Holds the value, and shrinks to it as the precision grows."""
        coordinates = self.coordinates(precision)
        with ctx.workprec(precision):
            terms = (
                prod((z**e for z, e in zip(coordinates, exponents, strict=True) if e), start=arb(c))
                for exponents, c in f.terms()
            )
            return acb(sum(terms))

    def _enclosures(self, f: Poly, precision: int = _FIRST_PRECISION) -> Iterator[tuple[acb, int]]:
        return ((self.enclosure(f, precision << k), precision << k) for k in count())

    def value(self, f: Poly, bits: int) -> acb:
        """A ball of that relative accuracy, or exactly 0."""
        if self.vanishes(f):
            return acb(0)
        return next(z for z, _ in self._enclosures(f, bits + 16) if z.rel_accuracy_bits() >= bits)

    def rational(self, f: Poly, g: Poly | None = None) -> fmpq | None:
        """The value of f/g, if it is rational."""
        return self.orbit.rational(f, g)

    def vanishes(self, f: Poly) -> bool:
        return bool(self.enclosure(f, _FIRST_PRECISION).contains(0)) and self.rational(f) == 0

    def sign(self, f: Poly) -> int | None:
        """None if the value is not real."""
        z = self.value(f, 8)
        if z.is_zero():
            return 0
        if not z.imag.is_zero() and not (z.imag.contains(0) and self._has_real_value(f)):
            return None
        return 1 if z.real > 0 else -1

    def _has_real_value(self, f: Poly) -> bool:
        if self.rational(f) is not None:
            return True
        candidates = complex_roots(self.minimal_polynomial(f), _FIRST_PRECISION)
        for z, precision in self._enclosures(f):
            candidates = [root for root in candidates if z.overlaps(acb(root.ball(precision)))]
            if len(candidates) == 1:
                break
        return candidates[0].is_real

    def minimal_polynomial(self, f: Poly) -> fmpz_poly:
        """Irreducible and primitive: of the factors of f's in the algebra, only one vanishes here."""
        algebra = self.orbit.algebra()
        candidates = [q.numer() for q, _ in factors(algebra, algebra.element(f))]
        enclosures = self._enclosures(f)
        while len(candidates) > 1:
            z, precision = next(enclosures)
            with ctx.workprec(precision):
                candidates = [q for q in candidates if q(z).contains(0)]
        return fmpz_poly(candidates[0])


def roots(q: fmpz_poly) -> list[AlgebraicPoint]:
    """Of an irreducible polynomial, as points with one coordinate: the real ones first, increasing."""
    parametrisation = Parametrisation(q, [fmpz_poly([0, 1])], fmpz_poly([1]))
    return Orbit(parametrisation, 1, partial(_number_field, q)).points()


def _number_field(q: fmpz_poly) -> Quotient:
    f = ambient_ring(0, 1).from_terms({(k,): c for k, c in enumerate(fmpq_poly(q).coeffs()) if c})
    return Quotient(Basis(System.from_polynomials(0, degrevlex(1), [f])))
