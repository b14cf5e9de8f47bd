"""The height and degree of an ideal, read from its DegRevLex leading terms, and the order that they give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import groupby

from minlang.engine.hilbert import numerator as hilbert
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import Exponents, degrevlex
from minlang.engine.polynomials.types import Poly
from minlang.engine.zerodim.decomposition import terms_key


def basis(ideal: PlainIdeal) -> list[Poly]:
    return ideal.groebner_basis(degrevlex(ideal.ring.nvars))


def leads(ideal: PlainIdeal) -> list[Exponents]:
    return ideal.leading_exponents(degrevlex(ideal.ring.nvars))


def height(ideal: PlainIdeal) -> int:
    return ideal.ring.nvars - ideal.dimension()


def degree(ideal: PlainIdeal) -> int:
    size = ideal.basis().size
    return size[1] if size else 0


def excess(ideal: PlainIdeal, larger: PlainIdeal) -> tuple[int, int] | None:
    """The height and degree of the module larger/ideal; None if it is zero.

    Its degree is the sum of length * deg(P), over the primes P of that height in its support.
    """
    return _size_between(ideal, larger.basis().numerator)


def height_of_colon(ideal: PlainIdeal, term: Exponents) -> int | None:
    """That of the leading terms by another term; None if they hold it."""
    size = _size_between(ideal, hilbert.numerator([*leads(ideal), term]))
    return size and size[0]


def _size_between(ideal: PlainIdeal, numerator: Mapping[int, int]) -> tuple[int, int] | None:
    own = ideal.basis().numerator
    return hilbert.size({d: own.get(d, 0) - numerator.get(d, 0) for d in {*own, *numerator}})


def in_order(ideals: Sequence[PlainIdeal]) -> list[PlainIdeal]:
    """By falling dimension, then by rising degree, then as zero-dimensional components are."""
    if len(ideals) == 1:
        return list(ideals)
    sized = sorted((((height(ideal), degree(ideal)), ideal) for ideal in ideals), key=lambda pair: pair[0])
    ordered = []
    for _, group in groupby(sized, key=lambda pair: pair[0]):
        tied = [ideal for _, ideal in group]
        ordered += sorted(tied, key=lambda ideal: terms_key(ideal.basis())) if len(tied) > 1 else tied
    return ordered
