"""What `solve` returns: a list of dicts that shows as a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, Symbol, polynomials
from minlang.algebra.solving import table
from minlang.api.errors import ConversionError, UnknownName
from minlang.api.exchange.conversion import exact_number, is_sympy, name_of
from minlang.api.plots import Plottable
from minlang.api.turns import in_turns
from minlang.api.wrapper import Shown, formula, stored_as
from minlang.runtime.values.latex import array, latex
from minlang.runtime.values.latex_names import in_place_of_sympys, symbol

if TYPE_CHECKING:
    from minlang.algebra.pictures.scenes import Scene, Window
    from minlang.algebra.solving.problem import Problem


class Assignment(dict[Any, Any]):
    """One solution. It also finds an unknown by its name."""

    condition: Any = True
    """With parameters, what else they must satisfy for this to be a solution."""

    def __missing__(self, unknown: object) -> Any:
        for key, value in self.items():
            if name_of(key) == name_of(unknown):
                return value
        raise UnknownName(f"{unknown} is not among the unknowns {', '.join(map(str, self))}")

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return stored_as("assignment", tuple(self.items()), self.condition)


def _is_plain(holder: Assignment | Assignments) -> bool:
    return bool(holder.condition == True)  # noqa: E712  SymPy's true too


def _text(value: Any) -> str:
    return table.fraction_cell(exact_number(value)) if isinstance(value, Fraction) else str(value)


def _latex(value: Any) -> str:
    if is_sympy(value):
        import sympy

        named = value.atoms(sympy.Symbol, sympy.MatrixSymbol)
        names = {s: own for s in named if (own := in_place_of_sympys(s.name))}
        return str(sympy.latex(value, symbol_names=names))
    if isinstance(value, str):
        return symbol(value)
    if isinstance(value, Shown):
        return value._latex()
    return latex(exact_number(value) if isinstance(value, Fraction) else str(value))


def _plain_equations(problem: Problem, names: Sequence[str]) -> Ideal:
    """The ideal of the problem's equations that have nothing but unknowns, which get these names."""
    ring = PolynomialRing(QQ, list(map(Symbol, names)))
    images = dict(enumerate(ring.indeterminates()))
    plain = (f for f in problem.ideal.generators if images.keys() >= set(polynomials.used_positions(f)))
    return Ideal(ring, [polynomials.substituted(f, images, ring) for f in plain])


@in_turns
class Assignments(list[Assignment], Plottable):
    condition: Any = True
    """With parameters, for which of their values these are all the solutions."""

    _problem: Problem | None = None
    _names: Sequence[str] = ()

    def _scene(self, window: Window | None) -> Scene:
        from minlang.algebra.pictures import subjects
        from minlang.algebra.pictures.scenes import place_of

        if self._problem is None or len(self._names) not in (1, 2):
            raise ConversionError(
                "a picture needs fresh solutions in one or two unknowns, without parameters"
            )
        points = [[(place_of(value), value.is_real) for value in solution.values()] for solution in self]
        if len(self._names) == 1:
            dots = [(z, 1) for ((z, _),) in points]
            return subjects.of_numbers(self._names[0], dots, [is_real for ((_, is_real),) in points], window)
        real = [((x[0], y[0]), 1) for (x, x_is_real), (y, y_is_real) in points if x_is_real and y_is_real]
        return subjects.of_system(_plain_equations(self._problem, self._names), window, real)

    def _cells(self, text: Callable[[Any], str], if_: str = "if") -> list[list[str]] | None:
        """The heading and the rows, for as long as it holds solutions in the same unknowns."""
        if not self or not all(isinstance(s, Assignment) and s and list(s) == list(self[0]) for s in self):
            return None
        if all(_is_plain(s) for s in self):
            return [list(map(text, self[0])), *(list(map(text, s.values())) for s in self)]
        rows = ([*map(text, s.values()), "" if _is_plain(s) else text(s.condition)] for s in self)
        return [[*map(text, self[0]), if_], *rows]

    def __repr__(self) -> str:
        cells = self._cells(_text)
        shown = super().__repr__() if cells is None else table.aligned(cells)
        return shown if _is_plain(self) else f"{shown}\nwhere {self.condition}"

    def _repr_latex_(self) -> str | None:
        if (cells := self._cells(_latex, latex("if"))) is None:
            return None
        where = "" if _is_plain(self) else rf" \quad \text{{where }} {_latex(self.condition)}"
        return formula(array("r" * len(cells[0]), cells[:1], cells[1:]) + where)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return stored_as("assignments", tuple(self), self.condition)
