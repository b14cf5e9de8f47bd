"""From SymPy's expressions and relations to ours. They are walked, and no text is ever evaluated."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from typing import Any

import sympy
from flint import acb, arb, fmpq, fmpz_poly

from minlang.algebra.solving.expressions import (
    Comparison,
    Expression,
    Power,
    Product,
    Relation,
    Sum,
    Variable,
    power,
)
from minlang.api.errors import ConversionError
from minlang.api.exchange.sympy_values import NAMED, from_number, modulus, name_of
from minlang.engine import Algebraic, all_roots, sifted

_COMPARISONS: dict[str, Comparison] = {"==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_HALF = fmpq(1, 2)


def relations(value: Any) -> Iterator[Relation]:
    """The relations that a value states; a bare f means f = 0. SymPy may already have decided one."""
    if isinstance(value, sympy.And):
        for part in value.args:
            yield from relations(part)
    elif isinstance(value, sympy.Rel):
        sides = [side if side.is_Matrix else [side] for side in value.args]
        if value.lhs.is_Matrix and value.lhs.shape != getattr(value.rhs, "shape", None):
            raise ConversionError(f"the sides of {value} are not matrices of one shape")
        for left, right in zip(*sides, strict=True):
            yield Relation(expression(left), _COMPARISONS[value.rel_op], expression(right))
    elif value is sympy.true or value is sympy.false:
        yield Relation(fmpq(int(not value)), "=", fmpq(0))
    else:
        yield Relation(expression(value), "=", fmpq(0))


def expression(value: Any) -> Expression:
    if isinstance(value, sympy.Rational | sympy.Float):
        return from_number(value)
    if isinstance(value, NAMED) and value.is_commutative:
        return Variable(name_of(value))
    if isinstance(value, sympy.Add):
        return Sum(tuple(map(expression, value.args)))
    if isinstance(value, sympy.Mul):
        return Product(tuple(map(expression, value.args)))
    if isinstance(value, sympy.Pow) and isinstance(value.exp, sympy.Rational | sympy.Float):
        return power(expression(value.base), from_number(value.exp))
    if isinstance(value, sympy.Abs) and value.args[0].is_extended_real:  # SymPy's sqrt(x**2) for a real x
        return power(Power(expression(value.args[0]), fmpq(2)), _HALF)
    if isinstance(value, sympy.Poly | sympy.AlgebraicNumber) and not modulus(value):
        return expression(value.as_expr())
    if (constant := _constant(value)) is not None:
        return constant
    if isinstance(value, sympy.Expr) and value.is_number and value.is_finite:
        raise ConversionError(
            f"{value} is not known to be an algebraic number: give its decimals, or a symbol as a parameter"
        )
    raise ConversionError(
        f"cannot solve with {value}: an equation can have only + - * /, rational powers and algebraic numbers"
    )


def has_exact_value(value: Any) -> bool:
    try:
        return bool(value.is_number) and expression(value) is not None
    except ConversionError:
        return False


def _constant(value: Any) -> Expression | None:
    if isinstance(exact := getattr(value, "algebraic", None), Algebraic):
        return exact
    if value is sympy.I:
        return _turn(_HALF)
    if isinstance(value, sympy.CRootOf):
        return _indexed_root(value)
    if value is sympy.GoldenRatio or value is sympy.TribonacciConstant:
        return expression(value.expand(func=True))
    if type(value) in _OF_ANGLES:
        angle = value.args[0] / sympy.pi / (sympy.I if isinstance(value, sympy.exp) else 1)
        return _OF_ANGLES[type(value)](from_number(angle)) if angle.is_Rational else None
    return None


def _turn(angle: fmpq) -> Expression:
    """exp(i*pi*angle)."""
    return power(fmpq(-1), angle)


def _cosine(angle: fmpq) -> Expression:
    return Product((_HALF, Sum((_turn(angle), _turn(-angle)))))


def _sine(angle: fmpq) -> Expression:
    return _cosine(_HALF - angle)


_OF_ANGLES: dict[type, Callable[[fmpq], Expression]] = {
    sympy.exp: _turn,
    sympy.cos: _cosine,
    sympy.sin: _sine,
    sympy.tan: lambda angle: Product((_sine(angle), Power(_cosine(angle), fmpq(-1)))),
}


def _indexed_root(root: Any) -> Algebraic:
    """Its polynomial is irreducible, and the real roots come first. SymPy's bisection places the others."""
    _, integral = root.poly.clear_denoms()
    candidates = all_roots(fmpz_poly([int(c) for c in reversed(integral.all_coeffs())]))
    if (indexed := candidates[int(root.index)]).is_real:
        return indexed

    @cache
    def box(precision: int) -> acb:
        """SymPy's bisection is slow, so it is asked for few bits, and only four more each time."""
        error = sympy.Rational(1, 2 ** (precision // 2 - 32))
        parts = root.eval_rational(error, error).as_real_imag()
        return acb(*(arb(from_number(x), from_number(2 * error)) for x in parts))

    kept = sifted(candidates, lambda z, bits: box(bits).overlaps(z.enclosure(bits)), precisions=count(68, 8))
    return kept[0]
