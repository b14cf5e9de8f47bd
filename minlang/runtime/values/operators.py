"""The arithmetic operators, on values of every type."""

from __future__ import annotations

import itertools
import operator
from collections.abc import Callable, Sequence

from minlang import limits
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, common_ring
from minlang.runtime.messages import wording
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values import numbers
from minlang.runtime.values.bounds import check_list, check_string
from minlang.runtime.values.types import Value, described, simplest, type_name

Operation = Callable[[Value, Value], Value]

_NUMBER = "INT RAT"
_SCALAR = "INT RAT RINGELEM"


class _Operator:
    """An operation for each pair of types that an operator takes."""

    def __init__(self, symbol: str) -> None:
        self._symbol = symbol
        self.cases: dict[tuple[str, str], Operation] = {}

    def on(self, left: str, right: str, operation: Operation) -> None:
        """Adds the pairs that have no operation yet."""
        for pair in itertools.product(left.split(), right.split()):
            self.cases.setdefault(pair, operation)

    def apply(self, a: Value, b: Value) -> Value:
        operation = self.cases.get((type_name(a), type_name(b)))
        if operation is None:
            raise unsupported(self._symbol, a, b)
        return operation(a, b)


def unsupported(symbol: str, a: Value, b: Value) -> EvaluationError:
    return EvaluationError(wording.undefined_operator(symbol, type_name(a), type_name(b)))


def pairwise(operation: Operation, left: list[Value], right: list[Value]) -> list[Value]:
    if len(left) != len(right):
        advice = "; concat(L, M) joins two lists" if operation is add else ""
        raise EvaluationError(f"the lists have different lengths, {len(left)} and {len(right)}{advice}")
    return [operation(a, b) for a, b in zip(left, right, strict=True)]


def fold(operation: Operation, items: list[Value]) -> Value:
    """Combines at least one item in a balanced tree, so that a long sum of terms is not quadratic."""
    while len(items) > 1:
        paired = [operation(items[i], items[i + 1]) for i in range(0, len(items) - 1, 2)]
        items = paired + items[2 * len(paired) :]
    return items[0]


def _join(a: str, b: str) -> str:
    check_string(len(a) + len(b))
    return a + b


def _repeat(text: str, times: int) -> str:
    if times < 0:
        raise EvaluationError("a string cannot be repeated a negative number of times")
    check_string(len(text) * times)
    return text and text * times


def as_ideal(value: Value, like: Ideal) -> Ideal:
    """An element stands for the ideal that it generates, in the ring of `like`."""
    return value if isinstance(value, Ideal) else Ideal(like.ring, [value])


OPERATORS = {symbol: _Operator(symbol) for symbol in "+-*/:%"}
_plus, _minus, _times, _slash, _colon, _percent = OPERATORS.values()
add, subtract, multiply, divide = _plus.apply, _minus.apply, _times.apply, _slash.apply

_plus.on(_NUMBER, _NUMBER, numbers.add)
_plus.on(_SCALAR, _SCALAR, operator.add)
_plus.on("MAT", "MAT", operator.add)
_plus.on("IDEAL", "IDEAL", operator.add)
_plus.on("MODULE", "MODULE", operator.add)
_plus.on("MODULEELEM", "MODULEELEM", operator.add)
_plus.on("LIST", "LIST", lambda a, b: pairwise(add, a, b))
_plus.on("STRING", "STRING", _join)

_minus.on(_NUMBER, _NUMBER, numbers.subtract)
_minus.on(_SCALAR, _SCALAR, operator.sub)
_minus.on("MAT", "MAT", operator.sub)
_minus.on("MODULEELEM", "MODULEELEM", operator.sub)
_minus.on("LIST", "LIST", lambda a, b: pairwise(subtract, a, b))

