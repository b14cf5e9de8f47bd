"""Equality, order and membership.

Nested lists are walked by plain Python calls, which unlike calls through C cannot overflow the stack.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import RingElement, common_ring
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.operators import unsupported
from minlang.runtime.values.types import SCALARS, Value, described, type_name

_ALGEBRAIC = (*SCALARS, "IDEAL", "MAT", "MODULE", "MODULEELEM")


def _alike(a: Value, b: Value, leaves_alike: Callable[[Value, Value], bool]) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and _alike(list(a.values()), [b[name] for name in a], leaves_alike)
    if not (isinstance(a, list) and isinstance(b, list)):
        return leaves_alike(a, b)
    if len(a) != len(b):
        return False
    for left, right in zip(a, b, strict=True):
        if left is not right and not _alike(left, right, leaves_alike):
            return False
    return True


def _same_leaves(a: Value, b: Value) -> bool:
    left, right = type_name(a), type_name(b)
    return (left == right or (left in SCALARS and right in SCALARS)) and bool(a == b)


def _equal_leaves(a: Value, b: Value) -> bool:
    left, right = type_name(a), type_name(b)
    if left == right and isinstance(a, Ideal):
        a.require_same_ring(b)
    elif left == right and isinstance(a, RingElement | Matrix):
        common_ring(a.ring, [b.ring])
    elif left == right and left in ("MODULE", "MODULEELEM"):
        a.free.require_alike(b.free)
    elif left in _ALGEBRAIC and right in _ALGEBRAIC and not (left in SCALARS and right in SCALARS):
        raise unsupported("=", a, b)
    return _same_leaves(a, b)


def same(a: Value, b: Value) -> bool:
    """Equality as searching a list needs it: values that cannot be compared are different."""
    return _alike(a, b, _same_leaves)


def equal(a: Value, b: Value) -> bool:
    """`a = b`. Where `false` could mislead, as between two rings' elements, it is an error."""
    return _alike(a, b, _equal_leaves)


def _less(symbol: str, a: Value, b: Value) -> bool:
    left, right = type_name(a), type_name(b)
    if not (left == right == "STRING" or (left in SCALARS and right in SCALARS)):
        raise unsupported(symbol, a, b)
    return bool(b < a if ">" in symbol else a < b)


def less(a: Value, b: Value) -> bool:
    return _less("<", a, b)


def is_in(item: Value, collection: Value) -> bool:
    if isinstance(collection, list):
        return any(same(item, other) for other in collection)
    if isinstance(collection, str) and isinstance(item, str):
        return item in collection
    if isinstance(collection, Ideal) and type_name(item) in SCALARS:
        return item in collection
    if (type_name(item), type_name(collection)) == ("MODULEELEM", "MODULE"):
        return item in collection
    if type_name(item) == type_name(collection) in ("IDEAL", "MODULE"):
        raise EvaluationError("`IsIn` tests an element; IsContained(I, J) tests whether I lies in J")
    raise unsupported("IsIn", item, collection)


COMPARISONS: dict[str, Callable[[Value, Value], bool]] = {
    "=": equal,
    "<>": lambda a, b: not equal(a, b),
    "<": less,
    ">": lambda a, b: _less(">", a, b),
    "<=": lambda a, b: _less("<=", a, b) or same(a, b),
    ">=": lambda a, b: _less(">=", a, b) or same(a, b),
    "isin": is_in,
}


def is_zero(value: Value) -> bool:
    if isinstance(value, list):
        return False not in [is_zero(item) for item in value]
    if type_name(value) in ("IDEAL", "MAT", "MODULE"):
        return bool(value.is_zero())
    if type_name(value) not in (*SCALARS, "MODULEELEM"):
        raise EvaluationError(f"{described(value)} cannot be compared with zero")
    return not value


class Key:
    """A value as a member of a Python set, under `same`."""

    __slots__ = ("_hash", "value")

    def __init__(self, value: Value, digest: int) -> None:
        self.value = value
        self._hash = digest

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Key) and same(self.value, other.value)


def _leaves(value: Value) -> Iterator[Value]:
    pending = [value]
    while pending:
        item = pending.pop()
        if isinstance(item, list):
            pending += item
        elif isinstance(item, dict):
            pending += [item[name] for name in sorted(item)]
        else:
            yield item


def keyed(*lists: list[Value]) -> list[list[Key]]:
    """Keys for the items of some lists, which makes operations on sets linear."""
    scalars = [leaf for leaf in _leaves(list(lists)) if type_name(leaf) in SCALARS]
    # 8 equals the 1 of ZZ/(7), so scalars of different rings cannot be told apart by a hash.
    one_ring = len({getattr(scalar, "ring", None) for scalar in scalars}) <= 1
    hashed = ("STRING", "BOOL", *(SCALARS if one_ring else ()))

    def digest(value: Value) -> int:
        return hash(tuple(_hashable(leaf) for leaf in _leaves(value) if type_name(leaf) in hashed))

    return [[Key(item, digest(item)) for item in items] for items in lists]


def _hashable(leaf: Value) -> object:
    return (int(leaf.numerator), int(leaf.denominator)) if type_name(leaf) in ("INT", "RAT") else leaf
