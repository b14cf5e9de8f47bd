"""Reading a part of a value: `L[i]`, `M[i,j]`, `R.name` and `x[i]`."""

from __future__ import annotations

from collections.abc import Sized

from minlang.algebra.matrices import Matrix
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.messages.spelling import did_you_mean
from minlang.runtime.values.operators import whole
from minlang.runtime.values.printing import brief
from minlang.runtime.values.types import IndexedIndeterminates, Value, described, type_name

_INDEXING_ADVICE = {
    "RING": "; a polynomial ring is declared with `::=`, as in `R ::= QQ[x,y];`",
    "FUNCTION": "; its arguments go in ( )",
    "IDEAL": "; gens(I) is the list of its generators",
    "MODULE": "; gens(M) is the list of its generators",
    "RINGELEM": "; monomials(f) is the list of its terms",
}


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
    advice = _INDEXING_ADVICE.get(type_name(container), "")
    raise EvaluationError(f"{described(container)} cannot be indexed{advice}")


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
        raise EvaluationError(f"{described(record)} has no field {name}: only a record has fields")
    if name not in record:
        listing = f"; its fields are {', '.join(sorted(record))}" if record else ""
        raise EvaluationError(f"the record has no field {name}{did_you_mean(name, record) or listing}")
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
