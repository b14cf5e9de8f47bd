"""Built-ins that put values in order."""

from __future__ import annotations

from collections.abc import Callable
from functools import cmp_to_key

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.comparison import less
from minlang.runtime.values.types import Function, Reference, Value, type_name

builtin = Topic("lists").builtin
number_builtin = Topic("numbers").builtin

Precedes = Callable[[Value, Value], bool]


def _checked(function: Function) -> Precedes:
    def precedes(a: Value, b: Value) -> bool:
        answer = function(a, b)
        if not isinstance(answer, bool):
            raise EvaluationError(f"the comparison must return true or false, not {type_name(answer)}")
        return answer

    return precedes


def _in_order(items: list[Value], precedes: Precedes) -> list[Value]:
    # Python's sort only ever asks whether the comparison is negative.
    return sorted(items, key=cmp_to_key(lambda a, b: -precedes(a, b)))


def _least(items: list[Value], precedes: Precedes) -> Value:
    if not items:
        raise EvaluationError("the list is empty")
    least = items[0]
    for item in items[1:]:
        if precedes(item, least):
            least = item
    return least


@builtin("sorted(L: LIST) -> LIST", example="sorted([3, 1/2, 2]);", output="[1/2, 2, 3]")
def sorted_list(items: list[Value]) -> list[Value]:
    """A list in increasing order. Its items must be comparable with `<`."""
    return sorted(items) if set(map(type, items)) in ({int}, {str}) else _in_order(items, less)


@builtin("sort(ref L: LIST)", example="L := [3, 1, 2];  sort(ref L);  L;", output="[1, 2, 3]")
def sort(target: Reference) -> None:
    """Puts the list in a variable in increasing order."""
    target.set(sorted_list(target.get()))


@builtin(
    "SortedBy(L: LIST, precedes: FUNCTION) -> LIST",
    example="SortedBy([x^3, y, z^2], func(f, g) return deg(f) < deg(g); endfunc);",
    output="[y, z^2, x^3]",
)
def sorted_by(items: list[Value], precedes: Function) -> list[Value]:
    """A list in the order of a function that says whether its first argument comes before its second.
    Items that tie keep their order."""
    return _in_order(items, _checked(precedes))


@builtin(
    "SortBy(ref L: LIST, precedes: FUNCTION)",
    example="L := [1, 3, 2];  SortBy(ref L, func(a, b) return a > b; endfunc);  L;",
    output="[3, 2, 1]",
)
def sort_by(target: Reference, precedes: Function) -> None:
    """Puts the list in a variable in the order that SortedBy gives."""
    target.set(sorted_by(target.get(), precedes))


@builtin(
    "MinBy(L: LIST, precedes: FUNCTION) -> ANY",
    example='MinBy(["ab", "c", "def"], func(a, b) return len(a) < len(b); endfunc);',
    output="c",
)
def min_by(items: list[Value], precedes: Function) -> Value:
    """The least item, by a function that says whether its first argument is less than its second."""
    return _least(items, _checked(precedes))


@builtin(
    "MaxBy(L: LIST, precedes: FUNCTION) -> ANY",
    example='MaxBy(["ab", "c", "def"], func(a, b) return len(a) < len(b); endfunc);',
    output="def",
)
def max_by(items: list[Value], precedes: Function) -> Value:
    """The greatest item, by a function that says whether its first argument is less than its second."""
    checked = _checked(precedes)
    return _least(items, lambda a, b: checked(b, a))


def _candidates(arguments: tuple[Value, ...]) -> list[Value]:
    return arguments[0] if len(arguments) == 1 and isinstance(arguments[0], list) else list(arguments)


@number_builtin(
    "min(L: LIST) -> ANY", "min(a: ANY, ...more: ANY) -> ANY", example="min([4, 1, 8]);", output="1"
)
def minimum(*arguments: Value) -> Value:
    """The least item of a list, or the least argument."""
    return _least(_candidates(arguments), less)


@number_builtin(
    "max(L: LIST) -> ANY", "max(a: ANY, ...more: ANY) -> ANY", example="max(3, 9, 2);", output="9"
)
def maximum(*arguments: Value) -> Value:
    """The greatest item of a list, or the greatest argument."""
    return _least(_candidates(arguments), lambda a, b: less(b, a))
