"""Kernels, images and preimages, by elimination from the graph of a map."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from minlang.algebra.factoring import divisors
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import FractionField, Homomorphism, PolynomialRing, RingElement, Symbol
from minlang.engine import Poly, elimination_order, ideal_in
from minlang.errors import AlgebraError


def _ambient_images(phi: Homomorphism, purpose: str) -> list[Poly]:
    """Those of the ambient indeterminates, for a map that fixes the ambient rings' scalars."""
    domain, codomain, n = phi.domain, phi.codomain, phi.domain.ambient.nvars
    if (
        domain.is_over_integers
        or codomain.is_over_integers
        or domain.characteristic != codomain.characteristic
    ):
        raise AlgebraError(f"{purpose} needs two rings over the same field")
    if list(phi.images[n:]) != list(codomain.generators().values())[codomain.ambient.nvars :]:
        raise AlgebraError(f"{purpose} needs two rings with the same parameters, and a map that fixes them")
    return [image.poly for image in phi.images[:n]]


def kernel(phi: Homomorphism) -> Ideal:
    if isinstance(phi.codomain, FractionField) and len(phi.codomain.base.parameters) == len(
        phi.domain.parameters
    ):
        phi = _into_localisation(phi, phi.codomain)
    return Ideal.computed(phi.domain, phi.codomain.ambient_ideal.preimage(_ambient_images(phi, "a kernel")))


def _into_localisation(phi: Homomorphism, field: FractionField) -> Homomorphism:
    """The same map into P[w]/(w*d - 1), a subring of the field, for a common denominator d."""
    common = reduce(divisors.lcm, map(field.denominator, phi.images), field.base.one)
    wider = PolynomialRing(field.base, [Symbol("#w")])
    w = wider.generator(0)
    ring = wider / Ideal(wider, [w * common - 1])
    return Homomorphism(phi.domain, ring, [ring(w * field.numerator(a * common)) for a in phi.images])


def preimages(phi: Homomorphism, elements: Sequence[RingElement]) -> list[RingElement | None]:
    """One for each element, or None.

    Modulo the y - phi(y), in an ordering that eliminates the codomain's indeterminates, the normal form is
    free of those just for the elements of the image (Shannon and Sweedler).
    """
    domain, codomain, images = phi.domain, phi.codomain, _ambient_images(phi, "a preimage")
    m, n = codomain.ambient.nvars, domain.ambient.nvars
    if not m + n:
        return [domain.element(f.poly) for f in elements]
    both = codomain.ambient.with_nvars(m + n)

    def embedded(f: Poly) -> Poly:
        return both.moved(f, range(m))

    graph = [y - embedded(f) for y, f in zip(both.indeterminates()[m:], images, strict=True)]
    ideal, order = (
        ideal_in(both, graph + list(map(embedded, codomain.relations))),
        elimination_order(m + n, range(m)),
    )

    def preimage(f: RingElement) -> RingElement | None:
        g = ideal.normal_form(embedded(f.poly), order)
        if max(g.degrees()[:m], default=0) > 0:
            return None
        return domain.element(domain.ambient.moved(g, [*[None] * m, *range(n)]))

    return list(map(preimage, elements))


def is_surjective(phi: Homomorphism) -> bool:
    generators = list(map(phi.codomain.generator, range(phi.codomain.ambient.nvars)))
    return all(found is not None for found in preimages(phi, generators))
