"""The printed form of values, which the language reads back."""

from __future__ import annotations

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import Ring
from minlang.runtime.values.bounds import check_string
from minlang.runtime.values.numbers import digits
from minlang.runtime.values.types import (
    ErrorValue,
    Function,
    IndexedIndeterminates,
    Table,
    TypeValue,
    Value,
    type_name,
)

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t", "\r": "\\r"})
_BRIEF_LENGTH = 40


def show(value: Value) -> str:
    """As `print` writes it: a string is bare, unless it stands inside another value."""
    if isinstance(value, str):
        return value
    return value.text if isinstance(value, Table) else literal(value)


def literal(value: Value) -> str:
    """As it would be typed."""
    return indented(value, 0)


def brief(value: Value) -> str:
    """Cut short for a message."""
    text = literal(value)
    return text if len(text) <= _BRIEF_LENGTH else text[:_BRIEF_LENGTH] + "..."


def indented(value: Value, levels: int) -> str:
    """With the outer `levels` of lists, records, ideals and modules opened up, one item a line."""
    writer = _Writer(levels)
    writer.write(value, 0)
    return "".join(writer.pieces)


class _Writer:
    """Collects pieces, so that the time is linear however deeply a value is nested."""

    def __init__(self, levels: int) -> None:
        self.levels = levels
        self.pieces: list[str] = []
        self.length = 0

    def put(self, text: str) -> None:
        self.length += len(text)
        check_string(self.length)
        self.pieces.append(text)

    def write(self, value: Value, depth: int) -> None:
        if isinstance(value, list):
            self.enclose("[", [("", item) for item in value], "]", depth)
        elif isinstance(value, dict):
            self.enclose("record[", [(f"{name} := ", value[name]) for name in sorted(value)], "]", depth)
        elif isinstance(value, Ideal) and depth < self.levels:
            self.enclose("ideal(", [("", g) for g in value.generators], ")", depth)
        elif depth < self.levels and type_name(value) == "MODULE" and value is not value.free:
            self.enclose(f"submodule({value.free}, [", [("", v) for v in value.generators], "])", depth)
        else:
            self.put(_leaf(value))

    def enclose(self, opener: str, entries: list[tuple[str, Value]], closer: str, depth: int) -> None:
        margin = "\n" + "  " * depth if entries and depth < self.levels else ""
        before, between = (margin + "  ", "," + margin + "  ") if margin else ("", ", ")
        self.put(opener)
        for label, item in entries:
            self.put(before + label)
            self.write(item, depth + 1)
            before = between
        self.put(margin + closer)


def _leaf(value: Value) -> str:
    match value:
        case bool():
            return "true" if value else "false"
        case int() | fmpq():
            return digits(value)
        case str():
            return '"' + value.translate(_ESCAPES) + '"'
        case Ring():
            return value.printed
        case TypeValue():
            return value.name
        case ErrorValue():
            return f"<error: {value.message}>"
        case Function():
            return f"<function {value.name}>"
        case IndexedIndeterminates():
            return literal(list(value.members.values()))
    return str(value)
