"""Exact substitution of a univariate representation over QQ in a system of equations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import groupby

from flint import fmpz_poly

from minlang.control.interrupts import isolated
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.systems import System

Equation = list[tuple[Exponents, Scalar]]

_QUICK_BITS = 2_000_000


def are_solutions(
    systems: Sequence[System], weights: Sequence[int], m: fmpz_poly, numerators: Sequence[fmpz_poly]
) -> bool:
    """Whether at each root t of m the point numerators/m' solves the systems, and the linear form is t there.

    The systems have the same solutions, so the cheapest serves. m is square-free.
    """
    system = min(systems, key=lambda system: len(system.values) * _degree(system) ** 2)
    equations = [[(system.monomials.unpack(term), c) for term, c in row.items()] for row in system.rows()]
    bits = (m.degree() + 1) * (m.height_bits() + m.degree()) * _degree(system) ** 2
    if bits > _QUICK_BITS:
        return isolated(_are_solutions, equations, weights, m, numerators)
    return _are_solutions(equations, weights, m, numerators)


def _degree(system: System) -> int:
    return max(map(system.monomials.degree, system.shape.support))


def _are_solutions(
    equations: list[Equation], weights: Sequence[int], m: fmpz_poly, numerators: Sequence[fmpz_poly]
) -> bool:
    t, denominator = fmpz_poly([0, 1]), m.derivative()
    primitive = m // m.content()  # by Gauss's lemma it divides over ZZ whatever it divides over QQ
    form = sum((g * weight for g, weight in zip(numerators, weights, strict=True)), fmpz_poly())
    if (form - t * denominator) % primitive:
        return False
    # An indeterminate that is the form itself is t, and needs no denominator.
    own = weights.index(1) if sum(map(abs, weights)) == 1 == sum(weights) else None
    others = [i for i in range(len(weights)) if i != own]
    values = [*(numerators[i] for i in others), denominator, t]
    evaluate = _evaluator(values, primitive)
    return not any(evaluate(_homogenised(equation, others, own)) % primitive for equation in equations)


def _homogenised(equation: Equation, others: Sequence[int], own: int | None) -> Equation:
    """In the other indeterminates, the denominator and t."""
    parts = [([e[i] for i in others], 0 if own is None else e[own], c) for e, c in equation]
    top = max(sum(exponents) for exponents, _, _ in parts)
    return sorted(((*exponents, top - sum(exponents), power), c) for exponents, power, c in parts)


def _evaluator(values: Sequence[fmpz_poly], m: fmpz_poly) -> Callable[[Equation], fmpz_poly]:
    """Evaluates sorted terms modulo m, by Horner's rule in each indeterminate."""
    is_monic = m.leading_coefficient() == 1

    def product(f: fmpz_poly, g: fmpz_poly) -> fmpz_poly:
        # Otherwise a remainder gains more in its coefficients than it loses in degree.
        return f * g % m if is_monic else f * g

    @cache
    def power(i: int, exponent: int) -> fmpz_poly:
        if exponent == 1:
            return values[i]
        return product(power(i, exponent // 2), power(i, exponent - exponent // 2))

    def evaluate(terms: Equation, first: int = 0) -> fmpz_poly:
        i = next((i for i in range(first, len(values)) if any(e[i] for e, _ in terms)), None)
        if i is None:
            return fmpz_poly([terms[0][1]])
        groups = [(e, list(group)) for e, group in groupby(terms, key=lambda term: term[0][i])]
        total = fmpz_poly()
        while groups:
            exponent, group = groups.pop()
            total += evaluate(group, i + 1)
            if gap := exponent - (groups[-1][0] if groups else 0):
                total = product(total, power(i, gap))
        return total

    return evaluate
