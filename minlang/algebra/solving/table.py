"""Solutions laid out for reading."""

from __future__ import annotations

from collections.abc import Sequence

_GAP = "   "

Row = tuple[
    Sequence[object], int, bool | None
]  # coordinates, multiplicity, and reality if that has a meaning


def cells(names: Sequence[str], rows: Sequence[Row]) -> list[list[str]]:
    """The heading, and a line for each of one or more solutions."""
    heading = [*names, "multiplicity"] + ["real"] * (rows[0][2] is not None)
    reality: dict[bool | None, list[str]] = {True: ["yes"], False: ["no"], None: []}
    return [heading, *([*map(str, point), str(count), *reality[is_real]] for point, count, is_real in rows)]


def table(names: Sequence[str], rows: Sequence[Row]) -> str:
    if not rows:
        return "[]"
    columns = list(map(list, zip(*cells(names, rows), strict=True)))
    for k, column in enumerate(columns):
        if any(cell.startswith("-") for cell in column):  # the signs hang, so that the digits line up
            column = [cell if cell.startswith("-") else " " + cell for cell in column]
        width = max(map(len, column))
        columns[k] = [cell.ljust(width) for cell in column]
    return "\n".join(_GAP.join(line).rstrip() for line in zip(*columns, strict=True))
