"""Ideals."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from minlang.algebra import ideals
from minlang.algebra.components import structure
from minlang.algebra.ideals import minimal_polynomials, quotient_algebra
from minlang.algebra.rings import RingElement, common_ring, polynomials
from minlang.api import conversion, flint_values
from minlang.api.conversion import flattened, whole
from minlang.api.errors import ConversionError
from minlang.api.polynomials import Polynomial
from minlang.api.rings import Ring
from minlang.api.solutions import Solution, solutions_of
from minlang.api.turns import in_turns
from minlang.api.wrapper import Listing, Wrapper, wrapped


@in_turns
class Ideal(Wrapper[ideals.Ideal], holds=ideals.Ideal):
    """The ideal of some polynomials, or of one list of them. SymPy's expressions and equations serve too.

    It lies in the ring of its Polynomials. If there are none, the ring is made of the names that appear, in
    alphabetical order; `Ring.ideal` lets you choose. Ideals have + * ** & == <= and `in`.
    """

    __slots__ = ()

    def __init__(self, *generators: object) -> None:
        given = flattened(generators)
        made = _ring_for(given).ideal(given)
        self._inner, self._symbols = made._inner, made._symbols

    def _made(self, inner: Any, *operands: object) -> Any:
        return wrapped(inner, conversion.own_symbols([self, *operands]))

    def _ideal(self, inner: ideals.Ideal, *operands: object) -> Ideal:
        return Ideal._of(inner, conversion.own_symbols([self, *operands]))

    @property
    def ring(self) -> Ring:
        return Ring._of(self._inner.ring, self._symbols)

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The generators that it was given; for a computed ideal, its reduced basis."""
        return tuple(map(self._made, self._inner.generators))

    def groebner_basis(self) -> list[Polynomial]:
        """The reduced Gröbner basis for the ring's order, by increasing leading term."""
        return Listing(map(self._made, self._inner.groebner_basis()))

    def normal_form(self, f: object) -> Polynomial:
        return Polynomial._of(self._inner.normal_form(self._element(f)), conversion.own_symbols([self, f]))

    def minimal_polynomial(self, f: object) -> Polynomial:
        """The monic m of least degree with m(f) in the ideal, in the z of a ring of its own."""
        coefficients = minimal_polynomials.minimal_polynomial(self._element(f), self._inner)
        z = minimal_polynomials.own_indeterminate(self.ring.field._inner)
        symbols = {name: symbol for name, symbol in self._symbols.items() if name != str(z)}
        return Polynomial._of(polynomials.from_coefficients(coefficients, z), symbols)

    def dimension(self) -> int:
        """That of the set of solutions: 0 if it is finite, and -1 if it is empty."""
        return self._inner.flat.dimension()

    def multiplicity(self) -> int:
        """The degree; in dimension 0, the number of solutions counted with multiplicity."""
        return quotient_algebra.multiplicity(self._inner)

    def is_radical(self) -> bool:
        return structure.is_radical(self._inner)

    def is_primary(self) -> bool:
        return structure.is_primary(self._inner)

    def is_maximal(self) -> bool:
        return structure.is_maximal(self._inner)

    def radical(self) -> Ideal:
        """For a zero-dimensional, principal or monomial ideal."""
        return self._ideal(structure.radical(self._inner))

    def primary_decomposition(self) -> list[Ideal]:
        """The components, smallest first, of a zero-dimensional, principal or monomial ideal."""
        return Listing(map(self._ideal, structure.primary_decomposition(self._inner)))

    def eliminate(self, *indeterminates: object) -> Ideal:
        """The ideal of its elements that are free of these indeterminates."""
        positions = [polynomials.position(self._element(x)) for x in flattened(indeterminates)]
        return self._ideal(self._inner.eliminate(positions))

    def solve(self, digits: int = 15) -> list[Solution]:
        """Every complex solution once, the real ones first; over a finite field, those in that field."""
        return solutions_of(self._inner, whole(digits, "the number of digits"))

    def _element(self, f: object) -> RingElement:
        return conversion.element(self._inner.ring, f)

    def __contains__(self, f: object) -> bool:
        return self._element(f) in self._inner

    def _beside(self, other: Ideal) -> ideals.Ideal:
        if other.ring != self.ring:
            raise conversion.mixed_rings(self._inner.ring, other._inner.ring)
        return other._inner

    def __add__(self, other: Ideal) -> Ideal:
        return (
            self._ideal(self._inner + self._beside(other), other)
            if isinstance(other, Ideal)
            else NotImplemented
        )

    def __mul__(self, other: Ideal) -> Ideal:
        return (
            self._ideal(self._inner * self._beside(other), other)
            if isinstance(other, Ideal)
            else NotImplemented
        )

    def __pow__(self, exponent: int) -> Ideal:
        return self._ideal(self._inner ** whole(exponent, "an exponent"))

    def __and__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ideal(self._inner.intersection(self._beside(other)), other)

    def __le__(self, other: Ideal) -> bool:
        return (
            self._inner.is_contained_in(self._beside(other)) if isinstance(other, Ideal) else NotImplemented
        )

    def _stored(self) -> tuple[Any, ...]:
        return "ideal", self.ring, tuple(map(str, self._inner.generators))


def _ring_for(generators: Sequence[Any]) -> Ring:
    if own := [g._inner.ring for g in generators if isinstance(g, Polynomial)]:
        for ring in own:
            if not ring.receives(own[0]) and not own[0].receives(ring):
                raise conversion.mixed_rings(own[0], ring)
        return Ring._of(common_ring(own[0], own))
    names, characteristic = set[str](), 0
    for g in generators:
        if isinstance(g, bool):
            conversion.exact_number(g)  # its refusal says more than the lack of a ring
        if isinstance(g, flint_values.Multivariate):
            return Ring(g.context().names(), flint_values.modulus(g))
        if conversion.is_sympy(g):
            from minlang.api import sympy_values

            names |= sympy_values.names(g)
            characteristic = characteristic or sympy_values.modulus(g)
    if not names:
        raise ConversionError('these generators name no ring: make one, as in Ring("x, y").ideal(...)')
    return Ring(sorted(names, key=conversion.alphabetical), characteristic)
