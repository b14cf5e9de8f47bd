"""Radicals and primary decomposition of finite algebras over k(t) (sections 4.1 to 4.5 of the paper).

Where no denominator of the reduced basis vanishes, the algebra has a fibre over k with the same monomial
basis, and characteristic polynomials specialise. So a fibre that is reduced, or a field, proves the same of
the algebra. Otherwise the fibre suggests which minimal polynomial over k(t) is worth computing.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from math import prod
from random import Random
from typing import cast

from minlang import tuning
from minlang.engine.factoring.multivariate import factors
from minlang.engine.groebner.basis import Basis
from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.inseparability import distinct_roots, frobenius_kernel, separable_degree
from minlang.engine.parametric.minpoly import minimal_polynomial
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.zerodim import decomposition, minpoly, radical
from minlang.engine.zerodim.quotient import Quotient
from minlang.facts import IS_PRIMARY, IS_RADICAL, Fact, Facts

Factors = list[tuple[FractionPoly, int]]
_THINNER = Fact["ParametricQuotient | None"]("quotient by some nilpotents")


class Fibre:
    """The algebra at a point of k^m."""

    def __init__(self, basis: ParametricBasis, point: list[int]) -> None:
        self._point = point
        self._ring = ambient_ring(basis.ring.characteristic, basis.ring.nvars)
        values, order = list(map(self._value, basis.polynomials)), degrevlex(self._ring.nvars)
        self._algebra = Quotient(Basis(System.from_polynomials(self._ring.characteristic, order, values)))
        self._factors: dict[FractionPoly, list[tuple[Univariate, int]]] = {}

    def _value(self, f: FractionPoly) -> Poly:
        numerator = self._ring.from_terms({t: c(*self._point) for t, c in f.parts.items()})
        return numerator / f.denominator(*self._point)

    def factors(self, f: FractionPoly) -> list[tuple[Univariate, int]]:
        """Of the minimal polynomial of an element without a denominator."""
        if f not in self._factors:
            self._factors[f] = minpoly.factors(self._algebra, self._algebra.element(self._value(f)))
        return self._factors[f]

    def is_reduced(self) -> bool:
        return radical.is_reduced(self._algebra)

    def is_field(self) -> bool:
        return self.is_reduced() and decomposition.is_local(self._algebra)

    def degree(self, f: FractionPoly) -> int:
        return int(sum(g.degree() * e for g, e in self.factors(f)))

    def splitting(self, elements: Iterable[FractionPoly]) -> list[FractionPoly]:
        """Those that split it, the least degree first. There are none once one generates a field."""
        found = []
        for f in elements:
            if len(self.factors(f)) > 1:
                found.append(f)
            elif self.degree(f) == self._algebra.dimension:
                break
        return sorted(found, key=self.degree)


class ParametricQuotient:
    """k(t)[x]/I for a proper zero-dimensional I, by its DegRevLex basis, with what has been proved of it."""

    def __init__(self, basis: ParametricBasis, *, is_field: bool = False) -> None:
        self.basis, self.ring, self.dimension = basis, basis.ring, basis.colength
        leads = set(basis.leading_exponents)
        self._generators = [x for x in self.ring.indeterminates() if x.monomial(0) not in leads]
        self.facts = Facts()
        if is_field or self.dimension == 1:
            self.facts.learn(IS_RADICAL, True)
            self.facts.learn(IS_PRIMARY, True)
        self._known_fibres: dict[int, Fibre | None] = {}

    def _fibres(self) -> Iterator[Fibre]:
        """A small field may have no good point."""
        p = self.ring.characteristic
        for k in range(tuning.PARAMETER_POINTS):
            if k not in self._known_fibres:
                random = Random(k)
                point = [
                    random.randrange(p or tuning.PARAMETER_COORDINATE) for _ in range(self.ring.nparameters)
                ]
                is_good = all(g.denominator(*point) for g in self.basis.polynomials)
                self._known_fibres[k] = Fibre(self.basis, point) if is_good else None
            if (fibre := self._known_fibres[k]) is not None:
                yield fibre

    def _likely_fibres(self) -> Iterator[Fibre]:
        """Over QQ nearly every fibre is like the algebra, and over a finite field only some are."""
        return islice(self._fibres(), tuning.PARAMETER_POINTS if self.ring.characteristic else 1)

    def factors(self, f: FractionPoly) -> Factors:
        """Of the minimal polynomial of f."""

        def found() -> Factors:
            minimal = minimal_polynomial(self.basis, f)
            joint = [
                (minimal.ring.separated(g), e) for g, e in factors(minimal.ring.joint, minimal.numerator)
            ]
            return [(g / g.coefficient(0), e) for g, e in joint if not g.is_constant()]

        return self.facts.find(Fact[Factors]("factors", f), found)

    # Radicals

    def radical(self) -> ParametricQuotient:
        thinner = None if self.is_reduced() else self.facts[_THINNER]
        return self if thinner is None else thinner.radical()

    def is_reduced(self) -> bool:
        return self.facts.find(IS_RADICAL, lambda: self.facts.find(_THINNER, self._thinner) is None)

    def _thinner(self) -> ParametricQuotient | None:
        """The quotient by some nilpotents, or None if there are none."""
        if any(fibre.is_reduced() for fibre in self._likely_fibres()):
            return None
        xs = list(self._generators)
        if (first := next(self._fibres(), None)) is not None:
            xs.sort(key=lambda x: (all(e == 1 for _, e in first.factors(x)), first.degree(x)))
        for x in xs:
            if any(e > 1 for _, e in self.factors(x)):
                (g, _), *others = self.factors(x)
                return ParametricQuotient(
                    self.basis.extended([self.basis.value(prod((h for h, _ in others), start=g), x)])
                )
            if any(fibre.is_reduced() for fibre in islice(self._fibres(), 2)):
                return None  # the first point was a special one
        if all(g.derivative(0) for x in xs for g, _ in self.factors(x)):
            return None  # Seidenberg's lemma, which needs separable polynomials
        kernel = frobenius_kernel(self.basis)
        return ParametricQuotient(kernel) if kernel.colength < self.dimension else None

    # Components

    def is_local(self) -> bool:
        return self.facts.find(IS_PRIMARY, lambda: self._splitting_element() is None)

    def _splitting_element(self) -> FractionPoly | None:
        """An element whose minimal polynomial has coprime factors, or None if the algebra is local."""
        if self.facts.shows(IS_PRIMARY):
            return None
        for f in self._promising_elements():
            if len(self.factors(f)) > 1:
                return f
            if self.factors(f)[0][0].total_degree() == self.dimension:
                self.facts.learn(IS_RADICAL, True)
                return None
        if self._has_field_among(self._likely_fibres()):
            return None
        if self.radical() is not self:
            return self.radical()._splitting_element()
        if self._has_field_among(islice(self._fibres(), 2)):
            return None
        points = separable_degree(self.basis)
        for f in self._forms():
            (g, _), *others = self.factors(f)
            if others:
                return f
            if distinct_roots(self.ring.characteristic, [e for (e,) in g.parts]) == points:
                return None  # f separates the points, and they are all conjugate
        raise AssertionError("the forms ran out")

    def _has_field_among(self, fibres: Iterable[Fibre]) -> bool:
        if is_field := any(fibre.is_field() for fibre in fibres):
            self.facts.learn(IS_RADICAL, True)
        return is_field

    def _promising_elements(self) -> Iterator[FractionPoly]:
        """Indeterminates whose minimal polynomials are in the basis, then those that split the fibres."""
        for g in self.basis.polynomials:
            if g.total_degree() > 1 and len(used := [i for i, e in enumerate(g.degrees()) if e]) == 1:
                yield self.ring.indeterminate(used[0])
        yield from self._splitting(self._generators[::-1])

    def _forms(self) -> Iterator[FractionPoly]:
        xs = self._generators
        yield from self._splitting([x + y for i, x in enumerate(xs) for y in xs[:i]])
        yield from linear_forms(xs)

    def _splitting(self, elements: Sequence[FractionPoly]) -> Iterator[FractionPoly]:
        for first in islice(self._fibres(), 1):
            for f in first.splitting(elements):
                if all(len(fibre.factors(f)) > 1 for fibre in self._likely_fibres()):
                    yield f

    def components(self) -> list[ParametricQuotient]:
        """The local algebras of which this is the product."""
        f = self._splitting_element()
        self.facts.learn(IS_PRIMARY, f is None)
        return [self] if f is None else [local for part in self._split(f) for local in part.components()]

    def _split(self, f: FractionPoly) -> Iterator[ParametricQuotient]:
        """I + (g(f)) for each prime power g in the minimal polynomial of f.

        Their colengths add up to the dimension, so upper bounds that do so are exact.
        """
        found = self.factors(f)
        values = [self.basis.value(g**e, f) for g, e in found]
        sizes = list(map(self.basis.colength_bound, values))
        if None in sizes or sum(filter(None, sizes)) != self.dimension:
            sizes = [None] * len(values)
        for (g, _), value, size in zip(found, values, sizes, strict=True):
            basis = self.basis.extended([value], size)
            part = ParametricQuotient(basis, is_field=basis.colength == g.total_degree())
            if self.facts.shows(IS_RADICAL):
                part.facts.learn(IS_RADICAL, True)
            yield part


def linear_forms(indeterminates: Sequence[Poly]) -> Iterator[FractionPoly]:
    """The sums of c^i*x_i, for c = 0, 1, ..., or for c in k[t] if k is finite."""
    xs = cast("Sequence[FractionPoly]", indeterminates)
    ring, p = xs[0].ring, xs[0].ring.characteristic
    for n in count():
        c, power = ring.constant(0 if p else n), ring.constant(1)
        while p and n:
            n, digit = divmod(n, p)
            c, power = c + power * digit, power * ring.indeterminate(ring.nvars)
        yield sum((x * c**i for i, x in enumerate(reversed(xs[:-1]), 1)), xs[-1])
