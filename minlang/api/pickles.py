"""Reading pickles. docs/saving.md states the format; a version that has been released is read for ever."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from flint import fmpq

from minlang.api.errors import ConversionError
from minlang.api.exchange.conversion import is_sympy, own_symbols
from minlang.api.graded import BettiNumbers
from minlang.api.numbers.exact import DIGITS, Ball, Known, RationalValue
from minlang.api.numbers.stored import loaded_ball, loaded_number
from minlang.api.solutions import Solution
from minlang.api.solving.assignments import Assignment, Assignments
from minlang.api.turns import in_turn
from minlang.api.wrapper import NO_SYMBOLS, Wrapper, fraction, wrapped
from minlang.runtime.storage import kinds

_NEWEST_VERSION = 1


def _algebraic_number(exact: tuple[Any, ...], digits: int, shown: tuple[str, str, int]) -> Ball:
    return Ball._of(Known(loaded_number(*exact), digits, loaded_ball(*shown)))


def _with_condition(cls: Callable[[Any], Any], items: Sequence[object], condition: object) -> object:
    made = cls(items)
    made.condition = _guarded(condition) if is_sympy(condition) else condition
    return made


def _sympy_number(*exact: Any) -> object:
    from minlang.api.numbers.sympy_numbers import ExactNumber

    return ExactNumber(loaded_number(*exact))


def _sympy_root(*parts: object) -> object:
    from minlang.api.solving.sympy_formulas import Root

    return Root(*parts)


def _sympy_condition(name: str, *parts: object) -> object:
    from minlang.api.solving import sympy_conditions

    return getattr(sympy_conditions, name)(*parts)


def _guarded(condition: object) -> object:
    """Older pickles hold SymPy's own And, which is true while it is undecided."""
    return _sympy_condition("guarded", condition)


_READERS: dict[str, Callable[..., object]] = {
    "betti numbers": BettiNumbers,
    "ball": lambda *parts: Ball._of(Known(None, DIGITS, loaded_ball(*parts))),
    "algebraic number": _algebraic_number,
    "rational number": lambda text: RationalValue(fraction(fmpq(text))),
    "assignment": partial(_with_condition, Assignment),
    "assignments": partial(_with_condition, Assignments),
    "sympy number": _sympy_number,
    "sympy root": _sympy_root,
    "sympy condition": partial(_sympy_condition, "Is"),
    "sympy same root": partial(_sympy_condition, "SameRoot"),
    "sympy connective": _sympy_condition,
    "solution": lambda *parts: Solution._of(parts),
    "with symbols": lambda value, symbols: value._of(value._inner, own_symbols(symbols)),
}


@in_turn
def unpickled(version: int, kind: str, parts: Sequence[object]) -> object:
    if version <= _NEWEST_VERSION:
        if kind in _READERS:
            return _READERS[kind](*parts)
        with suppress(kinds.Malformed):
            inner = [part._inner if isinstance(part, Wrapper) else part for part in parts]
            return wrapped(kinds.value_of(kind, inner), NO_SYMBOLS)
    raise ConversionError(f"this pickle ({kind}, version {version}) needs a newer minlang")
