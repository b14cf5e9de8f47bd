"""Generators of ideals and modules of which none can be left out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

from minlang.algebra.graded import degrees
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.modules.module import Module, Vector
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, polynomials
from minlang.engine import Exponents

Span = Callable[[list[RingElement]], Ideal]

_PURPOSE = "a minimal set of generators"


def minimal_generators(ideal: Ideal) -> list[RingElement]:
    """Elements of the reduced DegRevLex basis of a homogeneous ideal, by increasing degree."""
    degrees.require_homogeneous(ideal, _PURPOSE)
    top = max(map(_degree, filter(None, ideal.generators)), default=())
    basis = sorted((g for g in degrees.cheapest_basis(ideal) if _degree(g) <= top), key=_degree)
    return [basis[k] for k in _independent(basis, list(map(_degree, basis)), partial(Ideal, ideal.ring))]


def irredundant(ideal: Ideal) -> list[RingElement]:
    """Some of the generators, in their order."""
    given, span = list(filter(None, ideal.generators)), partial(Ideal, ideal.ring)
    if _is_graded(ideal.ring) and degrees.are_homogeneous(given):
        return [given[k] for k in _independent(given, list(map(_degree, given)), span)]
    return [given[k] for k in _indispensable(given, span)]


def minimal_vectors(module: Module) -> list[Vector]:
    """As `minimal_generators`."""
    module.require_homogeneous(_PURPOSE)
    top, basis = max(module.degrees, default=()), Module(module.free, module.cheapest_basis())
    ranked = sorted(zip(basis.degrees, basis.generators, strict=True), key=lambda pair: pair[0])
    return irredundant_vectors(Module(module.free, (v for degree, v in ranked if degree <= top)))


def irredundant_vectors(module: Module) -> list[Vector]:
    given, encoding = module.generators, module.free.encoding
    encoded = [encoding.polynomial(v.components) for v in given]
    if _is_graded(module.ring) and module.has_homogeneous_generators():
        return [given[k] for k in _independent(encoded, module.degrees, encoding.ideal)]
    return [given[k] for k in _indispensable(encoded, encoding.ideal)]


def _degree(f: RingElement) -> Degree:
    return max(degrees.term_degrees(f))


def _is_graded(ring: Ring) -> bool:
    return isinstance(ring, PolynomialRing) and ring.base.is_field() and degrees.is_positive(ring)


def _independent(forms: Sequence[RingElement], graded: Sequence[Degree], span: Span) -> list[int]:
    """Nakayama: in each degree, those that are linearly independent modulo what the lower ones generate."""
    kept: list[int] = []
    lower = None
    for _, group in groupby(sorted(range(len(forms)), key=graded.__getitem__), graded.__getitem__):
        pivots: dict[Exponents, RingElement] = {}
        for k in group:
            if _extends(pivots, _remainder(forms[k], lower) if lower else forms[k]):
                kept.append(k)
        if pivots:
            lower = span([forms[k] for k in kept])
    return sorted(kept)


def _remainder(f: RingElement, ideal: Ideal) -> RingElement:
    return RingElement(
        f.ring, ideal.ambient.normal_form(f.poly, degrees.cheapest_order(polynomials.ring_of(f)))
    )


def _extends(pivots: dict[Exponents, RingElement], f: RingElement) -> bool:
    """Adds f to an echelon form, unless it lies in its span."""
    while f:
        t, c = polynomials.leading_term(f)
        if t not in pivots:
            pivots[t] = f / c
            return True
        f -= pivots[t] * c
    return False


def _indispensable(elements: Sequence[RingElement], span: Span) -> list[int]:
    """Drops each, from the last, that the remaining ones generate."""
    kept = list(range(len(elements)))
    for k in reversed(range(len(elements))):
        if elements[k] in span([elements[j] for j in kept if j != k]):
            kept.remove(k)
    return kept
