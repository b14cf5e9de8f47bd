"""Radicals and primary decomposition of finite algebras over k(t) (sections 4.1 to 4.5 of the paper).

Where no denominator of the reduced basis vanishes, the algebra has a fibre over k with the same monomial
basis, and characteristic polynomials specialise. So a fibre that is reduced, or a field, proves the same of
the algebra. Otherwise the fibre suggests which minimal polynomial over k(t) is worth computing.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, islice
from math import prod
from random import Random

from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.coefficients import product
from minlang.engine.parametric.factoring import factors
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.relations import minimal_polynomial, relations
from minlang.engine.parametric.rows import DENOMINATOR, Row
from minlang.engine.polynomials.flat import Poly, Univariate, flat_ring
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.univariates import factor_univariate

Factors = list[tuple[FractionPoly, int]]

_POINTS = 8
_COORDINATE = 1_000


class Fibre:
    """The algebra at a point of k^m."""

    def __init__(self, basis: ParametricBasis, point: list[int]) -> None:
        self._point = point
        self._ring = flat_ring(basis.ring.characteristic, basis.ring.nvars)
        self.ideal = FlatIdeal.of_reduced(self._ring, [self.value(g) for g in basis.polynomials])

    def value(self, f: FractionPoly) -> Poly:
        denominator = f.denominator(*self._point)
        return self._ring.from_terms({t: c(*self._point) for t, c in f.parts.items()}) / denominator

    def factors(self, f: FractionPoly) -> list[tuple[Univariate, int]]:
        """Of the minimal polynomial of an element without a denominator."""
        return factor_univariate(self.ideal.minimal_polynomial(self.value(f)))


class Algebra:
    """k(t)[x]/I for a proper zero-dimensional I, by its DegRevLex basis, with what has been proved of it."""

    def __init__(self, basis: ParametricBasis, *, is_field: bool = False) -> None:
        self.basis, self.ring, self.dimension = basis, basis.ring, basis.colength
        self._is_field = is_field or self.dimension == 1
        self._is_local = self._is_field
        self._radical: Algebra | None = self if self._is_field else None
        self._factors: dict[FractionPoly, Factors] = {}

    @cached_property
    def _unsolved(self) -> list[FractionPoly]:
        """The indeterminates that are not linear in others. They generate the algebra."""
        return [x for x in self.ring.indeterminates() if x.monomial(0) not in self.basis.leading_exponents]

    @cached_property
    def _fibre(self) -> Fibre | None:
        return next(self._fibres(), None)

    def _fibres(self) -> Iterator[Fibre]:
        """A small field may have no good point."""
        random, p = Random(self.dimension), self.ring.characteristic
        for _ in range(_POINTS):
            point = [random.randrange(p or _COORDINATE) for _ in range(self.ring.nparameters)]
            if all(g.denominator(*point) for g in self.basis.polynomials):
                yield Fibre(self.basis, point)

    def factors(self, f: FractionPoly) -> Factors:
        """Of the minimal polynomial of f."""
        if f not in self._factors:
            minimal = minimal_polynomial(self.basis, f)
            line = minimal.ring
            found = [(line.separated(g), e) for g, e in factors(line.joint, minimal.numerator)]
            self._factors[f] = [(g / g.coefficient(0), e) for g, e in found if not g.is_constant()]
        return self._factors[f]

    # Radicals

    def radical(self) -> Algebra:
        if self._radical is None:
            thinner = self._thinner()
            self._radical = self if thinner is None else thinner.radical()
        return self._radical

    def is_reduced(self) -> bool:
        if self._radical is None and self._thinner() is None:
            self._radical = self
        return self._radical is self

    def _thinner(self) -> Algebra | None:
        """The quotient by some nilpotents, or None if there are none."""
        xs, fibre = list(self._unsolved), self._fibre
        if fibre is not None:
            if any(other.ideal.is_radical() for other in self._likely_fibres()):
                return None
            xs.sort(key=lambda x: _repetition(fibre.factors(x)))
        for x in xs:
            found = self.factors(x)
            if any(e > 1 for _, e in found):
                squarefree = prod((g for g, _ in found[1:]), start=found[0][0])
                return Algebra(self.basis.extended([self.basis.value(squarefree, x)]))
        if all(g.derivative(0) for x in xs for g, _ in self.factors(x)):
            return None  # Seidenberg's lemma, which needs separable polynomials
        kernel = frobenius_kernel(self.basis)
        return Algebra(kernel) if kernel.colength < self.dimension else None

    def _likely_fibres(self) -> Iterator[Fibre]:
        """Over QQ nearly every fibre is like the algebra, and over a finite field only some are."""
        if self._fibre is not None:
            yield self._fibre
        if self.ring.characteristic:
            yield from islice(self._fibres(), 1, None)

    # Components

    def is_local(self) -> bool:
        return self._splitting_element is None

    @cached_property
    def _splitting_element(self) -> FractionPoly | None:
        """An element whose minimal polynomial has coprime factors, or None if the algebra is local."""
        if self._is_local:
            return None
        for g in self.basis.polynomials:  # one in a single indeterminate is its minimal polynomial
            if g.total_degree() > 1 and len(used := [i for i, e in enumerate(g.degrees()) if e]) == 1:
                found = self.factors(x := self.ring.indeterminate(used[0]))
                if len(found) > 1 or g.total_degree() == self.dimension:
                    return x if len(found) > 1 else None
        if any(fibre.ideal.is_maximal() for fibre in self._likely_fibres()):
            self._radical = self
            return None
        for f in self._promising_elements():
            if len(self.factors(f)) > 1:
                return f
        reduced = self.radical()
        if reduced is not self:
            return reduced._splitting_element
        points = separable_degree(self.basis)
        for f in linear_forms(self._unsolved):
            (g, _), *others = self.factors(f)
            if others:
                return f
            if distinct_roots(self.ring.characteristic, [e for (e,) in g.parts]) == points:
                return None  # f separates the points, and they are all conjugate
        raise AssertionError("the forms ran out")

    def _promising_elements(self) -> Iterator[FractionPoly]:
        """Those that split the fibre: the simplest first, and among them those of least degree."""
        if (fibre := self._fibre) is None:
            return
        xs = self._unsolved
        for group in (xs, [x + y for i, x in enumerate(xs) for y in xs[:i]]):
            studied = [(f, found) for f in group if len(found := fibre.factors(f)) > 1]
            yield from (f for f, _ in sorted(studied, key=lambda pair: _degree(pair[1])))
            if self.ring.characteristic or not fibre.ideal.is_radical() or fibre.ideal.is_primary():
                return

    def components(self) -> list[Algebra]:
        """The local algebras of which this is the product."""
        f = self._splitting_element
        return [self] if f is None else [local for part in self._split(f) for local in part.components()]

    def _split(self, f: FractionPoly) -> list[Algebra]:
        """I + (g(f)) for each prime power g in the minimal polynomial of f.

        Their colengths add up to the dimension, so upper bounds that do so are exact.
        """
        found = self.factors(f)
        values = [self.basis.value(g**e, f) for g, e in found]
        sizes = list(map(self.basis.colength_bound, values))
        if None in sizes or sum(filter(None, sizes)) != self.dimension:
            sizes = [None] * len(values)
        parts = []
        for (g, _), value, size in zip(found, values, sizes, strict=True):
            basis = self.basis.extended([value], size)
            parts.append(Algebra(basis, is_field=basis.colength == g.total_degree()))
        return parts


def _degree(found: list[tuple[Univariate, int]]) -> int:
    return int(sum(g.degree() * e for g, e in found))


def _repetition(found: list[tuple[Univariate, int]]) -> tuple[bool, int]:
    return all(e == 1 for _, e in found), _degree(found)


def linear_forms(xs: Sequence[FractionPoly]) -> Iterator[FractionPoly]:
    """The sums of c^i*x_i, for c = 0, 1, ..., or for c in k[t] if k is finite."""
    ring, p = xs[0].ring, xs[0].ring.characteristic
    for n in count():
        c, power = ring.constant(0 if p else n), ring.constant(1)
        while p and n:
            n, digit = divmod(n, p)
            c, power = c + power * digit, power * ring.indeterminate(ring.nvars)
        yield sum((x * c**i for i, x in enumerate(reversed(xs[:-1]), 1)), xs[-1])


def distinct_roots(p: int, exponents: Sequence[int]) -> int:
    """Of an irreducible polynomial with these exponents, in characteristic p."""
    step = 1
    while p and all(e % (step * p) == 0 for e in exponents):
        step *= p
    return max(exponents) // step


def separable_degree(reduced: ParametricBasis) -> int:
    """The number of points over the algebraic closure: the dimension of the algebra of high p-th powers."""
    p = reduced.ring.characteristic
    while 0 < p <= reduced.colength:
        images = [x**p for x in reduced.ring.indeterminates()]
        powers = relations("separable part", reduced, images, reduced.order)
        if powers.colength == reduced.colength:
            break
        reduced = powers
    return reduced.colength


def frobenius_kernel(basis: ParametricBasis) -> ParametricBasis:
    """The f with f^p in the ideal, which is the ideal itself only if that is radical.

    The p-th power of the sum of c_m*m is the sum of c_m^p*m^p. The t^a with all exponents under p are a basis
    of k(t) over its p-th powers, so taking p-th roots of the coordinates in it leaves linear equations for
    the c_m.
    """
    ring, p = basis.ring, basis.ring.characteristic
    columns: dict[tuple[int, Exponents], int] = {}

    def roots(form: Row) -> Row:
        groups: dict[int, dict[Exponents, Poly]] = {}
        scale = form[DENOMINATOR] ** (p - 1)
        for m, value in form.items():
            for t, c in ring.coefficients.terms(product(value, scale)) if m >= 0 else ():
                column = columns.setdefault((m, tuple(e % p for e in t)), len(columns))
                groups.setdefault(column, {})[tuple(e // p for e in t)] = c
        row = {column: ring.coefficients.from_terms(terms) for column, terms in groups.items()}
        return row | {DENOMINATOR: form[DENOMINATOR]}

    images = [x**p for x in ring.indeterminates()]
    return relations("Frobenius kernel", basis, images, basis.order, coordinates=roots)
