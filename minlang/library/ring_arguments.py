"""Checks and conversions for the arguments of built-ins about rings. It declares none."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, common_ring, polynomials
from minlang.algebra.rings.element import Operand
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Value, type_name


def ring_among(values: Iterable[Operand], default: Ring) -> Ring:
    """The ring that holds all these values, or `default` if they are plain numbers."""
    rings = [value.ring for value in values if isinstance(value, RingElement)]
    return common_ring(rings[0], rings) if rings else default


def in_one_ring(values: Sequence[Operand], default: Ring) -> list[RingElement]:
    return list(map(ring_among(values, default), values))


def converted(ring: Ring, value: Operand) -> RingElement:
    """Where the user names the ring, a rational constant may come from any other, and any constant may go
    back to the coefficients."""
    while isinstance(value, RingElement) and isinstance(own := value.ring, PolynomialRing):
        if ring not in own.base.tower() or not own.is_constant(value.poly):
            break
        value = polynomials.constant_coefficient(value)
    if isinstance(value, RingElement) and value.is_rational() and not value.ring.characteristic:
        return ring(value.as_rational())
    return ring(value)


def elements_of(ring: Ring, given: Sequence[Operand] | str) -> Sequence[Operand]:
    """A list as it is, or the elements of the ring that a string spells, with commas between them."""
    from minlang.runtime.evaluator.reading import read_elements

    return read_elements(ring, given) if isinstance(given, str) else given


def polynomial_ring(ring: Ring) -> PolynomialRing:
    if not isinstance(ring, PolynomialRing):
        raise EvaluationError(f"expected a polynomial ring, not {ring}")
    return ring


def position_in(ring: Ring, x: RingElement) -> int:
    """Where the indeterminate x stands in the ring, from 0."""
    return polynomials.position(ring(x))


def positions_in(ring: Ring, xs: RingElement | list[RingElement]) -> list[int]:
    return [position_in(ring, x) for x in (xs if isinstance(xs, list) else [xs])]


def index_within(index: int, count: int, what: str) -> int:
    """An index that counts from 1, as one that counts from 0."""
    if not 1 <= index <= count:
        shown = index if index.bit_length() < 64 else "of that number"
        raise EvaluationError(f"there is no {what} {shown}: the last is {what} {count}")
    return index - 1


def integer_rows(matrix: Matrix) -> list[list[int]]:
    rows = [[entry.as_rational() for entry in row] for row in matrix.rows]
    if any(entry.q != 1 for row in rows for entry in row):
        raise EvaluationError("expected a matrix of integers")
    return [[int(entry.p) for entry in row] for row in rows]


def map_elements(value: Value, ring: Ring, function: Callable[[RingElement], RingElement]) -> Value:
    """Applies a map into `ring` throughout a polynomial, list, matrix or ideal. Numbers stay."""
    if isinstance(value, RingElement):
        return function(value)
    if isinstance(value, list):
        return [map_elements(item, ring, function) for item in value]
    if isinstance(value, Matrix):
        return value.mapped(ring, function)
    if isinstance(value, Ideal):
        return Ideal(ring, map(function, value.generators))
    if type_name(value) not in ("INT", "RAT"):
        raise EvaluationError(
            f"expected a polynomial, or a list, matrix or ideal of them, not a {type_name(value)}"
        )
    return value


def rings_inside(value: Value) -> Iterable[Ring]:
    if isinstance(value, list):
        for item in value:
            yield from rings_inside(item)
    elif isinstance(value, RingElement | Matrix | Ideal):
        yield value.ring
