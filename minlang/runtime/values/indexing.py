"""Reading a part of a value: `L[i]`, `M[i,j]`, `R.name` and `x[i]`."""

from __future__ import annotations

from collections.abc import Sized

from minlang.algebra.matrices import Matrix
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.operators import whole
from minlang.runtime.values.printing import brief
from minlang.runtime.values.types import IndexedIndeterminates, Value, described, type_name

INDEXED = frozenset({"LIST", "STRING", "RECORD", "MAT", "MODULEELEM", "INTMAP"})
"""The types that `item` takes."""


def position(items: Sized, index: Value) -> int:
    """Python's index for the language's, which counts from 1."""
    n = whole(index, "an index")
    if not 1 <= n <= len(items):
        valid = f"it must lie between 1 and {len(items)}" if len(items) else "there are no items"
        raise EvaluationError(f"the index {brief(n)} is out of range: {valid}")
    return n - 1


def item(container: Value, key: Value) -> Value:
    if isinstance(container, list | str):
        return container[position(container, key)]
    if isinstance(container, dict):
        return field(container, field_name(key))
    if isinstance(container, Matrix):
        return list(container.rows[position(container.rows, key)])
    if isinstance(container, IndexedIndeterminates):
        return _indeterminate(container, (whole(key, "an index"),))
    if type_name(container) == "MODULEELEM":
        return container.components[position(container.components, key)]
    raise EvaluationError(wording.cannot_be_indexed(type_name(container)))


def nested_item(container: Value, *keys: Value) -> Value:
    """`container[a, b]`, which means `container[a][b]`."""
    if isinstance(container, IndexedIndeterminates):
        return _indeterminate(container, tuple(whole(key, "an index") for key in keys))
    if isinstance(container, Matrix) and len(keys) == 2:
        row = container.rows[position(container.rows, keys[0])]
        return row[position(row, keys[1])]
    for key in keys:
        container = item(container, key)
    return container


def field_name(key: Value) -> str:
    if not isinstance(key, str):
        raise EvaluationError(f"a record is indexed by a field's name in quotes, not by {described(key)}")
    return key


def field(record: Value, name: str) -> Value:
    if not isinstance(record, dict):
        raise EvaluationError(wording.not_a_record(described(record), name))
    if name not in record:
        raise EvaluationError(wording.no_such_field(name, record))
    return record[name]


def _indeterminate(family: IndexedIndeterminates, indices: tuple[int, ...]) -> Value:
    if indices in family.members:
        return family.members[indices]
    name, n = f"{family.name}[{','.join(map(brief, indices))}]", len(indices)
    rest = {key[n:]: member for key, member in family.members.items() if key[:n] == indices}
    if not rest:
        ring = next(iter(family.members.values())).ring
        raise EvaluationError(f"{name} is not an indeterminate of {ring}")
    return IndexedIndeterminates(name, rest)
