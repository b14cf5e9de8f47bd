"""Exact numbers in LaTeX, and by Python's format specifications with as many true digits as they ask."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal

from flint import fmpq, fmpz

from minlang.api.numbers.precision import check_digits
from minlang.runtime.values.numbers import floor_log

_SPECIFICATION = re.compile(
    r"(?P<layout>.?[<>=^])?(?P<sign>[-+ ]?z?)(?P<zero>0?)(?P<width>\d*)(?P<grouping>,?)"
    r"(?:\.(?P<precision>\d+))?(?P<kind>[eEfFgG%]?)",
    re.DOTALL,
)
_FIRST_NUMBER = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(.*)")
_LATER_INTEGER = re.compile(r"(?<=[/ ])[0-9]+")  # a denominator, or the whole part of an imaginary part
_USUAL_PRECISION = 6
_GUARD_DIGITS = 20


def typeset(decimals: str) -> str:
    return re.sub(r"\*10\^\((-\d+)\)", r" \\cdot 10^{\1}", decimals).replace("*i", r"\,i")


def formatted(specification: str, text: Callable[[], str], parts: Callable[[int], tuple[fmpq, fmpq]]) -> str:
    """As for a float or a complex: without a precision or a kind, it has the digits of its `text`.

    `parts` gives the real and imaginary parts to so many bits.
    """
    match = _SPECIFICATION.fullmatch(specification)
    if match is None:
        raise ValueError(f"invalid format specifier {specification!r} for an exact number")
    layout, sign, zero, width, grouping, digits, kind = match.groups("")
    if kind or digits:
        number, suffix = _to_precision(parts, int(digits or _USUAL_PRECISION), kind or "g", grouping)
    else:
        number, suffix = _as_printed(text(), grouping)
    if zero or layout.endswith("="):
        room = max(int(width or 0) - len(suffix), 1)
        return f"{number:{layout or '0='}{sign}{room}{grouping}f}{suffix}"
    return format(f"{number:{sign}{grouping}f}{suffix}", (layout or ">") + width)


def _as_printed(text: str, grouping: str) -> tuple[Decimal, str]:
    """The number at its start, which takes the sign and the zeros, and what follows that."""
    match = _FIRST_NUMBER.fullmatch(text)
    assert match is not None
    return Decimal(match[1]), _LATER_INTEGER.sub(lambda n: f"{Decimal(n[0]):{grouping}f}", match[2])


def _to_precision(
    parts: Callable[[int], tuple[fmpq, fmpq]], precision: int, kind: str, grouping: str
) -> tuple[Decimal, str]:
    check_digits(precision)
    size = max(0, *(_exponent(part) for part in parts(8)))
    real, imaginary = parts(4 * (size + precision + _GUARD_DIGITS))
    number, suffix = _rounded(real, precision, kind)
    if imaginary:
        second, ending = _rounded(imaginary, precision, kind)
        suffix += f"{second:+{grouping}f}{ending}j"
    return number, suffix


def _exponent(x: fmpq) -> int:
    """The power of ten at which the first digit stands."""
    return floor_log(x, 10) if x else 0


def _nearest(x: fmpq, places: int) -> fmpz:
    """The integer nearest to |x| * 10^places. A tie goes to the even neighbour."""
    shifted = abs(x) * fmpq(10) ** places + fmpq(1, 2)
    nearest: fmpz = shifted.floor()
    return nearest - nearest % 2 if shifted.q == 1 else nearest


def _rounded(x: fmpq, precision: int, kind: str) -> tuple[Decimal, str]:
    """x as a format of this kind shows it: the digits, and the exponent or percent sign after them."""
    sign = "-" * (x < 0)
    if kind in "fF%":
        scaled, suffix = (100 * x, "%") if kind == "%" else (x, "")
        return Decimal(f"{sign}{_nearest(scaled, precision)}e{-precision}"), suffix
    places = precision if kind in "eE" else max(precision - 1, 0)
    exponent = _exponent(x)
    if _nearest(x, places - exponent) == fmpz(10) ** (places + 1):
        exponent += 1
    mantissa, suffix = _nearest(x, places - exponent), f"{'E' if kind.isupper() else 'e'}{exponent:+03d}"
    if kind in "gG":
        if -4 <= exponent <= places:
            places, suffix = places - exponent, ""
        written = str(mantissa)
        zeros = min(len(written) - len(written.rstrip("0")), places) if mantissa else places
        mantissa, places = mantissa // fmpz(10) ** zeros, places - zeros
    return Decimal(f"{sign}{mantissa}e{-places}"), suffix
