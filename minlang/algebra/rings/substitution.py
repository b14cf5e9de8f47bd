"""Putting values for the indeterminates and parameters of an ambient polynomial."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from minlang import tuning
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.ring import Ring
from minlang.engine import FractionPoly, Poly
from minlang.errors import AlgebraError


def substitute(source: Ring, f: Poly, target: Ring, image: Callable[[int], RingElement]) -> RingElement:
    """The polynomial f of `source`, with `image(i)`, in `target`, for the i-th of its ambient symbols."""
    if not isinstance(f, FractionPoly):
        return _composed(source, f, target, image)
    n, image = source.ambient.nvars, cache(image)
    used = {i for c in (f.denominator, *f.parts.values()) for i, d in enumerate(c.degrees()) if d > 0}
    is_alike = source.ambient.with_nvars(0) is target.ambient.with_nvars(0)
    if is_alike and all(image(n + i) == target.generator(target.ambient.nvars + i) for i in used):
        terms = ((t, target.element(target.ambient.constant(c))) for t, c in f.terms())
        return _combination(terms, target, image)

    def value(c: Poly) -> RingElement:
        return _composed(source, c, target, lambda i: image(n + i))

    if not (denominator := value(f.denominator)):
        vanishing = RingElement(source, f.ring.scalar(f.denominator))
        raise AlgebraError(f"division by zero: the denominator {vanishing.quoted()} vanishes at these values")
    return _combination(((t, value(c)) for t, c in f.parts.items()), target, image) / denominator


def _composed(source: Ring, f: Poly, target: Ring, image: Callable[[int], RingElement]) -> RingElement:
    """For one of FLINT's polynomials."""
    degrees = f.degrees()
    images = {i: image(i) for i, degree in enumerate(degrees) if degree > 0}
    if images and _stays_small(source, f, target, images.values()):
        polys = (images.get(i, target.zero).poly for i in range(len(degrees)))
        return RingElement(target, f.compose(*polys, ctx=target.ambient.context))
    terms = ((t, target(source.rational(c))) for t, c in f.terms())
    return _combination(terms, target, images.__getitem__)


def _combination(
    terms: Iterable[tuple[Iterable[int], RingElement]], target: Ring, image: Callable[[int], RingElement]
) -> RingElement:
    @cache
    def power(position: int, exponent: int) -> RingElement:
        return image(position) ** exponent

    def value(exponents: Iterable[int], product: RingElement) -> RingElement:
        for position, exponent in enumerate(exponents):
            if exponent:
                product *= power(position, int(exponent))
        return product

    return target.sum(value(*term) for term in terms)


def _stays_small(source: Ring, f: Poly, target: Ring, images: Iterable[RingElement]) -> bool:
    """Whether terms only go to terms of modest size, so that FLINT may compose without a guard."""
    alike = (source.characteristic, source.is_over_integers) == (
        target.characteristic,
        target.is_over_integers,
    )
    if not (alike and target.is_plain):
        return False
    bound = tuning.SUBSTITUTION_BITS // f.total_degree()
    return all(len(g.poly) <= 1 and target.ambient.height(g.poly) <= bound for g in images)
