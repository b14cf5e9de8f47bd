"""Typed signatures of built-ins, read from the text in which they are declared.

    first(L: LIST, opt n: INT) -> ANY
    append(ref L: LIST, item: ANY)
    ideal(...gens: RINGELEM | RAT) -> IDEAL
    factor(f: RINGELEM) -> record[factors: LIST of RINGELEM, multiplicities: LIST of INT]
    sum(L: LIST of (INT | RINGELEM)) -> INT | RINGELEM
    QQ -> RING

Without `->` nothing is returned; without parentheses the name is a constant. An INT passes for a RAT.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from minlang.runtime.values.types import TYPE_NAMES, Value, type_name

_Item = TypeVar("_Item")

Shape = tuple[frozenset[str], ...]
"""The types that a value may have, then those of its items, and so on as long as lists surely have items."""


@dataclass(frozen=True)
class Type:
    """One of TYPE_NAMES, "ANY" or a "UNION" of `choices`. A LIST may have an `item`, a RECORD `fields`."""

    name: str
    item: Type | None = None
    fields: tuple[tuple[str, Type], ...] = ()
    choices: tuple[Type, ...] = ()

    def __str__(self) -> str:
        if self.choices:
            return " | ".join(map(str, self.choices))
        if self.fields:
            return "record[" + ", ".join(f"{name}: {kind}" for name, kind in self.fields) + "]"
        if self.item is None:
            return self.name
        return f"LIST of ({self.item})" if self.item.choices else f"LIST of {self.item}"

    def admits(self, name: str) -> bool:
        """Whether some value of the type called `name` passes for this one."""
        if self.choices:
            return any(choice.admits(name) for choice in self.choices)
        return self.name in (name, "ANY") or (self.name, name) == ("RAT", "INT")

    def may_accept(self, shape: Shape) -> bool:
        if self.choices:
            return any(choice.may_accept(shape) for choice in self.choices)
        if not any(map(self.admits, shape[0])):
            return False
        return self.item is None or len(shape) == 1 or self.item.may_accept(shape[1:])

    @property
    def is_plain(self) -> bool:
        """Whether a value's own type decides the matter, whatever it holds."""
        return self.item is None and not self.fields and all(choice.is_plain for choice in self.choices)

    def accepts(self, value: Value) -> bool:
        if self.choices:
            return any(choice.accepts(value) for choice in self.choices)
        if not self.admits(type_name(value)):
            return False
        if self.item is None:
            return all(name in value and kind.accepts(value[name]) for name, kind in self.fields)
        # One item of each class stands for the others, unless what they hold matters.
        items = {type(item): item for item in value}.values() if self.item.is_plain else value
        return all(map(self.item.accepts, items))


VOID = Type("VOID")


@dataclass(frozen=True)
class Parameter:
    name: str
    type: Type
    is_ref: bool = False
    is_optional: bool = False
    is_variadic: bool = False

    def __str__(self) -> str:
        prefix = "ref " * self.is_ref + "opt " * self.is_optional + "..." * self.is_variadic
        return f"{prefix}{self.name}: {self.type}"


@dataclass(frozen=True)
class Signature:
    name: str
    parameters: tuple[Parameter, ...]
    result: Type
    is_constant: bool = False

    def __str__(self) -> str:
        parameters = "" if self.is_constant else "(" + ", ".join(map(str, self.parameters)) + ")"
        return self.name + parameters + ("" if self.result == VOID else f" -> {self.result}")

    def parameters_for(self, count: int) -> Sequence[Parameter] | None:
        """The parameter that takes each of `count` arguments, or None if that many cannot be given."""
        single = [parameter for parameter in self.parameters if not parameter.is_variadic]
        if count < sum(not parameter.is_optional for parameter in single):
            return None
        if count <= len(single):
            return single[:count]
        if len(single) == len(self.parameters):
            return None
        return single + [self.parameters[-1]] * (count - len(single))

    def may_take(self, shapes: Sequence[Shape]) -> bool:
        parameters = self.parameters_for(len(shapes))
        return parameters is not None and all(map(Type.may_accept, (p.type for p in parameters), shapes))


def parse_signature(text: str) -> Signature:
    return _Reader(text).signature()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", *reversed(re.findall(r"\w+|->|\.\.\.|\S", text))]

    def take(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found:
            self.tokens.pop()
        return found

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise ValueError(f"expected {token or 'the end'!r} at {self.tokens[-1]!r} in {self.text!r}")

    def until(self, closer: str, read: Callable[[], _Item]) -> tuple[_Item, ...]:
        items: list[_Item] = []
        while not self.take(closer):
            if items:
                self.expect(",")
            items.append(read())
        return tuple(items)

    def signature(self) -> Signature:
        name = self.tokens.pop()
        is_constant = not self.take("(")
        parameters = () if is_constant else self.until(")", self.parameter)
        result = self.union() if self.take("->") else VOID
        self.expect("")
        return Signature(name, parameters, result, is_constant)

    def parameter(self) -> Parameter:
        is_ref, is_optional, is_variadic = self.take("ref"), self.take("opt"), self.take("...")
        return Parameter(*self.field(), is_ref, is_optional, is_variadic)

    def field(self) -> tuple[str, Type]:
        name = self.tokens.pop()
        self.expect(":")
        return name, self.union()

    def union(self) -> Type:
        choices = [self.single()]
        while self.take("|"):
            choices.append(self.single())
        return choices[0] if len(choices) == 1 else Type("UNION", choices=tuple(choices))

    def single(self) -> Type:
        if self.take("("):
            inner = self.union()
            self.expect(")")
            return inner
        if self.take("record"):
            self.expect("[")
            return Type("RECORD", fields=self.until("]", self.field))
        name = self.tokens.pop()
        if name != "ANY" and name not in TYPE_NAMES:
            raise ValueError(f"unknown type {name!r} in {self.text!r}")
        return Type(name, item=self.single() if name == "LIST" and self.take("of") else None)
