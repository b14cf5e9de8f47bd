"""Expressions in named symbols, and the relations between them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import add, mul
from typing import Literal, TypeAlias

from flint import fmpq

from minlang import limits
from minlang.engine import Algebraic, exactly
from minlang.errors import AlgebraError, LimitError

Expression: TypeAlias = "fmpq | Algebraic | Variable | Sum | Product | Power"
Comparison = Literal["=", "!=", "<", "<=", ">", ">="]


@dataclass(frozen=True)
class Variable:
    """An unknown or a parameter."""

    name: str


@dataclass(frozen=True)
class Sum:
    operands: tuple[Expression, ...]


@dataclass(frozen=True)
class Product:
    operands: tuple[Expression, ...]


@dataclass(frozen=True)
class Power:
    """A fractional one is a power of the principal root. Make it with `power`."""

    base: Expression
    exponent: fmpq


@dataclass(frozen=True)
class Relation:
    """An inequality holds only between real numbers."""

    left: Expression
    comparison: Comparison
    right: Expression


def negated(expression: Expression) -> Expression:
    return Product((fmpq(-1), expression))


def power(base: Expression, exponent: fmpq) -> Expression:
    """The root of a constant becomes a number."""
    if exponent.q > limits.QUOTIENT_DIMENSION:
        raise LimitError(f"the exponent {exponent} needs a root of too high an index")
    if exponent.q == 1 or not is_constant(base):
        return Power(base, exponent)
    return Power(value(base).root(int(exponent.q)), fmpq(exponent.p))


def parts(expression: Expression) -> Iterator[Expression]:
    """Itself and all that is in it, operands first."""
    if isinstance(expression, Sum | Product):
        for operand in expression.operands:
            yield from parts(operand)
    elif isinstance(expression, Power):
        yield from parts(expression.base)
    yield expression


def is_constant(expression: Expression) -> bool:
    return not any(isinstance(part, Variable) for part in parts(expression))


def value(constant: Expression) -> Algebraic:
    match constant:
        case Sum(operands):
            return reduce(add, map(value, operands), exactly(0))
        case Product(operands):
            return reduce(mul, map(value, operands), exactly(1))
        case Power(base, exponent):
            return _power(value(base), int(exponent.p))
    assert not isinstance(constant, Variable)
    return constant if isinstance(constant, Algebraic) else exactly(constant)


def _power(base: Algebraic, exponent: int) -> Algebraic:
    if exponent < 0 and base.is_zero:
        raise AlgebraError("division by zero")
    check_power(base, exponent)
    return base**exponent


def check_power(base: Algebraic, exponent: int) -> None:
    rational = None if base.operands else base.rational()
    bits = 1 if rational is None else int(max(abs(rational.p), rational.q) - 1).bit_length()
    if abs(exponent) * bits > limits.INTEGER_BITS:
        raise LimitError("this power is too large")
