"""Solutions laid out for reading."""

from __future__ import annotations

import re
from collections.abc import Sequence

from flint import fmpq

from minlang.algebra.rings import polynomials
from minlang.algebra.solving.field_points import FieldPoint
from minlang.algebra.solving.solutions import Solutions
from minlang.engine import Ball

_GAP = "   "
_FRACTION = re.compile(r"-?\d+/\d+")
_SHORT_FRACTION = 7
_DECIMALS = 10

Entry = tuple[Sequence[object], int, bool | None]  # coordinates, multiplicity, and reality if any


def cells(names: Sequence[str], rows: Sequence[Entry]) -> list[list[str]]:
    """The heading, and a line for each of one or more solutions."""
    heading = [*names, "multiplicity"] + ["real"] * (rows[0][2] is not None)
    reality: dict[bool | None, list[str]] = {True: ["yes"], False: ["no"], None: []}
    return [heading, *([*map(_cell, point), str(count), *reality[is_real]] for point, count, is_real in rows)]


def _cell(coordinate: object) -> str:
    text = str(coordinate)
    return fraction_cell(fmpq(text)) if _FRACTION.fullmatch(text) else text


def fraction_cell(number: fmpq) -> str:
    """A long fraction also shows its decimals."""
    is_long = number.q != 1 and len(str(abs(number))) > _SHORT_FRACTION
    return f"{number} ({Ball.near(number, _DECIMALS)})" if is_long else str(number)


def of_solutions(names: Sequence[str], found: Solutions) -> str:
    entries = [(point.coordinates, point.multiplicity, point.is_real) for point in found.rows]
    lines = cells(names, entries) if entries else []
    lines = with_where(lines, [_where(point) for point in found.rows if isinstance(point, FieldPoint)])
    shown = aligned(lines) if lines else "[]"
    return f"{shown}\nprovided {', '.join(f'{g} <> 0' for g in found.nonzero)}" if found.nonzero else shown


def with_where(lines: list[list[str]], wheres: Sequence[str]) -> list[list[str]]:
    return (
        [[*line, where] for line, where in zip(lines, ["where", *wheres], strict=True)]
        if any(wheres)
        else lines
    )


def _where(point: FieldPoint) -> str:
    equation = [f"{m} = 0"] if (m := point.polynomial) and polynomials.degree(m) > 1 else []
    return ", ".join([*equation, *(f"{fact}({value})" for fact, value in point.conditions)])


def aligned(lines: Sequence[Sequence[str]]) -> str:
    columns = list(map(list, zip(*lines, strict=True)))
    for k, column in enumerate(columns):
        if any(cell.startswith("-") for cell in column):  # the signs hang, so that the digits line up
            column = [cell if cell.startswith("-") else " " + cell for cell in column]
        width = max(map(len, column))
        columns[k] = [cell.ljust(width) for cell in column]
    return "\n".join(_GAP.join(line).rstrip() for line in zip(*columns, strict=True))
