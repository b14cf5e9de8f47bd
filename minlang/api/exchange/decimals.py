"""A float means the decimal that it prints as."""

from __future__ import annotations

import re

from flint import fmpq, fmpz

from minlang import limits
from minlang.api.errors import ConversionError
from minlang.errors import LimitError

_DECIMAL = re.compile(r"(-?)(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]\+?(-?[0-9]+))?")


def printed_value(text: str) -> fmpq:
    match = _DECIMAL.fullmatch(text)
    if match is None:
        raise ConversionError(f"{text} is not a finite number")
    sign, whole, decimals, exponent = match.groups()
    shift = fmpz(exponent or "0") - len(decimals)
    if abs(shift) * 4 > limits.INTEGER_BITS:
        raise LimitError(f"the exponent of {text} is too large")
    value: fmpq = fmpz(sign + whole + decimals) * fmpq(10) ** int(shift)
    return value
