"""A value as a kind and its parts, and back. docs/saving.md states them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpz

from minlang.algebra import rings
from minlang.algebra.graded.series import HilbertFunction, HilbertSeries
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.modules import Module, Vector
from minlang.algebra.modules.module import FreeModule
from minlang.algebra.rings import QQ, ZZ, Homomorphism, PolynomialRing, Ring, RingElement, polynomials
from minlang.algebra.rings.symbols import declaration
from minlang.engine import TermOrder, Weights, matrix_order
from minlang.errors import MinlangError
from minlang.runtime.storage.printed import read_all
from minlang.runtime.values import types
from minlang.runtime.values.types import Value

Parts = tuple[Any, ...]  # the kind comes first

RATIONAL = re.compile(r"-?[0-9]+(/[1-9][0-9]*)?")


class Malformed(MinlangError):
    """Stored parts that no release writes."""


def _texts(elements: Sequence[RingElement]) -> tuple[str, ...]:
    return tuple(map(str, elements))


def stored_order(order: TermOrder) -> str | Weights:
    return order.weights or order.name


def _ring_parts(ring: Ring) -> Parts:
    match ring:
        case PolynomialRing():
            return (
                "polynomial ring",
                ring.base,
                declaration(ring.symbols),
                stored_order(ring.order),
                ring.grading,
            )
        case rings.QuotientRing():
            kind = "galois field" if isinstance(ring, rings.GaloisField) else "quotient ring"
            return kind, ring.base, _texts(ring.ideal.generators)
        case rings.FractionField():
            return "fraction field", ring.base
    return ("integers",) if ring is ZZ else ("prime field", ring.characteristic)


def parts_of(value: Value) -> Parts | None:
    """The kind and the parts. None if the value cannot be stored or, like a plain list, needs no kind."""
    match value:
        case Ring():
            return _ring_parts(value)
        case RingElement():
            return "polynomial", value.ring, str(value)
        case Ideal():
            return "ideal", value.ring, _texts(value.generators)
        case int() | fmpq():
            return "number", str(fmpq(value))
        case Matrix():
            return "matrix", value.ring, value.ncols, tuple(map(_texts, value.rows))
        case Homomorphism():
            return "homomorphism", value.domain, value.codomain, _texts(value.images)
        case FreeModule():
            return "free module", value.ring, value.shifts
        case Module():
            return "module", value.free, tuple(_texts(v.components) for v in value.generators)
        case Vector():
            return "vector", value.free, _texts(value.components)
        case HilbertSeries():
            return "hilbert series", tuple(value.numerator.items()), value.denominator
        case HilbertFunction():
            return "hilbert function", value.series
        case types.Table():
            return "table", list(value), value.text
        case types.Decomposition():
            return "decomposition", list(value)
        case dict():
            return "record", tuple(sorted(value.items(), key=lambda field: field[0]))
        case types.IndexedIndeterminates():
            return "indexed", value.name, tuple(value.members.items())
        case types.TypeValue():
            return "type", value.name
        case types.ErrorValue():
            return "error", value.message
    return None


def require(condition: object) -> None:
    if not condition:
        raise Malformed("has a part of the wrong form")


def listed(items: Any, cls: type | tuple[type, ...] = (list, tuple), length: int | None = None) -> list[Any]:
    """A sequence whose items are all of one class."""
    require(isinstance(items, list | tuple) and length in (None, len(items)))
    require(all(isinstance(item, cls) and (cls is not int or type(item) is int) for item in items))
    return list(items)


def _rows(rows: Any, width: int | None = None) -> Weights:
    """Stored rows, checked to hold integers and to have one length."""
    rows = listed(rows)
    return tuple(tuple(listed(row, int, width or len(listed(rows[0], int)))) for row in rows)


def elements(ring: Ring, texts: Any, length: int | None = None) -> list[RingElement]:
    return read_all(ring, listed(texts, str, length))


def loaded_order(order: Any, nvars: int) -> TermOrder:
    if not isinstance(order, str):
        return matrix_order(_rows(order, nvars))
    require(order in ("DegRevLex", "DegLex", "Lex"))
    return TermOrder(order, nvars)


def _polynomial_ring(base: Ring, names: str, order: Any, grading: Any) -> Ring:
    symbols = rings.parse_symbols(names)
    ordering, weights = loaded_order(order, len(symbols)), _rows(grading, len(symbols))
    return PolynomialRing(base, symbols, ordering, grading=weights)


def _galois_field(ring: PolynomialRing, modulus: RingElement) -> Ring:
    """The stored modulus decides, should FLINT ever choose another for GF(q)."""
    degree, stored = polynomials.degree(modulus), Ideal(ring, [modulus]).quotient_ring()
    require(ring.characteristic and degree < 2**16)
    field = rings.galois_field(ring.characteristic**degree, ring.ambient_symbols[0])
    return field if field == stored else stored


def _hilbert_series(terms: Any, denominator: Any) -> HilbertSeries:
    pairs = _pairs(terms)
    degrees = _rows([*(degree for degree, _ in pairs), *listed(denominator)])
    numerator = dict(sorted(zip(degrees, listed([c for _, c in pairs], int), strict=False)))
    require(all(degrees) and all(d > (0,) * len(d) for d in degrees[len(pairs) :]))
    return HilbertSeries(numerator, degrees[len(pairs) :])


def _matrix(ring: Ring, ncols: int, rows: Any) -> Matrix:
    require(ncols >= 0)
    check_shape(len(listed(rows)), ncols)
    return Matrix(ring, [tuple(elements(ring, row, ncols)) for row in rows], ncols)


def _pairs(items: Any) -> list[list[Any]]:
    return [listed(pair, object, 2) for pair in listed(items)]


def value_of(kind: object, parts: Sequence[Any]) -> Value:
    """Checks each part, since a file may hold anything."""
    match kind, *parts:
        case ("integers",):
            return ZZ
        case "prime field", int(p):
            return rings.prime_field(p) if p else QQ
        case "polynomial ring", Ring() as base, str(names), order, grading:
            return _polynomial_ring(base, names, order, grading)
        case "quotient ring", Ring() as ring, texts:
            return Ideal(ring, elements(ring, texts)).quotient_ring()
        case "galois field", PolynomialRing() as ring, [str(text)]:
            return _galois_field(ring, read_all(ring, [text])[0])
        case "fraction field", Ring() as ring:
            return rings.fraction_field(ring)
        case "polynomial", Ring() as ring, str(text):
            return read_all(ring, [text])[0]
        case "ideal", Ring() as ring, texts:
            return Ideal(ring, elements(ring, texts))
        case "number", str(text) if RATIONAL.fullmatch(text):
            return types.simplest(fmpq(*map(fmpz, text.split("/"))))
        case "matrix", Ring() as ring, int(ncols), rows:
            return _matrix(ring, ncols, rows)
        case "homomorphism", Ring() as domain, Ring() as codomain, images:
            return Homomorphism(domain, codomain, elements(codomain, images, len(domain.ambient_symbols)))
        case "free module", Ring() as ring, shifts:
            return FreeModule(ring, _rows(shifts))
        case "module", FreeModule() as free, rows:
            return Module(free, [free.vector(elements(free.ring, row)) for row in listed(rows)])
        case "vector", FreeModule() as free, texts:
            return free.vector(elements(free.ring, texts))
        case "hilbert series", terms, denominator:
            return _hilbert_series(terms, denominator)
        case "hilbert function", HilbertSeries() as series:
            return series.function()
        case "table", list(items), str(text):
            return types.Table(items, text)
        case "decomposition", ideals:
            return types.Decomposition(listed(ideals, Ideal))
        case "record", fields if all(isinstance(name, str) for name, _ in _pairs(fields)):
            return dict(_pairs(fields))
        case "indexed", str(name), members if pairs := _pairs(members):
            indices, values = zip(*pairs, strict=True)
            return types.IndexedIndeterminates(
                name, dict(zip(_rows(indices), listed(values, RingElement), strict=True))
            )
        case "type", str(name) if name in types.TYPE_NAMES:
            return types.TypeValue(name)
        case "error", str(message):
            return types.ErrorValue(message)
    raise Malformed(f"has a value that minlang cannot read here, of the kind {ascii(kind)[:40]}")
