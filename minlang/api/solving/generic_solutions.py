"""`solve` with parameters: from triangular systems to SymPy's formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import starmap
from typing import Any

import sympy

from minlang.algebra.rings import QQ, RingElement, Symbol
from minlang.algebra.solving.problem import Problem, Radical, Ratio
from minlang.algebra.solving.solutions import Solutions
from minlang.algebra.solving.triangular import Step, symbol_of
from minlang.api.exchange.sympy_values import from_ambient
from minlang.api.numbers.sympy_numbers import from_algebraic
from minlang.api.polynomials import Polynomial
from minlang.api.solving.arguments import Arguments
from minlang.api.solving.assignments import Assignment, Assignments
from minlang.api.solving.assumptions import declared
from minlang.api.solving.sympy_conditions import Is, SameRoot, guarded
from minlang.api.solving.sympy_formulas import Root
from minlang.engine import Exponents

Values = dict[Symbol, Any]
Collected = list[tuple[Exponents, Any]]  # terms whose coefficients are SymPy's polynomials in the parameters

_MOST_FACTORED_TERMS = 200


def formulas(given: Arguments, problem: Problem, found: Solutions) -> Assignments:
    parameters = (_sympy_symbol(given.symbols.get(name, name)) for name in given.parameters)
    coefficients = [*map(from_algebraic, problem.constants), *parameters]
    known: Values = dict(zip(problem.ring.base.ambient_symbols, coefficients, strict=True))
    radicals = {symbol_of(radical.root): radical for radical in problem.radicals}

    result = Assignments()
    result.condition = guarded(sympy.And(*(sympy.Ne(_value(g, known), 0) for g in found.nonzero or ())))
    if result.condition is sympy.false:  # by the parameters' assumptions
        return result
    for chain in found.chains:
        for values in _completed(known, chain, radicals):
            solution = Assignment(
                zip(given.keys, (values[symbol_of(x)] for x in problem.unknowns), strict=False)
            )
            solution.condition = guarded(sympy.And(*_conditions(problem, solution, values)))
            if solution.condition is not sympy.false:
                result.append(solution)
    return result


def _sympy_symbol(symbol: Any) -> Any:
    if isinstance(symbol, Polynomial):
        return symbol.to_sympy()
    return sympy.Symbol(symbol) if isinstance(symbol, str) else symbol


def _completed(values: Values, chain: Sequence[Step], radicals: dict[Symbol, Radical]) -> list[Values]:
    partial = [values]
    for step in chain:
        radical = radicals.get(step.symbol)
        partial = [known | {step.symbol: root} for known in partial for root in _roots(step, known, radical)]
    return partial


def _roots(step: Step, values: Values, radical: Radical | None) -> list[Any]:
    degree = len(step.coefficients) - 1
    if (
        radical is not None
        and degree == radical.index
        and all(_is_known(f, values) for f in radical.radicand)
    ):
        return [_principal(radical, values)]  # the polynomial is the root's own equation
    if degree == 1:
        return [_value(-step.coefficients[0], values)]
    if degree == 2:
        c, b, _ = step.coefficients
        middle, root = _value(-b / 2, values), _square_root(b * b / 4 - c, values)
        return [middle - root, middle + root]
    coefficients = [_value(c, values) for c in step.coefficients]
    return [Root(coefficients, k) for k in range(degree)]


def _is_known(f: RingElement, values: Values) -> bool:
    return all(x in values for x, d in zip(f.ring.ambient_symbols, f.poly.degrees(), strict=True) if d > 0)


def _principal(radical: Radical, values: Values) -> Any:
    return _quotient(radical.radicand, values) ** sympy.Rational(1, radical.index)


def _quotient(quotient: Ratio, values: Values) -> Any:
    return _value(quotient[0], values) / _value(quotient[1], values)


@lru_cache(maxsize=64)
def _collected(f: RingElement, parameters: tuple[Any, ...]) -> tuple[Any, list[tuple[Collected, int]]]:
    """A rational number, and irreducible factors with their exponents, negative in the denominator.

    It serves each root of the earlier steps, and making SymPy's coefficients is most of the work.
    """
    ambient, number, found = f.ring.ambient, sympy.S.One, []
    field = ambient.with_nvars(0)
    for g, sign in (ambient.numerator(f.poly), 1), (ambient.denominator(f.poly), -1):
        c, factors = g.factor() if len(g) <= _MOST_FACTORED_TERMS else (1, [(g, 1)])
        number *= from_ambient(QQ, QQ.ambient.constant(c), ()) ** sign
        for h, exponent in factors:
            parts = ambient.terms(ambient.separated(h))
            terms = [(t, from_ambient(QQ, field.numerator(field.constant(c)), parameters)) for t, c in parts]
            found.append((terms, sign * int(exponent)))
    return number, found


def _factors(f: RingElement, values: Values) -> tuple[Any, list[tuple[Any, int]]]:
    number, factors = _collected(f, tuple(values[symbol] for symbol in f.ring.parameters))

    def term(exponents: Exponents, coefficient: Any) -> Any:
        powers = zip(f.ring.ambient_symbols, exponents, strict=False)
        return sympy.Mul(coefficient, *(values[symbol] ** e for symbol, e in powers if e))

    return number, [(sympy.Add(*starmap(term, terms)), exponent) for terms, exponent in factors]


def _value(f: RingElement, values: Values) -> Any:
    number, factors = _factors(f, values)
    return sympy.Mul(number, *(g**e for g, e in factors))


def _square_root(f: RingElement, values: Values) -> Any:
    """One of the two square roots of f, with its square factors taken out of the radical."""
    number, factors = _factors(f, values)
    outside = sympy.Mul(*(g ** (e // 2) for g, e in factors))
    square, rest = sympy.sqrt(abs(number)).as_coeff_Mul()
    return (
        square
        * outside
        * sympy.sqrt(sympy.Mul(sympy.sign(number) * rest**2, *(g for g, e in factors if e % 2)))
    )


def _conditions(problem: Problem, solution: Assignment, values: Values) -> Iterator[Any]:
    for radical in problem.radicals:
        yield SameRoot(values[symbol_of(radical.root)], _principal(radical, values), radical.index)
    for inequality in problem.inequalities:
        left, right = _quotient(inequality.left, values), _quotient(inequality.right, values)
        yield Is(inequality.sign, left - right)
        if not (left.is_real or right.is_real):
            yield Is("real", right)
    for key, value in solution.items():
        for fact, holds in (declared(key) | ({"real": True} if problem.real else {})).items():
            yield Is(fact, value) if holds else ~Is(fact, value)
