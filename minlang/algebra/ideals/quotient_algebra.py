"""P/I as a vector space over the field of coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.matrices import Matrix, gauss
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import Ring, RingElement, polynomials
from minlang.engine import Exponents
from minlang.errors import AlgebraError


def field_degree(field: Ring) -> int:
    """Over the prime field, or over the rational functions if it has parameters."""
    return field.ambient_ideal.multiplicity() if field.ambient.nvars else 1


def field_size(field: Ring, purpose: str) -> int:
    if not field.ambient.has_finite_scalars:
        raise AlgebraError(f"{purpose} needs a finite field of coefficients, not {field}")
    return int(field.characteristic ** field_degree(field))


def multiplicity(ideal: Ideal) -> int:
    """The degree of P/I, which for a zero-dimensional ideal is its dimension as a vector space."""
    ring = ideal.lifted().polynomial_ring("a multiplicity")
    return ideal.ambient.degree() // field_degree(ring.base)


def staircase(ideal: Ideal, purpose: str = "a quotient basis") -> list[Exponents]:
    """The power products outside the leading term ideal, in increasing order."""
    ring = ideal.polynomial_ring(purpose)
    ideal.require_zero_dimensional(purpose)
    n = ring.nvars
    return [t[:n] for t in ideal.ambient.quotient_basis(ring.ambient_order) if not any(t[n:])]


class QuotientAlgebra:
    """Coordinates in P/I, with respect to its power products in increasing order."""

    def __init__(self, ideal: Ideal, purpose: str) -> None:
        self.ideal = ideal
        self.ring = ideal.polynomial_ring(purpose)
        self.field = self.ring.base
        self.staircase = staircase(ideal, purpose)
        check_shape(len(self.staircase), len(self.staircase))
        self.basis = [self.ring.power_product(t) for t in self.staircase]

    def coordinates(self, f: RingElement) -> tuple[RingElement, ...]:
        known = dict(self.ring.terms(self.ideal.normal_form(f).poly))
        return tuple(known.get(t, self.field.zero) for t in self.staircase)

    def element(self, coordinates: Iterable[RingElement]) -> RingElement:
        return self.ring.from_terms(zip(self.staircase, coordinates, strict=True))

    def columns(self, elements: Iterable[RingElement]) -> Matrix:
        return Matrix(self.field, map(self.coordinates, elements), len(self.basis)).transposed()

    def matrix(
        self, linear_map: Callable[[RingElement], RingElement], basis: Sequence[RingElement]
    ) -> Matrix:
        """Column j holds the coordinates, in this basis, of the image of its j-th element."""
        if len(basis) != len(self.basis):
            raise AlgebraError(f"a basis of this quotient has {len(self.basis)} elements, not {len(basis)}")
        images = self.columns(map(linear_map, basis))
        if basis == self.basis:
            return images
        try:
            return gauss.inverse(self.columns(basis)) * images
        except AlgebraError:
            raise AlgebraError(
                "these polynomials are no basis: they are dependent modulo the ideal"
            ) from None

    def multiplication_matrix(self, f: RingElement, basis: Sequence[RingElement]) -> Matrix:
        return self.matrix(self.ideal.normal_form(f).__mul__, basis)

    def frobenius_matrix(self, basis: Sequence[RingElement]) -> Matrix:
        """Of f -> f^q, which is linear over the field of q elements."""
        q, quotient = field_size(self.field, "the Frobenius map"), self.ideal.quotient_ring()
        of_indeterminates = [quotient(x) ** q for x in self.ring.indeterminates()]
        images: dict[Exponents, RingElement] = {}
        for t in self.staircase:  # A divisor comes before its multiples.
            i = next((i for i, e in enumerate(t) if e), None)
            images[t] = (
                quotient.one if i is None else images[(*t[:i], t[i] - 1, *t[i + 1 :])] * of_indeterminates[i]
            )

        def frobenius(f: RingElement) -> RingElement:
            terms = self.ring.terms(self.ideal.normal_form(f).poly)
            return RingElement(self.ring, quotient.sum(images[t] * c for t, c in terms).poly)

        return self.matrix(frobenius, basis)

    def frobenius_space(self) -> list[RingElement]:
        """A basis of the solutions of f^q = f. There is one for each primary component."""
        shifted = self.frobenius_matrix(self.basis) - Matrix.identity(self.field, len(self.basis))
        return [polynomials.monic(self.element(v)) for v in gauss.null_space(shifted).transposed().rows]
