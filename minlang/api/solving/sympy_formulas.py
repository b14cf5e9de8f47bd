"""What SymPy lacks for solutions with parameters. Both become exact once the parameters have values."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import sympy
from flint import fmpq
from sympy.logic.boolalg import Boolean

from minlang.algebra.equations import expressions, finite
from minlang.algebra.equations.clearing import Cleared
from minlang.algebra.equations.expressions import Power, Product, Relation, Sum, Variable
from minlang.api.errors import ConversionError
from minlang.api.exchange.sympy_equations import expression
from minlang.api.numbers.sympy_numbers import from_algebraic
from minlang.api.solving.assumptions import satisfies
from minlang.api.turns import in_turns
from minlang.api.wrapper import stored_as
from minlang.engine.algebraic.numbers import value_at

_ORDERING_DIGITS = 15


def _has_value(value: Any) -> bool:
    try:
        return bool(value.is_number) and expression(value) is not None
    except ConversionError:
        return False


@lru_cache(maxsize=32)
def _roots(coefficients: tuple[Any, ...]) -> list[Any]:
    terms = (Product((expression(c), Power(Variable("z"), fmpq(k)))) for k, c in enumerate(coefficients))
    system = Cleared([Relation(Sum(tuple(terms)), "=", fmpq(0))], ["z"], [])
    points = finite.points(system, digits=_ORDERING_DIGITS)
    return [
        from_algebraic(value_at(point.exact, system.unknowns[0].poly))
        for point in finite.approximated(system, points, _ORDERING_DIGITS)
        for _ in range(point.multiplicity)
    ]


@in_turns
class Root(sympy.Expr):  # type: ignore[misc]
    """Of a monic polynomial, given by its coefficients from the constant on.

    The index counts from 0, with multiplicity: the real roots in increasing order, and then the others.
    """

    is_commutative = True

    def __new__(cls, coefficients: Any, index: Any) -> Any:
        coefficients = sympy.Tuple(*coefficients)
        if all(map(_has_value, coefficients)):
            return _roots(tuple(coefficients))[int(index)]
        return super().__new__(cls, coefficients, sympy.Integer(index))

    def _printed(self, printer: Any) -> str:
        letter = "zeta" if "z" in map(str, self.free_symbols) else "z"
        z = sympy.Dummy(f"{letter}{len(self.args[0].atoms(Root)) or ''}")
        polynomial = sympy.Add(*(c * z**k for k, c in enumerate(self.args[0])))
        return f"{printer._print(polynomial)}, {self.args[1]}"

    def _sympystr(self, printer: Any) -> str:
        return f"Root({self._printed(printer)})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{Root}}\left({self._printed(printer)}\right)"

    def _eval_derivative(self, symbol: Any) -> Any:
        coefficients = list(enumerate(self.args[0]))
        slope = sympy.Add(*(k * c * self ** (k - 1) for k, c in coefficients[1:]))
        return -sympy.Add(*(c.diff(symbol) * self**k for k, c in coefficients)) / slope

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy root", tuple(self.args[0]), int(self.args[1]))


@in_turns
class Is(Boolean):  # type: ignore[misc]
    """That a value has a property for which SymPy has an assumption, such as `positive`.

    SymPy's own inequalities raise an error at a value that is not real.
    """

    def __new__(cls, fact: Any, value: Any) -> Any:
        if _has_value(value):
            return sympy.S(satisfies(expressions.value(expression(value)), {str(fact): True}))
        if (known := getattr(value, f"is_{fact}")) is not None:
            return sympy.S(known)
        return super().__new__(cls, sympy.core.symbol.Str(str(fact)), value)

    def _sympystr(self, printer: Any) -> str:
        return f"{self.args[0]}({printer._print(self.args[1])})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{{self.args[0]}}}\left({printer._print(self.args[1])}\right)"

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy condition", str(self.args[0]), self.args[1])
