"""Ring homomorphisms, and substitution."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache

from minlang.algebra.rings import estimates
from minlang.algebra.rings.element import Operand, RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.ring import Ring
from minlang.engine.polynomials.flat import Poly
from minlang.errors import AlgebraError

_MODEST_GROWTH = 4096


def substitute(source: Ring, f: Poly, target: Ring, image: Callable[[int], RingElement]) -> RingElement:
    """The flat polynomial f of `source`, with `image(i)`, in `target`, for its i-th indeterminate."""
    degrees = f.degrees()
    images = {i: image(i) for i, degree in enumerate(degrees) if degree > 0}
    if images and _stays_small(source, f, target, images.values()):
        polys = (images.get(i, target.zero).poly for i in range(len(degrees)))
        return RingElement(target, f.compose(*polys, ctx=target.flat.context))

    @cache
    def power(position: int, exponent: int) -> RingElement:
        return images[position] ** exponent

    def value(exponents: tuple[int, ...], coefficient: object) -> RingElement:
        product = target(source.rational(coefficient))
        for position, exponent in enumerate(exponents):
            if exponent:
                product *= power(position, exponent)
        return product

    return target.sum(value(*term) for term in source.flat.terms(f))


def _stays_small(source: Ring, f: Poly, target: Ring, images: Iterable[RingElement]) -> bool:
    """Whether terms only go to terms of modest size, so that FLINT may compose without a guard."""
    alike = (source.characteristic, source.is_over_integers) == (
        target.characteristic,
        target.is_over_integers,
    )
    if not alike or target.has_relations:
        return False
    bound = _MODEST_GROWTH // f.total_degree()
    return all(len(g.poly) <= 1 and estimates.height(target.flat, g.poly) <= bound for g in images)


class Homomorphism:
    """The map that sends each of the domain's flat indeterminates to its image."""

    def __init__(self, domain: Ring, codomain: Ring, images: Sequence[RingElement]) -> None:
        self.domain = domain
        self.codomain = codomain
        self.images = tuple(images)

    @classmethod
    def canonical(cls, domain: Ring, codomain: Ring) -> Homomorphism:
        if not codomain.receives(domain):
            raise AlgebraError(f"there is no canonical homomorphism from {domain} to {codomain}")
        return cls(domain, codomain, [codomain(x) for x in domain.generators().values()])

    @classmethod
    def of_algebras(cls, domain: PolynomialRing, codomain: Ring, images: Sequence[Operand]) -> Homomorphism:
        """The map that fixes the coefficients."""
        if len(images) != domain.nvars:
            raise AlgebraError(
                f"{domain} needs {domain.nvars} images, one an indeterminate, not {len(images)}"
            )
        coefficients = cls.canonical(domain.base, codomain)
        return cls(domain, codomain, [*map(codomain, images), *coefficients.images])

    def __call__(self, value: Operand) -> RingElement:
        return substitute(self.domain, self.domain(value).poly, self.codomain, self.images.__getitem__)

    def after(self, first: Homomorphism) -> Homomorphism:
        if first.codomain != self.domain:
            raise AlgebraError(f"cannot compose a map into {first.codomain} with a map from {self.domain}")
        return Homomorphism(first.domain, self.codomain, [self(image) for image in first.images])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Homomorphism):
            return NotImplemented
        return (self.domain, self.codomain, self.images) == (other.domain, other.codomain, other.images)

    def __hash__(self) -> int:
        return hash((self.domain, self.codomain))

    def __str__(self) -> str:
        domain, codomain = self.domain, self.codomain
        is_canonical = codomain.receives(domain) and self == Homomorphism.canonical(domain, codomain)
        rings = f"{domain.expression}, {codomain.expression}"
        if is_canonical or not isinstance(domain, PolynomialRing):
            return f"CanonicalHom({rings})"
        images = ", ".join(map(str, self.images[: domain.nvars]))
        return f'PolyAlgebraHom({rings}, "{images}")'

    __repr__ = __str__
