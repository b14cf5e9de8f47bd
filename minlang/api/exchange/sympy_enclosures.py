"""Balls around SymPy's constants, also those that are not algebraic. SymPy's own digits have no proof."""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from typing import Any

import sympy
from flint import acb, arb, ctx

from minlang.algebra.solving import expressions
from minlang.api.exchange.sympy_equations import expression, has_exact_value

_CONSTANTS: dict[Any, Callable[[], arb]] = {
    sympy.pi: arb.pi,
    sympy.E: arb.const_e,
    sympy.EulerGamma: arb.const_euler,
    sympy.Catalan: arb.const_catalan,
}
_CIRCULAR = "sin", "cos", "tan", "cot", "sec", "csc"
_FUNCTIONS: dict[type, Callable[[acb], Any]] = {
    **{
        getattr(sympy, name): getattr(acb, name)
        for name in ("exp", "log", "gamma", "erf", *_CIRCULAR, *(f"{each}h" for each in _CIRCULAR))
    },
    sympy.Abs: abs,
    sympy.conjugate: acb.conjugate,
    sympy.re: lambda z: z.real,
    sympy.im: lambda z: z.imag,
}
# Only within their real domains, where no choice of a branch can differ.
_REAL_FUNCTIONS: dict[type, Callable[[arb], arb]] = {
    getattr(sympy, name): getattr(arb, name) for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")
}


def enclosure(value: Any) -> acb:
    """A ball around a constant, at FLINT's current precision. An unknown function gives no finite ball."""
    if has_exact_value(value):
        number = expressions.value(expression(value))
        z = number.enclosure(ctx.prec)
        return acb(0) if number.is_zero else acb(z.real) if number.is_real else z
    if hasattr(value, "_enclosure"):
        return acb(value._enclosure())
    if value in _CONSTANTS:
        return acb(_CONSTANTS[value]())
    if isinstance(value, sympy.Add):
        return sum(map(enclosure, value.args), acb(0))
    if isinstance(value, sympy.Mul):
        return prod(map(enclosure, value.args), start=acb(1))
    if isinstance(value, sympy.Pow):
        base, exponent = enclosure(value.base), value.exp
        return base.root(exponent.q) ** exponent.p if exponent.is_Rational else base ** enclosure(exponent)
    if type(value) in _FUNCTIONS and len(value.args) == 1:
        return acb(_FUNCTIONS[type(value)](enclosure(value.args[0])))
    if type(value) in _REAL_FUNCTIONS and (z := enclosure(value.args[0])).imag.is_zero():
        return acb(x) if (x := _REAL_FUNCTIONS[type(value)](z.real)).is_finite() else unknown()
    return unknown()


def unknown() -> acb:
    return acb(arb.nan(), arb.nan())
