"""The names of indeterminates: `x`, `x[3]`, `m[1,2]`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby, product
from math import prod
from typing import NamedTuple

from minlang import limits
from minlang.errors import AlgebraError, LimitError

_INDEX_LIMIT = 2**63
_RANGE = r"\s*-?\d{1,30}\s*(?:\.\.\s*-?\d{1,30}\s*)?"
_DECLARATION = re.compile(rf"\s*([^\W\d]\w*)\s*(?:\[({_RANGE}(?:,{_RANGE})*)\]\s*)?")
_COMMA_OUTSIDE_BRACKETS = re.compile(r",(?![^\[]*\])")


class Symbol(NamedTuple):
    head: str
    indices: tuple[int, ...] = ()

    def __str__(self) -> str:
        return f"{self.head}[{','.join(map(str, self.indices))}]" if self.indices else self.head


def check_count(count: int) -> None:
    if count > limits.INDETERMINATES:
        raise LimitError(f"a ring can have at most {limits.INDETERMINATES:,} indeterminates")


def symbol_range(head: str, bounds: Sequence[tuple[int, int]] = ()) -> list[Symbol]:
    """The symbols of `head[low..high, ...]`, the last index running fastest."""
    count = prod(max(0, high - low + 1) for low, high in bounds)
    check_count(count)
    if any(abs(index) >= _INDEX_LIMIT for pair in bounds for index in pair):
        raise LimitError("the index of an indeterminate must lie between -2^63 and 2^63")
    if not count:
        return []
    return [Symbol(head, indices) for indices in product(*(range(low, high + 1) for low, high in bounds))]


def parse_symbols(text: str) -> list[Symbol]:
    """The symbols of a text such as "x, y[1..3]"."""
    check_count(text.count(",") // 10)
    symbols: list[Symbol] = []
    for part in _COMMA_OUTSIDE_BRACKETS.split(text):
        match = _DECLARATION.fullmatch(part)
        if match is None:
            raise AlgebraError(f'"{part.strip()}" is not the name of an indeterminate, such as x or x[1..3]')
        ranges = [ends.split("..") for ends in match[2].split(",")] if match[2] else []
        symbols += symbol_range(match[1], [(int(ends[0]), int(ends[-1])) for ends in ranges])
        check_count(len(symbols))
    return symbols


def declaration(symbols: Sequence[Symbol]) -> str:
    """The symbols as a ring declares them, with ranges where they fill one."""
    runs = groupby(symbols, lambda symbol: (symbol.head, len(symbol.indices)))
    return ",".join(_run_text(list(run)) for _, run in runs)


def _run_text(run: list[Symbol]) -> str:
    bounds = list(zip(run[0].indices, run[-1].indices, strict=True))
    fills_box = prod(high - low + 1 for low, high in bounds) == len(run) > 1
    if not fills_box or symbol_range(run[0].head, bounds) != run:
        return ",".join(map(str, run))
    ranges = (f"{low}..{high}" if low < high else str(low) for low, high in bounds)
    return f"{run[0].head}[{','.join(ranges)}]"
