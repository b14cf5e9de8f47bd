"""Polynomials to and from SymPy. Expressions are walked, and no text is ever evaluated."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

import sympy
from flint import fmpq
from sympy.matrices.expressions.matexpr import MatrixElement

from minlang.algebra.rings import Ring, RingElement
from minlang.api.errors import ConversionError
from minlang.api.exchange.decimals import printed_value
from minlang.api.exchange.flint_values import position, require_modulus
from minlang.api.wrapper import Symbols
from minlang.engine import Poly, Scalar, common_multiple, rationals

NAMED = (sympy.Symbol, sympy.Indexed, MatrixElement)


def from_number(value: Any) -> fmpq:
    """A Rational of SymPy's, or the decimal that a Float prints as."""
    return printed_value(str(value)) if value.is_Float else fmpq(int(value.p), int(value.q))


def to_rational(x: fmpq) -> Any:
    return sympy.Rational(int(x.p), int(x.q))


def modulus(value: Any) -> int:
    return int(value.domain.characteristic()) if isinstance(value, sympy.Poly) and value.domain.is_FF else 0


def symbols_in(value: Any) -> list[Any]:
    """The symbols of an expression, each once, in the order in which they stand."""
    found: dict[Any, None] = {}
    waiting = [value]
    while waiting:
        if isinstance(part := waiting.pop(), NAMED):
            found[part] = None
        else:
            waiting += reversed(part.args)
    return list(found)


def names(value: Any) -> set[str]:
    return set(map(_name, symbols_in(value)))


def name_of(symbol: Any) -> str:
    if isinstance(symbol, sympy.Dummy):
        return f"{symbol}#{symbol.dummy_index}"
    return str(symbol.name) if isinstance(symbol, sympy.Symbol) else str(symbol).replace(" ", "")


def special_symbols(value: Any) -> dict[str, Any]:
    """The symbols of an expression that differ from the plain Symbol of their name, by name."""
    named = ((name_of(symbol), symbol) for symbol in reversed(symbols_in(value)))
    return {name: symbol for name, symbol in named if symbol != sympy.Symbol(name)}


def _name(symbol: Any) -> str:
    if isinstance(symbol, sympy.Dummy) or not symbol.is_commutative:
        raise ConversionError(f"{symbol} cannot be an indeterminate: use a plain Symbol")
    return name_of(symbol)


def from_sympy(ring: Ring, value: Any) -> RingElement:
    """An equation gives the difference of its sides, also when SymPy has already found it true or false."""
    if isinstance(value, sympy.Poly):
        require_modulus(ring, modulus(value))
        return _element(ring, value.as_expr())
    if isinstance(value, sympy.Eq):
        return _element(ring, value.lhs) - _element(ring, value.rhs)
    if value is sympy.true or value is sympy.false:
        return ring.zero if value else ring.one
    return _element(ring, value)


def _element(ring: Ring, value: Any) -> RingElement:
    if isinstance(value, sympy.Rational | sympy.Float):
        return ring(from_number(value))
    if isinstance(value, NAMED):
        return ring.generator(position(ring, _name(value)))
    if isinstance(value, sympy.Add):
        return ring.sum(_element(ring, term) for term in value.args)
    if isinstance(value, sympy.Mul):
        return prod((_element(ring, factor) for factor in value.args), start=ring.one)
    if isinstance(value, sympy.Pow) and value.exp.is_Integer:
        base = _element(ring, value.base)
        if value.exp >= 0 or base.poly.is_constant():
            return base ** int(value.exp)
    raise ConversionError(_refusal(value))


def _refusal(value: Any) -> str:
    if isinstance(value, sympy.Expr) and value.is_number and value.is_algebraic:
        return f"{value} is not a rational number: use solve, or give it a symbol with its own equation"
    return f"{value} is not a polynomial with rational coefficients"


def from_ambient(ring: Ring, f: Poly, symbols: Sequence[Any]) -> Any:
    """A polynomial of FLINT's, with these values for its indeterminates."""
    terms = []
    for exponents, c in f.terms():
        powers = (x ** int(e) for x, e in zip(symbols, exponents, strict=True) if e)
        terms.append(sympy.Mul(to_rational(ring.rational(c)), *powers))
    return sympy.Add(*terms)


def to_sympy(f: RingElement, own: Symbols) -> Any:
    ring = f.ring
    symbols = [own.get(name, sympy.Symbol(name)) for name in map(str, ring.ambient_symbols)]
    terms = []
    for exponents, c in ring.ambient.terms(f.poly):
        powers = (x**e for x, e in zip(symbols, exponents, strict=False) if e)
        terms.append(sympy.Mul(*_scalar(ring, c, symbols), *powers))
    return sympy.Add(*terms)


def _scalar(ring: Ring, c: Scalar, symbols: Sequence[Any]) -> list[Any]:
    """A coefficient, as a list of SymPy's factors whose product it is."""
    if ring.ambient.number(c) is not None:
        return [to_rational(ring.rational(c))]
    constant = ring.ambient.constant(c)
    above, below = ring.ambient.numerator(constant), ring.ambient.denominator(constant)
    if not ring.characteristic and not below.is_one():
        scale = common_multiple(number.q for g in (above, below) for number in rationals(g))
        above, below = above * scale, below * scale
    return [from_ambient(ring, above, symbols), 1 / from_ambient(ring, below, symbols)]
