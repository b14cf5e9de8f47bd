"""Built-ins that treat lists as sets."""

from __future__ import annotations

import itertools
import math
from collections import Counter

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import operators
from minlang.runtime.values.bounds import check_list
from minlang.runtime.values.comparison import keyed, same
from minlang.runtime.values.types import Value

builtin = Topic("lists").builtin

# From this many choices on, 2^n and n! are far past the limit, and need not be worked out.
_PLENTY = 64


@builtin("count(L: LIST, item: ANY) -> INT", example="count([1, 1, 2], 1);", output="2")
def count(items: list[Value], wanted: Value) -> int:
    """How often an item occurs in a list."""
    return sum(same(item, wanted) for item in items)


@builtin("distrib(L: LIST) -> LIST of LIST", example="distrib([5, 3, 3]);", output="[[5, 1], [3, 2]]")
def distribution(items: list[Value]) -> list[list[Value]]:
    """Each distinct item of a list, with the number of times that it occurs."""
    return [[key.value, times] for key, times in Counter(keyed(items)[0]).items()]


@builtin(
    "MakeSet(L: LIST) -> LIST",
    example="MakeSet([2, 1, 2]);",
    output="[2, 1]",
    words="remove duplicates; Macaulay2: unique",
)
def make_set(items: list[Value]) -> list[Value]:
    """A list without repetitions: each item stays where it first occurs."""
    return [key.value for key in dict.fromkeys(keyed(items)[0])]


@builtin("EqSet(L: LIST, M: LIST) -> BOOL", example="EqSet([1, 2, 2], [2, 1]);", output="true")
def equal_sets(left: list[Value], right: list[Value]) -> bool:
    """Whether two lists have the same items, in any order and however often."""
    left_keys, right_keys = keyed(left, right)
    return set(left_keys) == set(right_keys)


@builtin("IsSubset(L: LIST, M: LIST) -> BOOL", example="IsSubset([3, 1], 1..4);", output="true")
def is_subset(left: list[Value], right: list[Value]) -> bool:
    """Whether every item of L is in M."""
    return not difference(left, right)


@builtin("diff(L: LIST, M: LIST) -> LIST", example="diff([1, 2, 3], [2]);", output="[1, 3]")
def difference(left: list[Value], right: list[Value]) -> list[Value]:
    """The items of L that are not in M."""
    left_keys, right_keys = keyed(left, right)
    unwanted = set(right_keys)
    return [key.value for key in left_keys if key not in unwanted]


@builtin(
    "intersection(L: LIST, ...more: LIST) -> LIST",
    example="intersection([1, 2, 3], [3, 2, 7]);",
    output="[2, 3]",
)
def intersection(*lists: list[Value]) -> list[Value]:
    """The items that are in all the lists, each once, in the order of the first list."""
    first, *others = keyed(*lists)
    sets = [set(keys) for keys in others]
    return [key.value for key in dict.fromkeys(first) if all(key in other for other in sets)]


@builtin(
    "IntersectionList(L: LIST of LIST) -> LIST", example="IntersectionList([1..3, 2..5]);", output="[2, 3]"
)
def intersection_list(lists: list[list[Value]]) -> list[Value]:
    """The intersection of a list of lists."""
    if not lists:
        raise EvaluationError("the list is empty")
    return intersection(*lists)


@builtin(
    "subsets(L: LIST, opt size: INT) -> LIST of LIST",
    example="subsets([1, 2]);  subsets([1, 2, 3], 2);",
    output="[[], [2], [1], [1, 2]]\n[[1, 2], [1, 3], [2, 3]]",
)
def subsets(items: list[Value], size: int | None = None) -> list[list[Value]]:
    """The sublists of a list: all of them, or those of one size. Equal items count as different."""
    if size is None:
        check_list(2 ** min(len(items), _PLENTY), len(items) // 2)
        found: list[list[Value]] = [[]]
        for item in reversed(items):
            found += [[item, *subset] for subset in found]
        return found
    if size < 0:
        raise EvaluationError("the size of a subset cannot be negative")
    if size > len(items):
        return []
    check_list(math.comb(len(items), min(size, len(items) - size, _PLENTY)), size)
    return [list(subset) for subset in itertools.combinations(items, size)]


@builtin("permutations(L: LIST) -> LIST of LIST", example="permutations([1, 2]);", output="[[1, 2], [2, 1]]")
def permutations(items: list[Value]) -> list[list[Value]]:
    """Every arrangement of a list. Equal items count as different."""
    check_list(math.factorial(min(len(items), _PLENTY)), len(items))
    return [list(arrangement) for arrangement in itertools.permutations(items)]


@builtin(
    "tuples(L: LIST, n: INT) -> LIST of LIST",
    example="tuples([0, 1], 2);",
    output="[[0, 0], [0, 1], [1, 0], [1, 1]]",
)
def tuples(items: list[Value], length: int) -> list[list[Value]]:
    """Every list of length n whose items come from L."""
    if length < 0:
        raise EvaluationError("the length of a tuple cannot be negative")
    check_list(length)
    return operators.cartesian_product([items] * length)


@builtin(
    "CartesianProduct(...lists: LIST) -> LIST of LIST",
    example="CartesianProduct([1], [2, 3], [4]);",
    output="[[1, 2, 4], [1, 3, 4]]",
)
def cartesian_product(*lists: list[Value]) -> list[list[Value]]:
    """Every list that takes its first item from the first list, its second from the second, and so on.
    It is also written `L >< M >< N`."""
    return operators.cartesian_product(lists)


@builtin(
    "CartesianProductList(L: LIST of LIST) -> LIST of LIST",
    example="CartesianProductList([[1, 2], [3]]);",
    output="[[1, 3], [2, 3]]",
)
def cartesian_product_of_list(lists: list[list[Value]]) -> list[list[Value]]:
    """The CartesianProduct of the lists in a list."""
    return operators.cartesian_product(lists)