_times.on(_NUMBER, _NUMBER, numbers.multiply)
_times.on(f"{_SCALAR} MAT", f"{_SCALAR} MAT", operator.mul)
_times.on("IDEAL", f"{_SCALAR} IDEAL", lambda ideal, b: ideal * as_ideal(b, ideal))
_times.on(_SCALAR, "IDEAL", lambda a, ideal: as_ideal(a, ideal) * ideal)
_times.on("MODULEELEM", _SCALAR, operator.mul)
_times.on(_SCALAR, "MODULEELEM", lambda a, vector: vector * a)
_times.on(_SCALAR, "LIST", lambda a, items: [multiply(a, item) for item in items])
_times.on("LIST", _SCALAR, lambda items, b: [multiply(item, b) for item in items])
_times.on("STRING", "INT", _repeat)
_times.on("INT", "STRING", lambda times, text: _repeat(text, times))

_slash.on(_NUMBER, _NUMBER, numbers.divide)
_slash.on(f"{_SCALAR} MAT MODULEELEM", _SCALAR, operator.truediv)
_slash.on("LIST", _SCALAR, lambda items, b: [divide(item, b) for item in items])
_slash.on("RING", "IDEAL", operator.truediv)
_slash.on("RING", "INT RINGELEM", lambda ring, b: Ideal(ring, [b]).quotient_ring())

_colon.on("IDEAL", f"{_SCALAR} IDEAL", lambda ideal, b: ideal.colon(as_ideal(b, ideal)))

_percent.on("INT", "INT", lambda a, b: numbers.truncated_divmod(a, b)[1])
_percent.on(_SCALAR, "IDEAL", lambda f, ideal: ideal.normal_form(f))

BINARY: dict[str, Operation] = {symbol: each.apply for symbol, each in OPERATORS.items()}
SIGNED = frozenset({"INT", "RAT", "RINGELEM", "MAT", "MODULEELEM", "LIST"})
HAVE_POWERS = frozenset({"INT", "RAT", "RINGELEM", "IDEAL", "MAT"})


def negate(value: Value) -> Value:
    if isinstance(value, list):
        return [negate(item) for item in value]
    if type_name(value) not in SIGNED:
        raise EvaluationError(wording.has_no_sign(described(value)))
    return -value


def truth(value: Value) -> bool:
    if type(value) is not bool:
        raise EvaluationError(wording.not_a_condition(described(value)))
    return value


def whole(value: Value, role: str) -> int:
    """A value that must be an integer, such as an index."""
    if type(value) is int:
        return value
    if type_name(value) == "RAT" and value.q == 1:
        return int(value.p)
    raise EvaluationError(f"{role} must be an integer, not {described(value)}")


def power(base: Value, exponent: Value) -> Value:
    if isinstance(exponent, RingElement) and not exponent.ring.characteristic and exponent.is_rational():
        exponent = simplest(exponent.as_rational())
    n = whole(exponent, "an exponent")
    kind = type_name(base)
    if kind in ("INT", "RAT"):
        return numbers.power(base, n)
    if kind not in HAVE_POWERS:
        raise unsupported("^", base, exponent)
    return base**n


def span(first: Value, last: Value) -> list[Value]:
    """`first..last`, of integers or of indeterminates."""
    if not (isinstance(first, RingElement) and isinstance(last, RingElement)):
        low, high = whole(first, "the start of a range"), whole(last, "the end of a range")
        check_list(high - low + 1)
        return list(range(low, high + 1))
    ring = common_ring(first.ring, [last.ring])
    names = ring.indeterminates() if isinstance(ring, PolynomialRing) else []
    if first not in names or last not in names:
        raise EvaluationError("the ends of a range must be two integers or two indeterminates")
    return names[names.index(first) : names.index(last) + 1]


def cartesian_product(lists: Sequence[Value]) -> list[list[Value]]:
    count = 1
    for items in lists:
        if not isinstance(items, list):
            raise EvaluationError(f"`><` takes lists, not {described(items)}")
        count = min(count * len(items), limits.LIST_LENGTH + 1)
    check_list(count, len(lists))
    return [list(choice) for choice in itertools.product(*lists)]
