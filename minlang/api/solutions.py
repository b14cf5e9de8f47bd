"""The solutions of an ideal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, parse_symbols
from minlang.algebra.solving import table
from minlang.algebra.solving.problem import Problem, problem_of
from minlang.algebra.solving.solutions import solve
from minlang.api.errors import ConversionError, Undecided, UnknownName
from minlang.api.exchange.conversion import exact_number, is_collection
from minlang.api.numbers.exact import Ball, Known
from minlang.api.plots import Plottable
from minlang.api.polynomials import Polynomial
from minlang.api.turns import in_turns
from minlang.api.wrapper import Listing, Shown, Wrapper, formula, fraction
from minlang.engine import Point, value_at
from minlang.runtime.values.latex import array, latex

if TYPE_CHECKING:
    from minlang.algebra.pictures.scenes import Scene, Window
    from minlang.algebra.solving.field_points import FieldPoint


Coordinate = Fraction | Ball | Polynomial
_Parts = tuple[tuple[str, ...], tuple[Coordinate, ...], int, bool | None, *tuple[Polynomial, ...]]


@in_turns
class Solution(Wrapper[_Parts]):
    """One solution: a sequence of coordinates in the ring's order, also indexed by indeterminate or name.

    A coordinate is a Fraction if it is rational and a Ball if not; over a finite field, an element of that.
    With parameters it is a formula, in a ring of its own if it has a root of `polynomial`.
    """

    __slots__ = ()

    def __init__(self) -> None:
        raise ConversionError("a Solution comes from Ideal.solve")

    @property
    def multiplicity(self) -> int:
        return self._inner[2]

    @property
    def is_real(self) -> bool:
        """Decided exactly. It is False over a finite field, and with parameters it raises an error."""
        if (m := self.polynomial) is not None and not m._inner.ring.characteristic:
            raise Undecided(
                "that may depend on the parameters: minlang.solve(I, real=True) gives the conditions"
            )
        return bool(self._inner[3])

    @property
    def polynomial(self) -> Polynomial | None:
        """With parameters, the coordinates are formulas in z, which is any root of this. Otherwise None."""
        return next(iter(self._inner[4:]), None)

    def _where(self) -> str:
        return f"{m} = 0" if (m := self.polynomial) and m.degree() > 1 else ""

    def __len__(self) -> int:
        return len(self._inner[1])

    def __iter__(self) -> Iterator[Coordinate]:
        return iter(self._inner[1])

    @overload
    def __getitem__(self, key: int | str | Polynomial) -> Coordinate: ...

    @overload
    def __getitem__(self, key: slice) -> tuple[Coordinate, ...]: ...

    def __getitem__(self, key: object) -> Coordinate | tuple[Coordinate, ...]:
        names, coordinates = self._inner[:2]
        if isinstance(key, int | slice):
            return coordinates[key]
        if str(key) not in names:
            raise UnknownName(f"{key} is not among the indeterminates {', '.join(names)}")
        return coordinates[names.index(str(key))]

    def _by_name(self) -> Iterator[tuple[str, Coordinate]]:
        return zip(self._inner[0], self, strict=True)

    def _row(self) -> table.Entry:
        printable = [exact_number(c) if isinstance(c, Fraction) else c for c in self]
        return printable, self.multiplicity, self._inner[3]

    def __repr__(self) -> str:
        pairs = (f"{name}={c}" for name, c in zip(self._inner[0], self._row()[0], strict=True))
        where = f", where {self._where()}" if self._where() else ""
        return f"Solution({', '.join(pairs)}, multiplicity={self.multiplicity}{where})"

    def _latex_cells(self) -> list[str]:
        return [c._latex() if isinstance(c, Shown) else latex(c) for c in self._row()[0]]

    def _latex(self, printer: object = None) -> str:
        where = rf" \;\middle|\; {self.polynomial._latex()} = 0" if self.polynomial and self._where() else ""
        return rf"\left( {', '.join(self._latex_cells())}{where} \right)"

    def _stored(self) -> tuple[Any, ...]:
        return "solution", *self._inner


class _Table(Listing[Solution], Plottable):
    """Shows as a table for as long as it holds solutions of one system."""

    _ideal: Ideal

    def _scene(self, window: Window | None) -> Scene:
        from minlang.algebra.pictures import subjects

        return subjects.of_system(self._ideal, window)

    def _names(self) -> Sequence[str] | None:
        names = {item._inner[0] if isinstance(item, Solution) else None for item in self}
        return names.pop() if len(names) == 1 else None

    def __repr__(self) -> str:
        if (names := self._names()) is None:
            return super().__repr__()
        lines = table.cells(names, [item._row() for item in self])
        return table.aligned(table.with_where(lines, [item._where() for item in self]))

    def _repr_latex_(self) -> str | None:
        if (names := self._names()) is None or any(item._where() for item in self):
            return super()._repr_latex_()
        indeterminates = PolynomialRing(QQ, parse_symbols(",".join(names))).indeterminates()
        shown = [list(map(latex, indeterminates)), *(item._latex_cells() for item in self)]
        facts = table.cells([], [([], item.multiplicity, item._inner[3]) for item in self])
        heading, *lines = ([*a, *map(latex, b)] for a, b in zip(shown, facts, strict=True))
        return formula(array("r" * len(names) + "|" + "c" * len(facts[0]), [heading], lines))


def solutions_of(ideal: Ideal, digits: int, embedding: Any) -> list[Solution]:
    values = embedding if is_collection(embedding) else [embedding]
    parts = ((exact_number(getattr(z, "real", z)), exact_number(getattr(z, "imag", 0))) for z in values)
    problem = problem_of(ideal, embedding=None if embedding is None else list(parts))
    names = tuple(map(str, problem.ring.symbols))
    found = _Table()
    for p in solve(problem, digits).rows:
        root = [Polynomial._of(p.polynomial)] if not isinstance(p, Point) and p.polynomial else []
        found.append(Solution._of((names, coordinates(problem, p, digits), p.multiplicity, p.is_real, *root)))
    found._ideal = ideal
    return found


def coordinates(problem: Problem, point: Point | FieldPoint, digits: int) -> tuple[Coordinate, ...]:
    if not isinstance(point, Point):
        return tuple(map(Polynomial._of, point.coordinates))
    return tuple(
        fraction(z.re) if z.places is None else Ball._of(Known(value_at(point.exact, x.poly), digits, z))
        for x, z in zip(problem.unknowns, point.coordinates, strict=False)
    )
