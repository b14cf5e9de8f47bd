"""Minimal polynomials of elements of P/I, over the field of coefficients of P."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, count
from typing import Literal

from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.ideals.quotient_algebra import QuotientAlgebra
from minlang.algebra.matrices import gauss
from minlang.algebra.matrices.arithmetic import dot
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, Symbol, polynomials
from minlang.errors import AlgebraError
from minlang.facts import Fact

Method = Literal["auto", "def", "mat", "elim"]


def own_indeterminate(field: Ring, avoided: Sequence[Symbol] = ()) -> RingElement:
    """The z of field[z], under another name if the field has a generator z, or z is avoided."""
    taken = {symbol.head for symbol in (*field.ambient_symbols, *avoided)}
    name = next(name for name in chain("zt", (f"z{i}" for i in count(1))) if name not in taken)
    return PolynomialRing(field, [Symbol(name)]).generator(0)


def minimal_polynomial(
    f: RingElement, ideal: Ideal, method: Method = "auto", checks: int | None = None
) -> list[RingElement]:
    """Its coefficients, the constant first. With `checks`, so many primes stand in for a proof."""
    if method != "auto" or checks is not None:
        return _found(f, ideal, method, checks)
    fact = Fact[list[RingElement]]("minimal polynomial", ideal.ring(f))
    return list(ideal.facts.find(fact, lambda: _found(f, ideal, method, checks)))


def _found(f: RingElement, ideal: Ideal, method: Method, checks: int | None) -> list[RingElement]:
    f, ideal = ideal.ring(f), ideal.lifted()
    ring = ideal.polynomial_ring("a minimal polynomial")
    f = RingElement(ring, f.poly)
    if method in ("def", "mat"):
        ideal.require_zero_dimensional("this method")
    if not ring.base.ambient.nvars:
        coefficients = polynomials.of_scalars(
            ring.base, ideal.ambient.minimal_coefficients(f.poly, method, checks)
        )
    elif method in ("def", "mat"):
        algebra = QuotientAlgebra(ideal, "this method")
        powers = _reduced_powers(f, algebra) if method == "def" else _matrix_powers(f, algebra)
        coefficients = gauss.first_dependency(ring.base, powers)
    else:
        coefficients = _by_elimination(f, ideal, ring) if method == "elim" else _by_kernel(f, ideal, ring)
    if not coefficients:
        raise AlgebraError(
            f"{f.quoted()} is transcendental modulo the ideal, so it has no minimal polynomial; "
            f"every element has one modulo a zero-dimensional ideal, but {ideal.dimension_text()}"
        )
    return coefficients


def _reduced_powers(f: RingElement, algebra: QuotientAlgebra) -> Iterator[tuple[RingElement, ...]]:
    power = algebra.ring.one
    while True:
        yield algebra.coordinates(power)
        power = algebra.ideal.normal_form(power * f)


def _matrix_powers(f: RingElement, algebra: QuotientAlgebra) -> Iterator[tuple[RingElement, ...]]:
    matrix, vector = algebra.multiplication_matrix(f, algebra.basis), algebra.coordinates(algebra.ring.one)
    while True:
        yield vector
        vector = tuple(dot(algebra.field, row, vector) for row in matrix.rows)


def _by_kernel(f: RingElement, ideal: Ideal, ring: PolynomialRing) -> list[RingElement]:
    """It generates the kernel of K[z] -> P/I, which the engine finds over the prime field."""
    images = [f.poly, *ring.ambient.indeterminates()[ring.nvars :]]
    kernel = Ideal.computed(own_indeterminate(ring.base).ring, ideal.ambient.preimage(images))
    return _generator_coefficients(kernel)


def _by_elimination(f: RingElement, ideal: Ideal, ring: PolynomialRing) -> list[RingElement]:
    # No name that a user can type is empty.
    larger = PolynomialRing(ring.base, [Symbol(""), *ring.symbols])
    z = larger.generator(0)
    image, *generators = (polynomials.moved_by_name(g, larger) for g in (f, *ideal.generators))
    graph = Ideal(larger, [z - image, *generators])
    return _generator_coefficients(graph.eliminate(range(1, larger.nvars)))


def _generator_coefficients(principal: Ideal) -> list[RingElement]:
    return [c for g in principal.groebner_basis() for c in polynomials.dense_coefficients(g, 0)]
