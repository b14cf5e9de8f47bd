"""Polynomials from their printed form. A basis repeats its power products, so each is read only once."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from flint import fmpz

from minlang.algebra.rings import QQ, PolynomialRing, PrimeField, Ring, RingElement
from minlang.engine import Exponents, common_multiple
from minlang.runtime.evaluator.reading import read_element

_TERM = re.compile(r"(-?)(?:(\()?([0-9]++)(?:/([1-9][0-9]*+))?(?(2)\))(?:\*(?=.)|$)|(?=.))(.*)")
_POWER = re.compile(r"(.*?)(?:\^([0-9]{1,9}))?")
_MOST_BITS = 2**28  # of a polynomial over its common denominator


def read_all(ring: Ring, texts: Sequence[str]) -> list[RingElement]:
    """Whatever is not a plain sum of terms with numbers as coefficients goes to the language's reader."""
    if not (isinstance(ring, PolynomialRing) and (ring.base is QQ or isinstance(ring.base, PrimeField))):
        return [read_element(ring, text) for text in texts]
    positions = {str(symbol): k for k, symbol in enumerate(ring.symbols)}

    @cache
    def exponents(product: str) -> Exponents | None:
        found = [0] * ring.nvars
        for factor in map(_POWER.fullmatch, product.split("*") if product else ()):
            if factor is None or factor[1] not in positions:
                return None
            found[positions[factor[1]]] += int(factor[2] or 1)
        return tuple(found)

    def read(text: str) -> RingElement:
        terms: dict[Exponents, tuple[fmpz, str]] = {}
        for term in map(_TERM.fullmatch, text.replace(" - ", " + -").split(" + ")):
            if term is None or (t := exponents(term[5])) is None or t in terms:
                return read_element(ring, text)
            terms[t] = fmpz(term[1] + (term[3] or "1")), term[4] or "1"
        denominators = {d: fmpz(d) for _, d in terms.values()}
        common = common_multiple(denominators.values())
        if common.bit_length() * len(terms) > _MOST_BITS:
            return read_element(ring, text)
        f = ring.ambient.from_terms({t: c * (common // denominators[d]) for t, (c, d) in terms.items()})
        return RingElement(ring, f) / common

    return list(map(read, texts))
