"""Conditions on parameters. Until values and a proof decide them, they are neither true nor false."""

from __future__ import annotations

from typing import Any, NoReturn

import sympy
from flint import ctx
from sympy.core.symbol import Str
from sympy.logic.boolalg import Boolean

from minlang.algebra.solving import expressions
from minlang.algebra.solving.enclosed_roots import PRECISIONS
from minlang.api.errors import Undecided
from minlang.api.exchange.sympy_enclosures import enclosure
from minlang.api.exchange.sympy_equations import expression, has_exact_value
from minlang.api.solving.assumptions import satisfies, shown_by
from minlang.api.turns import in_turns
from minlang.api.wrapper import stored_as


class _Condition(Boolean):  # type: ignore[misc]
    """To Python, any of SymPy's Booleans but `false` and the relations would be true."""

    def __bool__(self) -> NoReturn:
        advice = "give its parameters values with subs" if self.free_symbols else "give algebraic values"
        raise Undecided(f"cannot decide whether {self}: {advice}")

    def __and__(self, other: Any) -> Any:
        return guarded(sympy.And(self, other))

    def __or__(self, other: Any) -> Any:
        return guarded(sympy.Or(self, other))

    def __invert__(self) -> Any:
        return guarded(sympy.Not(self))

    __rand__, __ror__ = __and__, __or__


@in_turns
class Is(_Condition):
    """That a value has a property for which SymPy has an assumption, such as `positive`.

    SymPy's own inequalities raise an error at a value that is not real.
    """

    def __new__(cls, fact: Any, value: Any) -> Any:
        if (known := _decided(str(fact), value)) is not None:
            return sympy.S(known)
        return super().__new__(cls, Str(str(fact)), value)

    def _sympystr(self, printer: Any) -> str:
        return f"{self.args[0]}({printer._print(self.args[1])})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{{self.args[0]}}}\left({printer._print(self.args[1])}\right)"

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy condition", str(self.args[0]), self.args[1])


def _decided(fact: str, value: Any) -> bool | None:
    if has_exact_value(value):
        return satisfies(expressions.value(expression(value)), {fact: True})
    for precision in PRECISIONS if value.is_number else ():
        with ctx.workprec(precision):
            if (shown := shown_by(enclosure(value), fact)) is not None:
                return shown
    known: bool | None = getattr(value, f"is_{fact}")
    return known


@in_turns
class SameRoot(_Condition):
    """That two roots of one number, with this index, are equal.

    Otherwise they differ by at least 4/index of their size. So balls decide it, and rounding does no harm.
    """

    def __new__(cls, first: Any, second: Any, index: Any) -> Any:
        for precision in PRECISIONS if first.is_number and second.is_number else ():
            with ctx.workprec(precision):
                a, b = enclosure(first), enclosure(second)
                excess = abs(a - b) * int(index) - 2 * abs(b)
            if not excess.contains(0):
                return sympy.S(bool(excess < 0))
        if (known := _decided("zero", first - second)) is not None:
            return sympy.S(known)
        return super().__new__(cls, first, second, sympy.Integer(index))

    def _sympystr(self, printer: Any) -> str:
        return f"zero({printer._print(self.args[0] - self.args[1])})"

    def _latex(self, printer: Any) -> str:
        return rf"\operatorname{{zero}}\left({printer._print(self.args[0] - self.args[1])}\right)"

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy same root", *self.args[:2], int(self.args[2]))


class _AsInSympy(type(sympy.And)):  # type: ignore[misc]
    """Its classes equal SymPy's of the same name, since SymPy's logic asks whether `func == And`."""

    def __eq__(cls, other: object) -> bool:
        return other is cls or other is getattr(sympy, cls.__name__, cls)

    def __hash__(cls) -> int:
        return object.__hash__(getattr(sympy, cls.__name__, cls))


class _Connective(_Condition, metaclass=_AsInSympy):
    """It has the name of SymPy's class, so that it prints, hashes and sorts as that does."""

    def _eval_simplify(self, **options: Any) -> Any:
        return guarded(sympy.simplify(getattr(sympy, type(self).__name__)(*self.args), **options))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, getattr(sympy, type(self).__name__)) and self.args == other.args

    def __hash__(self) -> int:
        return int(super().__hash__())

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy connective", type(self).__name__, *self.args)


class And(_Connective, sympy.And):  # type: ignore[misc]
    pass


class Or(_Connective, sympy.Or):  # type: ignore[misc]
    pass


class Not(_Connective, sympy.Not):  # type: ignore[misc]
    pass


@in_turns
class Unequality(sympy.Unequality, metaclass=_AsInSympy):  # type: ignore[misc]
    """SymPy's own stays undecided at many algebraic numbers, such as those that are not real."""

    def __new__(cls, lhs: Any, rhs: Any, **options: Any) -> Any:
        found = super().__new__(cls, lhs, rhs, **options)
        is_open = (
            options.get("evaluate", True) and isinstance(found, cls) and all(x.is_number for x in found.args)
        )
        return (
            sympy.S(not zero)
            if is_open and (zero := _decided("zero", found.lhs - found.rhs)) is not None
            else found
        )

    def __reduce_ex__(self, protocol: object) -> tuple[object, tuple[object, ...]]:
        return stored_as("sympy connective", "Unequality", *self.args)


_CONNECTIVES = {sympy.And: And, sympy.Or: Or, sympy.Not: Not, sympy.Unequality: Unequality}


def guarded(condition: Any) -> Any:
    """The same condition, made of classes that raise an error when it is taken as true or false."""
    cls = _CONNECTIVES.get(type(condition))
    return condition if cls is None else cls(*map(guarded, condition.args))
