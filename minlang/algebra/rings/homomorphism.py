"""Ring homomorphisms."""

from __future__ import annotations

from collections.abc import Sequence

from minlang.algebra.rings.element import Operand, RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.quotient_ring import QuotientRing
from minlang.algebra.rings.ring import Ring
from minlang.algebra.rings.substitution import substitute
from minlang.errors import AlgebraError


class Homomorphism:
    """The map that sends each of the domain's ambient symbols to its image."""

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
        return cls.canonical(domain.base, codomain).extended(domain, codomain, images)

    def extended(self, domain: PolynomialRing, codomain: Ring, images: Sequence[Operand]) -> Homomorphism:
        """From the coefficients to the polynomials over them."""
        if len(images) != domain.nvars:
            raise AlgebraError(
                f"{domain} needs {domain.nvars} images, one an indeterminate, not {len(images)}"
            )
        if self.domain != domain.base or not codomain.receives(self.codomain):
            raise AlgebraError(
                f"the coefficients need a map from {domain.base} to {codomain}, "
                f"not one from {self.domain} to {self.codomain}"
            )
        return Homomorphism(domain, codomain, list(map(codomain, [*images, *self.images])))

    def induced(self, quotient: QuotientRing) -> Homomorphism:
        """From a quotient of the domain by an ideal that goes to zero."""
        if quotient.base != self.domain:
            raise AlgebraError(f"{quotient} is not a quotient of the map's domain, {self.domain}")
        for g in quotient.ideal.generators:
            if image := self(g):
                raise AlgebraError(
                    f"the map must send the ideal to 0, and sends {g.quoted()} to {image.quoted()}"
                )
        return Homomorphism(quotient, self.codomain, self.images)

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

    def _is_canonical(self) -> bool:
        return self.codomain.receives(self.domain) and self == self.canonical(self.domain, self.codomain)

    def __str__(self) -> str:
        domain, codomain = self.domain, self.codomain
        rings = f"{domain.expression}, {codomain.expression}"
        if self._is_canonical() or domain.base is None:
            return f"CanonicalHom({rings})"
        symbols = dict(zip(domain.ambient_symbols, self.images, strict=True))
        below = Homomorphism(domain.base, codomain, [symbols[s] for s in domain.base.ambient_symbols])
        if not isinstance(domain, PolynomialRing):
            return f"InducedHom({domain.expression}, {below})"
        images = ", ".join(map(str, self.images[: domain.nvars]))
        if below._is_canonical():
            return f'PolyAlgebraHom({rings}, "{images}")'
        return f'PolyRingHom({rings}, {below}, "{images}")'

    __repr__ = __str__
