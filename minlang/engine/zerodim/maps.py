"""Ideals that are kernels of maps into quotient algebras: intersections, colons, preimages, points.

A candidate over QQ is proved by mapping it exactly to zero. Its standard monomials were independent at a
prime, so they are independent over QQ, and the kernel can be no larger.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

from flint import fmpq, fmpq_mat

from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.criterion import reduces_to_zero
from minlang.engine.groebner.forms import Form, substitute
from minlang.engine.linear import backend_for
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.orders import TermOrder, degrevlex
from minlang.engine.polynomials.residues import Fractions, residues
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.systems import Terms
from minlang.engine.polynomials.types import Poly, Scalar
from minlang.engine.zerodim.quotient import ElementImage, Quotient, Reductions
from minlang.engine.zerodim.relations import CyclicModule, annihilator


@dataclass(frozen=True)
class Map:
    """g -> g(images) * factor, into an algebra. No images means the indeterminates, and no factor 1."""

    target: Quotient
    images: Sequence[Poly] | None = None
    factor: Poly | None = None

    def summand(self) -> _Summand:
        target = self.target
        images = target.ring.indeterminates() if self.images is None else self.images
        factor = target.ring.constant(1) if self.factor is None else self.factor
        return _Summand(
            target.reductions, [target.element(f).image for f in images], target.element(factor).image
        )

    def kills(self, candidate: Basis) -> bool:
        basis = self.target.basis
        xs = basis.ring.indeterminates()
        images = xs if self.images is None else list(self.images)
        sources = [images.index(x) if x in images else None for x in xs]
        if self.factor is None and len(sources) - sources.count(None) == len(
            images
        ):  # distinct indeterminates
            return reduces_to_zero(candidate.system.placed(basis.system.order, sources), basis)
        rows = [(row, 1) for row in candidate.system.rows()]
        return not any(terms for terms, _ in substitute(0, rows, self._forms_of_support(candidate)))

    def _forms_of_support(self, candidate: Basis) -> dict[int, Form]:
        basis, monomials = self.target.basis, candidate.system.monomials
        images = [
            basis.form(f) for f in (basis.ring.indeterminates() if self.images is None else self.images)
        ]
        forms = {0: basis.form(basis.ring.constant(1) if self.factor is None else self.factor)}
        for monomial in sorted(candidate.system.shape.support):
            chain = []
            while monomial not in forms:
                chain.append(max(x for x, e in enumerate(monomials.unpack(monomial)) if e))
                monomial -= monomials.units[chain[-1]]
            for x in reversed(chain):
                product = _product(forms[monomial], images[x])
                monomial += monomials.units[x]
                (forms[monomial],) = basis.table.reduce([product])
        return forms


def _product(a: Form, b: Form) -> Form:
    terms: Terms = {}
    for shift, factor in b[0].items():
        for m, c in a[0].items():
            terms[m + shift] = terms.get(m + shift, 0) + c * factor
    return terms, a[1] * b[1]


@dataclass(frozen=True)
class _Summand:
    reductions: Reductions
    images: Sequence[ElementImage]
    factor: ElementImage


def _direct_sum(summands: Sequence[_Summand], p: int) -> CyclicModule | None:
    start, blocks = residues(p, []), []
    for summand in summands:
        algebra = summand.reductions.at(p)
        if algebra is None or (factor := summand.factor.vector(algebra)) is None:
            return None
        start.extend(factor)
        blocks.append([image.operator(algebra) for image in summand.images])
        if None in blocks[-1]:
            return None
    return CyclicModule(list(zip(*blocks, strict=True)), start)


def common_kernel(stage: str, maps: Sequence[Map], order: TermOrder) -> Basis:
    source = partial(_direct_sum, [each.summand() for each in maps])
    characteristic = maps[0].target.characteristic
    return annihilator(
        stage, characteristic, source, order, lambda found, _: all(m.kills(found) for m in maps)
    )


def vanishing_basis(ring: AmbientRing, points: Sequence[Sequence[Scalar]]) -> Basis:
    """The DegRevLex basis of the ideal of one or more points."""
    p = ring.characteristic
    given: list[list[Any]] = [[int(c) % p if p else c for c in point] for point in points]
    coordinates = [Fractions(*cleared(column)) for column in zip(*given, strict=True)]
    source = partial(_functions_on_points, coordinates, len(points))
    return annihilator(
        "ideal of points", p, source, degrevlex(ring.nvars), lambda found, _: vanishes(found, given)
    )


def _functions_on_points(coordinates: Sequence[Fractions], count: int, p: int) -> CyclicModule | None:
    columns = [values for column in coordinates if (values := column.modulo(p)) is not None]
    if len(columns) < len(coordinates):
        return None
    return CyclicModule([[backend_for(p).diagonal(column)] for column in columns], residues(p, [1] * count))


def vanishes(candidate: Basis, points: Sequence[Sequence[fmpq]]) -> bool:
    shape = candidate.system.shape
    values = fmpq_mat(
        [[prod(map(pow, point, exponents)) for point in points] for exponents in shape.exponents]
    )
    rows = (fmpq_mat([[row.get(m, 0) for m in shape.support]]) for row in candidate.system.rows())
    return not any(any((row * values).entries()) for row in rows)
