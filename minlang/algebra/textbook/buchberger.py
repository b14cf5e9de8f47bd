"""Buchberger's algorithm, telling each step."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from operator import sub

from minlang.algebra.ideals import Ideal, division
from minlang.algebra.rings import RingElement, polynomials

_MOST_ELEMENTS = 20
_MOST_TERMS = 100
_MOST_DEGREE = 100


def s_polynomial(f: RingElement, g: RingElement) -> RingElement:
    ring = polynomials.ring_of(f)
    ring.base.require_field("an S-polynomial")
    (s, a), (t, b) = polynomials.leading_term(f), polynomials.leading_term(g)
    lcm = tuple(map(max, s, t))
    return (
        ring.power_product(tuple(map(sub, lcm, s))) * f / a
        - ring.power_product(tuple(map(sub, lcm, t))) * g / b
    )


def buchberger(ideal: Ideal, tell: Callable[[str], object]) -> list[RingElement] | None:
    """The reduced basis, or None if it outgrows what anyone would read."""
    ring = ideal.polynomial_ring("a Gröbner basis")
    basis: list[RingElement] = []
    pairs: deque[tuple[int, int]] = deque()

    def joins(f: RingElement) -> bool:
        if len(basis) == _MOST_ELEMENTS or len(f.poly) > _MOST_TERMS or polynomials.degree(f) > _MOST_DEGREE:
            tell("This basis is too large to follow step by step, so F4 computes it.")
            return False
        pairs.extend((i, len(basis)) for i in range(len(basis)))
        basis.append(f)
        tell(f"g{len(basis)} = {f}, with leading term {ring.power_product(polynomials.leading_term(f)[0])}")
        return True

    tell(f"Buchberger's algorithm in {ring}")
    if not all(map(joins, filter(None, ideal.generators))):
        return None
    while pairs:
        i, j = pairs.popleft()
        name = f"S(g{i + 1}, g{j + 1})"
        if not any(map(min, polynomials.leading_term(basis[i])[0], polynomials.leading_term(basis[j])[0])):
            tell(f"{name} is skipped: the leading terms are coprime")
            continue
        s = s_polynomial(basis[i], basis[j])
        remainder = division.divide(s, basis)[1]
        tell(f"{name} = {s}, with remainder {remainder}")
        if remainder and not joins(remainder):
            return None
    reduced = division.interreduced(basis)
    tell(f"No pair is left. Reducing each element by the others gives {reduced}")
    return reduced
