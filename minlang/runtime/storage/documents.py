"""A value as the JSON of a saved file, and back. Reading runs nothing but arithmetic."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Sequence
from hashlib import sha256
from itertools import accumulate
from typing import Any, NamedTuple

from minlang import limits
from minlang.algebra.ideals import Ideal
from minlang.algebra.modules.module import FreeModule
from minlang.algebra.rings import Ring
from minlang.control.recursion import room_for
from minlang.errors import LimitError, MinlangError
from minlang.runtime.storage import facts, kinds
from minlang.runtime.storage.kinds import Malformed, Parts, listed, require
from minlang.runtime.values.types import Value, described

VERSION = 1

_OPENING = '{"format":"minlang",'
_CONTENTS = "shared", "value", "facts"
_EXACT_INTEGERS = 2**53  # in any reader of JSON
_FRAMES_A_LEVEL = 4
_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|([\[{])|([\]}])', re.DOTALL)


class Codec(NamedTuple):
    """A front end with values of its own extends these."""

    parts_of: Callable[[Any], Parts | None] = kinds.parts_of
    value_of: Callable[[object, Sequence[Any]], Any] = kinds.value_of


def _compact(tree: object) -> str:
    return json.dumps(tree, separators=(",", ":"), sort_keys=True)


def _checksum(contents: Sequence[object]) -> str:
    return "sha256:" + sha256(_compact(contents).encode()).hexdigest()


def _check_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise LimitError(f"a saved value can be nested at most {limits.NESTING:,} deep")


class _Writer:
    def __init__(self, codec: Codec) -> None:
        self._codec = codec
        self.shared: list[object] = []
        self.held: list[Value] = []
        self._numbers: dict[int, int] = {}  # by identity: to compare ideals would be work

    def tree(self, value: Value, depth: int = 3) -> object:
        _check_depth(depth + 1)
        if (
            value is None
            or isinstance(value, bool | str)
            or (type(value) is int and abs(value) < _EXACT_INTEGERS)
        ):
            return value
        if type(value) in (list, tuple):
            return [self.tree(item, depth + 1) for item in value]
        if not isinstance(value, Ring | Ideal | FreeModule):
            return self._node(value, depth)
        if id(value) not in self._numbers:
            self.shared.append(self._node(value, depth))
            self._numbers[id(value)] = len(self.held)
            self.held.append(value)
        return {"shared": self._numbers[id(value)]}

    def _node(self, value: Value, depth: int) -> object:
        if (found := self._codec.parts_of(value)) is None:
            raise MinlangError(f"{described(value)} cannot be saved")
        return {"kind": found[0], "parts": [self.tree(part, depth + 2) for part in found[1:]]}


def text_of(value: Value, codec: Codec) -> str:
    writer, proved = _Writer(codec), []
    with room_for(_FRAMES_A_LEVEL * limits.NESTING):
        tree = writer.tree(value)
        for number, held in enumerate(writer.held):  # it grows by the ideals that the facts name
            if (ideal := facts.subject_of(held)) is not None:
                proved += [writer.tree([number, *fact]) for fact in facts.facts_of(ideal)]
        contents = writer.shared, tree, proved
        fields = [
            ("version", VERSION),
            ("proofs", facts.REVISION),
            ("checksum", _checksum(contents)),
            *zip(_CONTENTS, contents, strict=True),
        ]
        return _OPENING + ",\n".join(f'"{name}":{_compact(tree)}' for name, tree in fields) + "}\n"


class _Reader:
    """Shared values are made when first needed, so those that only dropped facts name cost nothing."""

    def __init__(
        self, shared: Sequence[object], proved: Sequence[list[Any]], revision: int, codec: Codec
    ) -> None:
        self._shared, self._revision, self._codec = shared, revision, codec
        self._made: dict[int, Value] = {}
        self._facts: dict[int, list[list[Any]]] = {}
        self._waiting: list[tuple[Ideal, list[Any]]] = []
        for number, *fact in proved:
            require(type(number) is int and fact)
            self._facts.setdefault(number, []).append(fact)

    def whole(self, tree: object) -> Value:
        value = self._value(tree, len(self._shared))
        for ideal, fact in self._waiting:  # it grows too
            facts.adopt(ideal, self._value(fact, len(self._shared)))
        return value

    def _value(self, tree: object, below: int) -> Value:
        """A shared value names only earlier ones."""
        match tree:
            case None | int() | str():
                return tree
            case list():
                return [self._value(item, below) for item in tree]
            case {"kind": kind, "parts": list(parts)}:
                return self._codec.value_of(kind, self._value(parts, below))
            case {"shared": int(number)} if 0 <= number < below:
                return self._made[number] if number in self._made else self._make(number)
        raise Malformed("has a part of the wrong form")

    def _make(self, number: int) -> Value:
        """A quotient ring needs its basis before any element is read."""
        value = self._made[number] = self._value(self._shared[number], number)
        require(isinstance(value, Ring | Ideal | FreeModule))
        if (ideal := facts.subject_of(value)) is not None:
            for fact in self._facts.get(number, ()):
                if not facts.is_sound(ideal, fact, self._revision):
                    continue
                if fact[0] == facts.BASIS:
                    facts.adopt(ideal, self._value(fact, 0))
                else:
                    self._waiting.append((ideal, fact))
        return value


def _parsed(text: str) -> Any:
    """The depth is checked first, since Python's own parser recurses in C."""
    steps = (1 if match[1] else -1 for match in _BRACKETS.finditer(text) if match.lastindex)
    _check_depth(max(accumulate(steps), default=0))
    try:
        return json.loads(text)
    except ValueError:
        is_ours = '"minlang"' in text[: 2 * len(_OPENING)] or _OPENING.startswith(text)
        raise Malformed(
            "is cut short or damaged" if is_ours else "is not a file that minlang saved"
        ) from None


def value_in(text: str, codec: Codec, *, with_facts: bool) -> tuple[Value, bool]:
    """The value in a file's text, and whether its facts were dropped because the file has been edited."""
    try:
        with room_for(_FRAMES_A_LEVEL * limits.NESTING):
            match document := _parsed(text):
                case {"format": "minlang", "version": int(version)} if version > VERSION:
                    raise Malformed(
                        f"needs a newer minlang: it has version {version}, and this one reads {VERSION}"
                    )
                case {"format": "minlang", "version": 1, "shared": list(shared), "value": tree}:
                    is_edited = document.get("checksum") != _checksum(
                        [document.get(name) for name in _CONTENTS]
                    )
                    proved = listed(document.get("facts"), list) if with_facts and not is_edited else []
                    require(all(proved) and type(revision := document.get("proofs", 1)) is int)
                    return _Reader(shared, proved, revision, codec).whole(tree), is_edited and with_facts
    except RecursionError:
        raise LimitError("the rings of this file are built on each other too deeply") from None
    raise Malformed("is not a file that minlang saved")
