"""`save` and `load`: the files of the language's Save and Load, which may also hold exact solutions."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from flint import fmpq, fmpz

from minlang import limits
from minlang.api import pickles
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion
from minlang.api.numbers.exact import Ball, RationalValue
from minlang.api.sessions import to_python
from minlang.api.solutions import Solution
from minlang.api.solving.assignments import Assignment, Assignments
from minlang.api.turns import in_turn
from minlang.api.wrapper import NO_SYMBOLS, Wrapper, class_for
from minlang.control.recursion import room_for
from minlang.errors import LimitError
from minlang.runtime.storage import files, kinds
from minlang.runtime.storage.documents import Codec
from minlang.runtime.storage.kinds import Parts, listed, require
from minlang.runtime.values.types import simplest

_OWN = Ball, Solution, Assignment, Assignments


@in_turn
def save(file: str | PathLike[str], value: object) -> None:
    """Writes rings, polynomials, ideals, exact numbers and solutions, and lists and dicts of them, as JSON.

    An ideal takes along what has been proved of it. A name that ends in .gz is compressed.
    """
    try:
        plain = _plain(value)
    except RecursionError:
        raise LimitError("this value is nested too deeply to be saved, or holds itself") from None
    files.save(_path(file), plain, _CODEC)


@in_turn
def load(file: str | PathLike[str], *, facts: bool = True) -> Any:
    """The value that `save` or the language's Save wrote. No code is run.

    What the file says was proved of its ideals is believed, so load a stranger's with `facts=False`.
    """
    value = files.load(_path(file), _CODEC, lambda text: warnings.warn(text, stacklevel=5), with_facts=facts)
    with room_for(2 * limits.NESTING):
        return to_python(value, NO_SYMBOLS, _OWN)


def _path(file: Any) -> Path:
    if not isinstance(file, str | PathLike):
        raise ConversionError(f"the name of the file comes first, not a value of type {type(file).__name__}")
    return Path(file)


def _plain(value: Any) -> Any:
    """A Python value in the form in which the language holds it."""
    if value is None or isinstance(value, (bool, *_OWN)):
        return value
    if isinstance(value, Wrapper) and class_for(value._inner):
        return value._inner
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, dict) and all(isinstance(name, str) for name in value):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, int | Fraction | fmpz | fmpq):
        return simplest(conversion.exact_number(value))
    if isinstance(value, str):
        return str(value)
    raise ConversionError(f"this {type(value).__name__} cannot be saved; pickle may take it")


def _key(unknown: Any) -> Any:
    if conversion.is_sympy(unknown):
        from minlang.api.solving.stored_unknowns import stored_unknown

        unknown = stored_unknown(unknown)
    return _plain(unknown)


def _parts_of(value: Any) -> Parts | None:
    is_generic = isinstance(value, Assignment | Assignments) and value.condition is not True
    if is_generic or (isinstance(value, Solution) and value.polynomial is not None):
        raise ConversionError("solutions with parameters cannot be saved: pickle them, or save the ideal")
    if isinstance(value, Assignments):
        return "solved", list(map(_plain, value))
    if isinstance(value, Assignment):
        return "values", list(map(_key, value)), _plain(list(value.values()))
    if isinstance(value, Ball | Solution):
        return tuple(_plain(value._stored()))
    return kinds.parts_of(value)


def _unknown(key: Any) -> Any:
    if isinstance(key, list):
        from minlang.api.solving.stored_unknowns import loaded_unknown

        return loaded_unknown(key)
    return _item(key, (str, Wrapper))


def _item(value: Any, classes: tuple[type, ...] = (int, Fraction, Wrapper)) -> Any:
    (item,) = listed([to_python(value, NO_SYMBOLS, _OWN)], classes)
    return Fraction(item) if isinstance(item, int) else item


def _is_ball(parts: Any, *, may_be_exact: bool = False) -> bool:
    match parts:
        case [str(real), str(imaginary), places] if all(map(kinds.RATIONAL.fullmatch, (real, imaginary))):
            if places is None:
                return may_be_exact
            is_sane = type(places) is int and 0 < places <= 2 * limits.SOLUTION_DIGITS
            return is_sane and all(fmpz(10) ** places % fmpq(x).q == 0 for x in (real, imaginary))
    return False


def _value_of(kind: object, parts: Sequence[Any]) -> Any:
    match kind, *parts:
        case "ball", *ball if _is_ball(ball):
            return pickles.unpickled(1, "ball", parts)
        case "algebraic number", [list(coefficients), ball], int(digits), shown:
            require(all(kinds.RATIONAL.fullmatch(c) and "/" not in c for c in listed(coefficients, str)))
            require(
                _is_ball(ball, may_be_exact=True) and _is_ball(shown) and 0 < digits <= limits.SOLUTION_DIGITS
            )
            require(any(map(fmpz, coefficients[1:])))
            return pickles.unpickled(1, "algebraic number", parts)
        case "solution", names, list(point), int(multiplicity), (None | bool()) as is_real:
            return Solution._of(
                (tuple(listed(names, str, len(point))), tuple(map(_item, point)), multiplicity, is_real)
            )
        case "values", list(keys), list(values) if len(keys) == len(values):
            numbers = (RationalValue(x) if isinstance(x, Fraction) else x for x in map(_item, values))
            return Assignment(zip(map(_unknown, keys), numbers, strict=True))
        case "solved", solutions:
            return Assignments(listed(solutions, Assignment))
    return kinds.value_of(kind, parts)


_CODEC = Codec(_parts_of, _value_of)
