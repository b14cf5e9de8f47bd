"""Reading pickles. docs/python.md states the format; a version that has been released is read for ever."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from flint import fmpq

from minlang.algebra import ideals, rings
from minlang.algebra.rings import polynomials
from minlang.api.conversion import own_symbols
from minlang.api.errors import ConversionError
from minlang.api.ideals import Ideal
from minlang.api.rings import Ring, field_of
from minlang.api.solutions import Ball, Solution
from minlang.api.turns import in_turn
from minlang.engine.polynomials.orders import TermOrder, Weights, matrix_order
from minlang.engine.roots import balls

_NEWEST_VERSION = 1


def _polynomial_ring(base: Ring, names: str, order: str | Weights, grading: Weights) -> Ring:
    symbols = rings.parse_symbols(names)
    ordering = TermOrder(order, len(symbols)) if isinstance(order, str) else matrix_order(order)
    return Ring._of(rings.PolynomialRing(base._inner, symbols, ordering, grading=grading))


def _ideal(ring: Ring, generators: Sequence[str]) -> Ideal:
    return Ideal._of(ideals.Ideal(ring._inner, [ring(text)._inner for text in generators]))


def _galois_field(ring: Ring, generators: Sequence[str]) -> Ring:
    """The stored modulus decides, should FLINT ever choose another for GF(q)."""
    ideal = _ideal(ring, generators)._inner
    size = ring.characteristic ** polynomials.degree(ideal.generators[0])
    field, stored = rings.galois_field(size, ring._inner.flat_symbols[0]), ideal.quotient_ring()
    return Ring._of(field if field == stored else stored)


_READERS: dict[str, Callable[..., object]] = {
    "integers": lambda: Ring._of(rings.ZZ),
    "prime field": lambda characteristic: Ring._of(field_of(characteristic)),
    "polynomial ring": _polynomial_ring,
    "quotient ring": lambda ring, generators: ring / _ideal(ring, generators),
    "galois field": _galois_field,
    "polynomial": lambda ring, text: ring(text),
    "ideal": _ideal,
    "ball": lambda re, im, places: Ball._of(balls.Ball(fmpq(re), fmpq(im), places)),
    "solution": lambda names, point, count, is_real: Solution._of((names, point, count, is_real)),
    "with symbols": lambda value, symbols: value._of(value._inner, own_symbols(symbols)),
}


@in_turn
def load(version: int, kind: str, parts: Sequence[object]) -> object:
    if version > _NEWEST_VERSION or kind not in _READERS:
        raise ConversionError(f"this pickle ({kind}, version {version}) needs a newer minlang")
    return _READERS[kind](*parts)
