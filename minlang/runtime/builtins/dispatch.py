"""Calling a built-in: choosing the declaration that fits the arguments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from minlang.algebra.rings import RingElement
from minlang.runtime.builtins.registry import Builtin, Declaration
from minlang.runtime.builtins.session import Session
from minlang.runtime.builtins.signatures import Parameter, Shape
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Function, Reference, Value, simplest, type_name

_MOST_CACHED_ARGUMENTS = 8

Implementation = Callable[..., Value]


class Mismatch(EvaluationError):
    """No signature takes the arguments. Whoever has the call's text may look for a correction."""

    builtin: Builtin
    shapes: list[Shape]


class BuiltinFunction(Function):
    """A built-in within one session."""

    def __init__(self, builtin: Builtin, session: Session) -> None:
        self.name = builtin.name
        self.builtin = builtin
        self.ref_positions = builtin.ref_positions
        self._session = session
        self.by_classes: dict[tuple[type, ...], Implementation] = {}
        """The choices made so far that depend only on the arguments' Python classes."""

    def __call__(self, *arguments: Value) -> Value:
        if self.ref_positions:
            raise EvaluationError(f"{self.name} changes a variable, so it can only be called directly")
        return self.apply(arguments)

    def apply(self, arguments: Sequence[Value]) -> Value:
        """The arguments at `ref_positions` are references."""
        classes = tuple([type(_value(argument)) for argument in arguments])
        implementation = self.by_classes.get(classes) or self._choose(arguments, classes)
        if implementation is not None:
            return implementation(*arguments)
        numbers = [_as_number(argument) for argument in arguments]
        implementation = self._choose(numbers, tuple([type(_value(number)) for number in numbers]))
        if implementation is None:
            raise self._mismatch(arguments)
        return implementation(*numbers)

    def _choose(self, arguments: Sequence[Value], classes: tuple[type, ...]) -> Implementation | None:
        values = [_value(argument) for argument in arguments]
        by_class_alone = len(values) <= _MOST_CACHED_ARGUMENTS
        for declaration in self.builtin.declarations:
            for signature in declaration.signatures:
                parameters = signature.parameters_for(len(values))
                if parameters is None or not all(map(_admits, parameters, values)):
                    continue
                by_class_alone &= all(parameter.type.is_plain for parameter in parameters)
                if all(p.type.accepts(value) for p, value in zip(parameters, values, strict=True)):
                    implementation = self._bound(declaration)
                    if by_class_alone:
                        self.by_classes[classes] = implementation
                    return implementation
        return None

    def _bound(self, declaration: Declaration) -> Implementation:
        function = declaration.function
        return partial(function, self._session) if declaration.needs_session else function

    def _mismatch(self, arguments: Sequence[Value]) -> Mismatch:
        values = [_value(argument) for argument in arguments]
        error = Mismatch(self.builtin.refusal(len(values), map(_type_in_full, values)))
        error.builtin, error.shapes = self.builtin, list(map(_shape, values))
        return error


def _value(argument: Value) -> Value:
    return argument.get() if isinstance(argument, Reference) else argument


def _as_number(value: Value) -> Value:
    """If nothing fits the arguments as they are, a whole RAT counts as an INT, and LC(f) as a number."""
    if isinstance(value, RingElement) and not value.ring.characteristic and value.is_rational():
        return simplest(value.as_rational())
    return simplest(value)


def _admits(parameter: Parameter, value: Value) -> bool:
    return value is not None and parameter.type.admits(type_name(value))


def _shape(value: Value) -> Shape:
    levels = [[value], value] if isinstance(value, list) and value else [[value]]
    return tuple(frozenset(map(type_name, level)) for level in levels)


def _type_in_full(value: Value) -> str:
    if not isinstance(value, list) or not value:
        return type_name(value)
    return "LIST of " + " and ".join(dict.fromkeys(map(type_name, value)))
