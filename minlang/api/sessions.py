"""Running minlang source from Python, and passing values both ways."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Rational
from typing import Any

from flint import fmpq, fmpz

from minlang import syntax
from minlang.algebra import rings
from minlang.algebra.matrices import Matrix
from minlang.algebra.modules import Module, Vector
from minlang.api.errors import ConversionError, ScriptError, UnknownName
from minlang.api.exchange import conversion
from minlang.api.ideals import Ideal
from minlang.api.polynomials import Polynomial
from minlang.api.rings import Ring
from minlang.api.turns import in_turns
from minlang.api.wrapper import Symbols, Wrapper, class_for, fraction
from minlang.runtime.messages import errors
from minlang.runtime.values.types import IndexedIndeterminates, Value, described, simplest, type_name


@in_turns
class Session:
    """A run of minlang whose variables and ring last. `session["I"]` reads a variable, or sets it."""

    def __init__(self) -> None:
        from minlang.library import REGISTRY
        from minlang.runtime.evaluator.interpreter import Interpreter

        self._interpreter = Interpreter(REGISTRY)
        self._symbols: dict[str, Any] = {}

    def run(self, source: str) -> Any:
        """Returns the value of the last bare expression, or None. Only `print` and `println` write."""
        last: list[Value] = [None]
        self._run(source, lambda value: last.__setitem__(0, value))
        return to_python(last[0], self._symbols)

    def _run(self, source: str, display: Callable[[Value], object]) -> None:
        if not isinstance(source, str):
            raise ConversionError(f"source must be a str, not a value of type {type(source).__name__}")
        self._interpreter.display = display
        try:
            self._interpreter.run(source, forgive_last_semicolon=True)
        except errors.Quit:
            return
        except errors.ScriptError as error:
            line, column = error.place.source.position(error.place.span.start)
            cause = error.origin if isinstance(error, errors.InternalError) else None
            raise ScriptError(error.render(), error.message, line, column) from cause

    def __contains__(self, name: str) -> bool:
        return self._interpreter.environment.get(name) is not None

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise UnknownName(f"the session has no variable {name}")
        return to_python(self._interpreter.environment.get(name), self._symbols)

    def __setitem__(self, name: str, value: object) -> None:
        environment = self._interpreter.environment
        if not _is_name(name):
            raise ConversionError(f"{name!r} cannot name a variable")
        if environment.slot(name) in environment.protected:
            raise ConversionError(f"{name} is an indeterminate of {self._interpreter.ring}; use another name")
        symbols = dict(self._symbols)
        environment.cells[environment.slot(name)] = _from_python(self._interpreter.ring, value, symbols)
        self._symbols = symbols


def run(source: str) -> Any:
    """Runs source in a new Session, and returns the value of its last bare expression."""
    return Session().run(source)


def _is_name(name: object) -> bool:
    return isinstance(name, str) and name.isidentifier() and name.lower() not in syntax.KEYWORDS


def to_python(value: Value, symbols: Symbols, kept: tuple[type, ...] = ()) -> Any:
    if isinstance(value, kept):
        return value
    match value:
        case None | int() | str():
            return value
        case list():
            return [to_python(item, symbols, kept) for item in value]
        case dict():
            return {name: to_python(value[name], symbols, kept) for name in sorted(value)}
        case Matrix():
            return [to_python(list(row), symbols) for row in value.rows]
        case Vector():
            return to_python(list(value.components), symbols)
        case Module():
            return to_python(list(value.generators), symbols)
        case IndexedIndeterminates():
            return to_python(list(value.members.values()), symbols)
    if cls := class_for(value):
        return cls._of(value, symbols)
    if type_name(value) != "RAT":
        raise ConversionError(f"{described(value)} has no value in Python")
    return fraction(value)


def _from_python(ring: rings.Ring, value: object, symbols: dict[str, Any]) -> Value:
    """A polynomial of SymPy or python-flint goes to the ring in use. Its own symbols join `symbols`."""
    symbols |= conversion.own_symbols([value])
    match value:
        case bool():
            return value
        case str():
            return str(value)
        case list() | tuple():
            return [_from_python(ring, item, symbols) for item in value]
        case dict() if all(map(_is_name, value)):
            return {name: _from_python(ring, item, symbols) for name, item in value.items()}
        case Polynomial() | Ring() | Ideal():
            return value._inner
    if isinstance(value, Wrapper) or not conversion.is_operand(value):
        raise ConversionError(f"this {type(value).__name__} has no value in minlang")
    conversion.refuse_floats(value)
    if isinstance(value, Rational | fmpz | fmpq):
        return simplest(conversion.exact_number(value))
    return conversion.element(ring, value)
