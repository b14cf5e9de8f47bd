"""Built-ins that take lists apart, join them and change them."""

from __future__ import annotations

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import operators
from minlang.runtime.values.bounds import check_list
from minlang.runtime.values.comparison import is_zero
from minlang.runtime.values.indexing import position
from minlang.runtime.values.types import Record, Reference, Value

builtin = Topic("lists").builtin


def _entries(value: Value) -> list[Value]:
    """The items of a list, or the components of a vector."""
    return value if isinstance(value, list) else list(value.components)


@builtin(
    "len(L: LIST | STRING) -> INT",
    example='len([5, 3, 8]);  len("ideal");',
    output="3\n5",
    words="length; Singular: size; Macaulay2: length",
)
def length(items: list[Value] | str) -> int:
    """The number of items of a list, or of characters of a string."""
    return len(items)


@builtin("IsEmpty(L: LIST | STRING) -> BOOL", example="IsEmpty([]);", output="true")
def is_empty(items: list[Value] | str) -> bool:
    """Whether a list or a string has length 0."""
    return not items


def _not_empty(items: list[Value]) -> list[Value]:
    if not items:
        raise EvaluationError("the list is empty")
    return items


def _part(items: list[Value], count: int) -> int:
    if not 0 <= count <= len(items):
        raise EvaluationError(f"the number of items to take must lie between 0 and the length, {len(items)}")
    return count


@builtin(
    "first(L: LIST) -> ANY",
    "first(L: LIST, n: INT) -> LIST",
    example="first([5, 3, 8]);  first([5, 3, 8], 2);",
    output="5\n[5, 3]",
)
def first(items: list[Value], count: int | None = None) -> Value:
    """The first item of a list, or the list of its first n items."""
    return _not_empty(items)[0] if count is None else items[: _part(items, count)]


@builtin(
    "last(L: LIST) -> ANY",
    "last(L: LIST, n: INT) -> LIST",
    example="last([5, 3, 8]);  last([5, 3, 8], 2);",
    output="8\n[3, 8]",
)
def last(items: list[Value], count: int | None = None) -> Value:
    """The last item of a list, or the list of its last n items."""
    return _not_empty(items)[-1] if count is None else items[len(items) - _part(items, count) :]


@builtin("tail(L: LIST) -> LIST", example="tail([5, 3, 8]);", output="[3, 8]")
def tail(items: list[Value]) -> list[Value]:
    """A list without its first item."""
    return _not_empty(items)[1:]


@builtin("WithoutNth(L: LIST, n: INT) -> LIST", example="WithoutNth([5, 3, 8], 2);", output="[5, 8]")
def without_nth(items: list[Value], n: int) -> list[Value]:
    """A list without its n-th item."""
    return items[: position(items, n)] + items[n:]


@builtin("NonZero(L: LIST) -> LIST", example="NonZero([0, 2, x - x, y]);", output="[2, y]")
def non_zero(items: list[Value]) -> list[Value]:
    """The items of a list that are not zero."""
    return [item for item in items if not is_zero(item)]


@builtin(
    "FirstNonZeroPosn(L: LIST | MODULEELEM) -> INT", example="FirstNonZeroPosn([0, x - x, y]);", output="3"
)
def first_non_zero_position(value: Value) -> int:
    """Where the first item of a list, or component of a vector, that is not zero stands."""
    for k, each in enumerate(_entries(value), 1):
        if not is_zero(each):
            return k
    raise EvaluationError("every entry is zero")


@builtin("FirstNonZero(L: LIST | MODULEELEM) -> ANY", example="FirstNonZero([0, x - x, y]);", output="y")
def first_non_zero(value: Value) -> Value:
    """The first item of a list, or component of a vector, that is not zero."""
    return _entries(value)[first_non_zero_position(value) - 1]


@builtin("IsZero(L: LIST) -> BOOL", example="IsZero([0, x - x]);", output="true")
def all_zero(items: list[Value]) -> bool:
    """Whether every item of a list is zero."""
    return is_zero(items)


@builtin("NewList(n: INT, opt item: ANY) -> LIST", example='NewList(2, "a");', output='["a", "a"]')
def new_list(count: int, item: Value = 0) -> list[Value]:
    """A list of n copies of an item, 0 by default."""
    if count < 0:
        raise EvaluationError("the length of a list cannot be negative")
    check_list(count)
    return [item] * count


