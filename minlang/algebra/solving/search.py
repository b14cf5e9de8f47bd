"""The points in a finite field of a system of positive dimension, found one coordinate at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product
from random import Random
from typing import Any

import flint

from minlang import limits, tuning
from minlang.algebra.components.structure import minimal_primes
from minlang.algebra.factoring.simple_extension import simple_extension
from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.ideals.quotient_algebra import field_degree
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, polynomials
from minlang.caching import cached_property
from minlang.control.reporting import reporter
from minlang.engine import WORD, Exponents, lex
from minlang.errors import LimitError

Number = Any  # an element of FLINT's field
Equation = dict[Exponents, Number]

_MOST = limits.QUOTIENT_DIMENSION


def searched_points(ideal: Ideal, ring: PolynomialRing) -> list[tuple[RingElement, ...]]:
    field = _Field(ring.base)
    equations = [field.equation(g) for g in _generators(ideal, ring, field)]
    reporter.stage("searching the field")
    points = list(islice(_points(field, equations, ring.nvars), _MOST + 1))
    if len(points) > _MOST:
        raise _too_many(f"more than {_MOST:,} solutions")
    return [tuple(map(field.element, point)) for point in points]


def _generators(ideal: Ideal, ring: PolynomialRing, field: _Field) -> Sequence[RingElement]:
    """Any give the right points. With a Lex basis, few choices of the last coordinates lead nowhere."""
    if field.size**ring.nvars <= tuning.SEARCHED_POINTS:
        return ideal.generators
    if field.size <= tuning.FIELD_EQUATION_SIZE:
        ideal += Ideal(ring, [x**field.size - x for x in ring.indeterminates()])
        if (count := ideal.ambient.multiplicity() // field_degree(ring.base)) > _MOST:
            raise _too_many(f"{flint.fmpz(count)} solutions")
    in_lex = PolynomialRing(ring.base, ring.symbols, lex(ring.nvars))
    return Ideal.computed(in_lex, _searchable(ideal, ring, field).ambient).groebner_basis()


def _searchable(ideal: Ideal, ring: PolynomialRing, field: _Field) -> Ideal:
    """An ideal with the same points in the field, of a dimension that can be searched."""
    if field.size ** ideal.ambient.dimension() <= _MOST:
        return ideal
    primes = minimal_primes(ideal)
    if primes == [ideal]:
        primes = [_descended(ideal, ring, field)]
    return Ideal.intersection(*(_searchable(prime, ring, field) for prime in primes))


def _descended(prime: Ideal, ring: PolynomialRing, field: _Field) -> Ideal:
    """If a prime splits over an extension K(w), its points over K lie on all the conjugate parts. So they
    solve each coefficient in w of one part. If it never splits, it has about q^dimension (Lang and Weil)."""
    dimension, n = prime.ambient.dimension(), ring.nvars
    w = own_indeterminate(ring.base, ring.symbols)
    wider = PolynomialRing(ring.base, [*ring.symbols, *polynomials.ring_of(w).symbols])
    for r, _ in flint.fmpz(prime.ambient.degree()).factor():
        modulus = polynomials.from_coefficients(field.irreducible(int(r)), wider.generator(n))
        generators = [polynomials.moved_by_name(g, wider) for g in prime.generators]
        part, *conjugates = minimal_primes(Ideal(wider, [*generators, modulus]))
        if conjugates:
            remainders = map(Ideal(wider, [modulus]).normal_form, part.generators)
            coefficients = (c for g in remainders for _, c in polynomials.coefficients_in(g, [n]))
            return Ideal(ring, [polynomials.moved_by_name(c, ring) for c in coefficients])
    raise _too_many(
        f"a component of dimension {dimension}, so about {flint.fmpz(field.size)}^{dimension} solutions"
    )


def _too_many(what: str) -> LimitError:
    return LimitError(
        f"this system has {what} in its field, and the limit is {_MOST:,}; "
        "fix some unknowns by more equations"
    )


def _points(field: _Field, equations: Sequence[Equation], nvars: int) -> Iterator[tuple[Number, ...]]:
    stack: list[Iterator[tuple[list[Equation], tuple[Number, ...]]]] = [iter([(list(equations), ())])]
    while stack:
        if (step := next(stack[-1], None)) is None:
            stack.pop()
        elif len(step[1]) < nvars:
            stack.append(_choices(field, *step))
        else:
            yield step[1]


def _choices(
    field: _Field, equations: Sequence[Equation], chosen: tuple[Number, ...]
) -> Iterator[tuple[list[Equation], tuple[Number, ...]]]:
    """Each value that the equations in the last unknown alone allow it, with what is left of the others."""
    common, others = field.polynomials(0), []
    for equation in equations:
        if any(any(exponents[:-1]) for exponents in equation):
            others.append(equation)
        elif equation:
            coefficients = [0] * (max(equation)[-1] + 1)
            for exponents, c in equation.items():
                coefficients[exponents[-1]] = c
            common = common.gcd(field.polynomials(coefficients))
    for value in field.numbers if common.is_zero() else [root for root, _ in common.roots()]:
        yield [_substituted(equation, value) for equation in others], (value, *chosen)


def _substituted(equation: Equation, value: Number) -> Equation:
    result: Equation = {}
    for exponents, c in equation.items():
        rest = exponents[:-1]
        result[rest] = (c * value ** exponents[-1] if exponents[-1] else c) + result.get(rest, 0)
    return {exponents: c for exponents, c in result.items() if not c.is_zero()}


class _Field:
    """A user's finite field as FLINT's."""

    def __init__(self, field: Ring) -> None:
        self._field, p = field, field.characteristic
        self._extension = simple_extension(field) if field.ambient.nvars else None
        modulus: Any = [0, 1] if self._extension is None else list(map(int, self._extension.modulus.coeffs()))
        kind: Any = "FQ" if p >= WORD else "NMOD" if self._extension is None else "FQ_NMOD"
        self._context: Any = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(modulus), fq_type=kind)
        self._elements: dict[tuple[int, ...], RingElement] = {}
        self.polynomials: Any = flint.fq_default_poly_ctx(self._context)
        self.size = int(p ** field_degree(field))

    @cached_property
    def numbers(self) -> list[Number]:
        digits = product(range(self._field.characteristic), repeat=field_degree(self._field))
        return [self._context(list(coefficients)) for coefficients in digits]

    def irreducible(self, degree: int) -> list[RingElement]:
        """The coefficients of such a polynomial, the constant first."""
        random, p, k = Random(0), self._field.characteristic, field_degree(self._field)
        while True:
            lower = [self._context([random.randrange(p) for _ in range(k)]) for _ in range(degree)]
            if self.polynomials([*lower, 1]).is_irreducible():
                return [*map(self.element, lower), self._field.one]

    def equation(self, f: RingElement) -> Equation:
        """With the same values on the field, and exponents below its size."""
        terms, result = polynomials.terms(f), Equation()
        scalars = [c for _, c in terms]
        rows = (
            self._extension.in_theta(scalars) if self._extension and terms else [[c.scalar] for c in scalars]
        )
        for (exponents, _), row in zip(terms, rows, strict=True):
            reduced = tuple(e and (e - 1) % (self.size - 1) + 1 for e in exponents)
            result[reduced] = self._context(list(map(int, row))) + result.get(reduced, 0)
        return result

    def element(self, number: Number) -> RingElement:
        if (key := tuple(map(int, number.to_list()))) not in self._elements:
            extension = self._extension
            self._elements[key] = extension.from_theta(list(key)) if extension else self._field(sum(key))
        return self._elements[key]
