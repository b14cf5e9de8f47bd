"""A polynomial's value at numbers that are not rational, or not exact."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod
from numbers import Complex, Rational, Real
from typing import Any

from minlang.algebra.rings import RingElement
from minlang.algebra.solving.constants import evaluated
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion
from minlang.api.numbers.exact import Ball, exact_value, number
from minlang.api.numbers.precision import inexact
from minlang.api.wrapper import Wrapper, fraction
from minlang.engine import Algebraic, exactly, rational_terms


def is_outside_rings(value: Any) -> bool:
    """A Ball, a float, a complex number or an array; or an irrational constant of SymPy's."""
    if conversion.is_sympy(value):
        return bool(value.is_number and not value.is_Rational)
    return not isinstance(value, Rational) and (isinstance(value, Complex) or _is_array(value))


def _is_array(value: object) -> bool:
    return hasattr(value, "__array_interface__")


def is_float(value: Any) -> bool:
    return (isinstance(value, Real) and not isinstance(value, Rational)) or getattr(value, "is_Float", False)


def _exact(value: Any) -> Algebraic | None:
    """The value as an algebraic number, or None if only floating point can take it."""
    if isinstance(value, Ball):
        return exact_value(value)
    if isinstance(value, Wrapper):
        return exactly(value._inner.as_rational())
    if conversion.is_sympy(value) and not value.is_Float:
        from minlang.api.numbers.sympy_numbers import algebraic_value

        return algebraic_value(value)
    if is_outside_rings(value) and not is_float(value):
        return None
    return exactly(conversion.exact_number(float(value) if conversion.is_sympy(value) else value))


def value_at(f: RingElement, values: Mapping[int, Any]) -> Any:
    """Exact at exact numbers. At floats it is found exactly too, and then rounded, so nothing cancels."""
    ring = f.ring
    if ring.characteristic or not ring.is_plain:
        raise ConversionError(f"an element of {ring} has no value at real or complex numbers")
    used = [k for k, degree in enumerate(f.poly.degrees()) if degree > 0]
    if missing := [str(ring.ambient_symbols[k]) for k in used if k not in values]:
        raise ConversionError(
            f"{', '.join(missing)} must have a value too, since the others are not all rational: "
            "to_sympy().subs(...) can leave it open"
        )
    exact = {k: _exact(values[k]) for k in values}
    if None in exact.values():
        return _in_floating_point(f, values)
    result = number(evaluated(f, [exact.get(k) or exactly(0) for k in range(ring.ambient.nvars)]))
    return inexact(result) if any(map(is_float, values.values())) else result


def _in_floating_point(f: RingElement, values: Mapping[int, Any]) -> Any:
    floats = {k: 1.0 * v if _is_array(v) else inexact(v) for k, v in values.items()}
    terms = (
        prod((floats[k] ** e for k, e in enumerate(exponents) if e), start=float(fraction(c)))
        for exponents, c in rational_terms(f.poly)
    )
    return sum(terms, 0.0 * sum(floats.values()))  # of the arrays' shape