@builtin("append(ref L: LIST, item: ANY)", example="L := [1];  append(ref L, 2);  L;", output="[1, 2]")
def append(target: Reference, item: Value) -> None:
    """Adds an item at the end of the list in a variable."""
    items = target.own()
    check_list(len(items) + 1)
    items.append(item)


@builtin("remove(ref L: LIST, n: INT)", example="L := [5, 3, 8];  remove(ref L, 1);  L;", output="[3, 8]")
def remove(target: Reference, n: int) -> None:
    """Removes the n-th item from the list in a variable."""
    items = target.own()
    del items[position(items, n)]


@builtin("reverse(ref L: LIST)", example="L := [5, 3, 8];  reverse(ref L);  L;", output="[8, 3, 5]")
def reverse(target: Reference) -> None:
    """Reverses the list in a variable."""
    target.own().reverse()


@builtin("reversed(L: LIST) -> LIST", example="reversed([5, 3, 8]);", output="[8, 3, 5]")
def reversed_list(items: list[Value]) -> list[Value]:
    """A list in the opposite order."""
    return items[::-1]


@builtin(
    "swap(ref a: ANY, ref b: ANY)", example="L := [1, 2];  swap(ref L[1], ref L[2]);  L;", output="[2, 1]"
)
def swap(a: Reference, b: Reference) -> None:
    """Exchanges the values of two variables."""
    from_a, from_b = a.get(), b.get()
    a.set(from_b)
    b.set(from_a)


@builtin(
    "concat(...lists: LIST) -> LIST",
    example="concat([1], [2, 3], []);",
    output="[1, 2, 3]",
    words="Macaulay2: join",
)
def concat(*lists: list[Value]) -> list[Value]:
    """The items of several lists, in one list."""
    check_list(sum(map(len, lists)))
    joined: list[Value] = []
    for items in lists:
        joined += items
    return joined


@builtin("ConcatLists(L: LIST of LIST) -> LIST", example="ConcatLists([[1], [2, 3]]);", output="[1, 2, 3]")
def concat_lists(lists: list[list[Value]]) -> list[Value]:
    """The items of a list of lists, in one list."""
    return concat(*lists)


@builtin(
    "flatten(L: LIST, opt levels: INT) -> LIST",
    example="flatten([[1, [2]], [3]]);  flatten([[1, [2]], [3]], 1);",
    output="[1, 2, 3]\n[1, [2], 3]",
)
def flatten(items: list[Value], levels: int | None = None) -> list[Value]:
    """A list with the brackets inside it removed: all of them, or so many levels."""
    if levels is not None and levels < 0:
        raise EvaluationError("the number of levels cannot be negative")
    flat: list[Value] = []
    entered = [iter(items)]
    while entered:
        for item in entered[-1]:
            if isinstance(item, list) and (levels is None or len(entered) <= levels):
                entered.append(iter(item))
                break
            flat.append(item)
        else:
            entered.pop()
            check_list(len(flat))
    return flat


@builtin("sum(L: LIST, opt start: ANY) -> ANY", example="sum(1..4);  sum([x, y], 1);", output="10\nx + y + 1")
def total(items: list[Value], *start: Value) -> Value:
    """The sum of the items of a list, added to start if that is given. The empty sum is 0."""
    return operators.fold(operators.add, [*start, *items] or [0])


@builtin("product(L: LIST, opt start: ANY) -> ANY", example="product(1..4);", output="24")
def product(items: list[Value], *start: Value) -> Value:
    """The product of start, if that is given, and the items of a list. The empty product is 1."""
    return operators.fold(operators.multiply, [*start, *items] or [1])


@builtin(
    "ScalarProduct(L: LIST | MODULEELEM, M: LIST | MODULEELEM) -> ANY",
    example="ScalarProduct([1, 2], [x, y]);",
    output="x + 2*y",
)
def scalar_product(left: Value, right: Value) -> Value:
    """The sum of the products of corresponding items of two lists, or vectors, of one length."""
    return total(operators.pairwise(operators.multiply, _entries(left), _entries(right)))


@builtin(
    "fields(R: RECORD) -> LIST of STRING", example="fields(record[b := 1, a := 2]);", output='["a", "b"]'
)
def fields(record: Record) -> list[str]:
    """The names of a record's fields, sorted."""
    return sorted(record)
