"""Graded Betti numbers, and the ways to display them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from flint import fmpz

from minlang.algebra.graded.degrees import Degree
from minlang.algebra.matrices.matrix import check_shape
from minlang.errors import AlgebraError


class BettiTable:
    """For each free module of a resolution, how many generators it has in each degree."""

    def __init__(self, numbers: Iterable[Mapping[Degree, int]]) -> None:
        self.numbers = [dict(sorted(each.items())) for each in numbers]

    def entries(self, purpose: str) -> dict[tuple[int, int], int]:
        """By homological degree and degree."""
        if any(len(degree) > 1 for each in self.numbers for degree in each):
            raise AlgebraError(f"{purpose} needs a grading by one row of weights; BettiNumbers takes any")
        return {
            (i, degree): count for i, each in enumerate(self.numbers) for (degree,), count in each.items()
        }

    def regularity(self) -> int:
        if not self.numbers:
            raise AlgebraError("the zero module has no regularity")
        return max(degree - i for i, degree in self.entries("the regularity"))

    def diagram(self) -> tuple[int, list[list[int]]]:
        """Row r and column i count degree r + i. Gives the first r, and the rows from it on."""
        entries, length = self.entries("a Betti diagram"), len(self.numbers)
        slants = [degree - i for i, degree in entries]
        first, last = min(slants, default=0), max(slants, default=-1)
        check_shape(last - first + 1, length)
        return first, [[entries.get((i, r + i), 0) for i in range(length)] for r in range(first, last + 1)]

    def matrix(self) -> list[list[int]]:
        """As in CoCoA: a row for each degree from 1 on, and the free modules from right to left."""
        entries, length = self.entries("a Betti matrix"), len(self.numbers)
        is_ring = [(key, n) for key, n in entries.items() if key[0] == 0] == [((0, 0), 1)]
        if not is_ring and (least := min((degree for _, degree in entries), default=1)) < 1:
            raise AlgebraError(
                f"a Betti matrix starts at degree 1, so it would miss degree {least}; BettiDiagram shows all"
            )
        last = max((degree for _, degree in entries), default=0)
        check_shape(max(last, 0), length)
        return [
            [entries.get((i, degree), 0) for i in reversed(range(length))] for degree in range(1, last + 1)
        ]

    def arrows(self) -> str:
        """Such as 0 --> R[-3]^2 --> R[-2]^3 --> R."""
        modules = ["(+)".join(_summand(*item) for item in each.items()) for each in reversed(self.numbers)]
        return " --> ".join(["0", *(modules or ["0"])])

    def __str__(self) -> str:
        return diagram_text(*self.diagram())


def _summand(degree: Degree, count: int) -> str:
    shift = f"[{','.join(str(fmpz(-d)) for d in degree)}]" if any(degree) else ""
    return f"R{shift}" + f"^{count}" * (count > 1)


def diagram_text(first: int, rows: list[list[int]]) -> str:
    totals = list(map(sum, zip(*rows, strict=True)))
    table = [
        ["", *map(str, range(len(totals)))],
        *([f"{fmpz(r)}:", *(str(fmpz(n)) if n else "-" for n in row)] for r, row in enumerate(rows, first)),
        ["Tot:", *(str(fmpz(n)) for n in totals)],
    ]
    margin, width = max(len(line[0]) for line in table), max(5, 1 + max(map(len, table[-1])))
    head, *body, foot = [
        line[0].rjust(margin) + "".join(cell.rjust(width) for cell in line[1:]) for line in table
    ]
    rule = "-" * (len(foot) + 1)
    return "\n".join([head, rule, *body, rule, foot])
