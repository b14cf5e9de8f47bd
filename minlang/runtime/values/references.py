"""Places that can be changed, and the lazy copying behind them.

Assignment shares a list or record. It is copied when it is about to be changed and anything else still holds
it, which Python's own reference count tells. A stray holder can cost a copy, but never a wrong value.
"""

from __future__ import annotations

from sys import getrefcount
from typing import Any

from minlang.algebra.matrices import Matrix
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import indexing
from minlang.runtime.values.types import SCALARS, Reference, Value, described, type_name

_probe: list[list[Value]] = [[]]
UNSHARED = getrefcount(_probe[0])
"""What `getrefcount(holder[key])` gives when the holder alone has the value."""


def _own(holder: Any, key: int | str) -> Value:
    if getrefcount(holder[key]) > UNSHARED or type(holder[key]) not in (list, dict):
        holder[key] = holder[key].copy()
    return holder[key]


class SlotReference(tuple[list[Value], int], Reference):
    """A variable, as its cells and its slot. A tuple is the quickest object to make."""

    __slots__ = ()

    def get(self) -> Value:
        return self[0][self[1]]

    def set(self, value: Value) -> None:
        self[0][self[1]] = value

    def own(self) -> Value:
        return _own(self[0], self[1])


class ItemReference(Reference):
    """A part of what another reference holds. It is looked up at each use, as that may have changed."""

    __slots__ = ("_key", "_parent")

    def __init__(self, parent: Reference, key: Value) -> None:
        self._parent = parent
        self._key = key

    def get(self) -> Value:
        return indexing.item(self._parent.get(), self._key)

    def set(self, value: Value) -> None:
        if isinstance(self._parent, ItemReference) and self._parent.is_matrix_row():
            self._parent.set_matrix_entry(self._key, value)
        else:
            container, key = self._place()
            container[key] = value

    def own(self) -> Value:
        return _own(*self._place())

    def _place(self) -> tuple[Any, int | str]:
        kind = type_name(self._parent.get())
        if kind == "MAT":
            raise EvaluationError("a matrix is changed one entry at a time, as in M[i,j] := value")
        if kind not in ("LIST", "RECORD"):
            raise EvaluationError(f"a part of {described(self._parent.get())} cannot be changed")
        container = self._parent.own()
        if kind == "RECORD":
            return container, indexing.field_name(self._key)
        return container, indexing.position(container, self._key)

    def is_matrix_row(self) -> bool:
        return isinstance(self._parent.get(), Matrix)

    def set_matrix_entry(self, column: Value, value: Value) -> None:
        matrix = self._parent.get()
        if type_name(value) not in SCALARS:
            raise EvaluationError(f"an entry of a matrix cannot be {described(value)}")
        i = indexing.position(matrix.rows, self._key)
        self._parent.set(matrix.with_entry(i, indexing.position(matrix.rows[i], column), value))
