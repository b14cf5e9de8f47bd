"""Ideals."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsFloat

from minlang.algebra import ideals
from minlang.algebra.components import structure
from minlang.algebra.graded import series
from minlang.algebra.ideals import minimal_polynomials, quotient_algebra, specialisation
from minlang.algebra.modules import minimal, resolutions, syzygies
from minlang.algebra.rings import RingElement, common_ring, polynomials
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion, flint_values
from minlang.api.exchange.conversion import flattened, whole
from minlang.api.graded import BettiNumbers, HilbertSeries
from minlang.api.plots import File, Plottable, figure
from minlang.api.polynomials import Polynomial
from minlang.api.rings import Ring
from minlang.api.solutions import Solution, solutions_of
from minlang.api.turns import in_turns
from minlang.api.wrapper import Listing, Wrapper

if TYPE_CHECKING:
    from minlang.algebra.pictures.scenes import Scene, Window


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

    def _polynomial(self, inner: RingElement, *operands: object) -> Polynomial:
        return Polynomial._of(inner, conversion.own_symbols([self, *operands]))

    def _ideal(self, inner: ideals.Ideal, *operands: object) -> Ideal:
        return Ideal._of(inner, conversion.own_symbols([self, *operands]))

    @property
    def ring(self) -> Ring:
        return Ring._of(self._inner.ring, self._symbols)

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The generators that it was given; for a computed ideal, its reduced basis."""
        return tuple(map(self._polynomial, self._inner.generators))

    def groebner_basis(self) -> list[Polynomial]:
        """The reduced Gröbner basis for the ring's order, by increasing leading term."""
        return Listing(map(self._polynomial, self._inner.groebner_basis()))

    def normal_form(self, f: object) -> Polynomial:
        return self._polynomial(self._inner.normal_form(self._element(f)), f)

    def minimal_polynomial(self, f: object) -> Polynomial:
        """The monic m of least degree with m(f) in the ideal, in the z of a ring of its own."""
        coefficients = minimal_polynomials.minimal_polynomial(self._element(f), self._inner)
        z = minimal_polynomials.own_indeterminate(self.ring.field._inner)
        symbols = {name: symbol for name, symbol in self._symbols.items() if name != str(z)}
        return Polynomial._of(polynomials.from_coefficients(coefficients, z), symbols)

    def dimension(self) -> int:
        """That of the set of solutions: 0 if it is finite, and -1 if it is empty."""
        return self._inner.ambient.dimension()

    def multiplicity(self) -> int:
        """The degree; in dimension 0, the number of solutions counted with multiplicity."""
        return quotient_algebra.multiplicity(self._inner)

    def is_radical(self) -> bool:
        return structure.is_radical(self._inner)

    def is_primary(self) -> bool:
        return structure.is_primary(self._inner)

    def is_prime(self) -> bool:
        return structure.is_prime(self._inner)

    def is_maximal(self) -> bool:
        return structure.is_maximal(self._inner)

    def radical(self) -> Ideal:
        return self._ideal(structure.radical(self._inner))

    def primary_decomposition(self) -> list[Ideal]:
        """Irredundant, with the isolated components before the embedded ones."""
        return _Components(map(self._ideal, structure.primary_decomposition(self._inner)))

    def minimal_primes(self) -> list[Ideal]:
        """The ideals of the irreducible points, curves and surfaces that make up its solutions."""
        return _Components(map(self._ideal, structure.minimal_primes(self._inner)))

    def associated_primes(self) -> list[Ideal]:
        """The radicals of the primary components, in their order."""
        return _Components(map(self._ideal, structure.associated_primes(self._inner)))

    def equidimensional_parts(self) -> list[Ideal]:
        """For each dimension, the highest first, the intersection of the minimal primes that have it."""
        return _Components(map(self._ideal, structure.equidimensional_parts(self._inner)))

    def isolated_points(self) -> Ideal:
        """The ideal of the solutions that lie on no curve of solutions, with their multiplicities."""
        return self._ideal(structure.isolated_points(self._inner))

    def quotient(self, divisor: object) -> Ideal:
        """I : J, the elements that multiply J into I. J is an ideal, a polynomial or a list of them."""
        return self._ideal(self._inner.colon(self._divisor(divisor)), divisor)

    def saturate(self, divisor: object) -> Ideal:
        """The union of the quotients by the powers of J. It loses the components on which J vanishes."""
        return self._ideal(self._inner.saturation(self._divisor(divisor)), divisor)

    def _divisor(self, divisor: object) -> ideals.Ideal:
        if isinstance(divisor, Ideal):
            return self._beside(divisor)
        return ideals.Ideal(self._inner.ring, map(self._element, flattened([divisor])))

    def hilbert_series(self) -> HilbertSeries:
        """That of the quotient ring by a homogeneous ideal."""
        return HilbertSeries._of(series.of_quotient(self._inner))

    def hilbert_polynomial(self) -> Polynomial:
        """The polynomial in t that gives the coefficients of the series from some degree on."""
        return Polynomial._of(series.of_quotient(self._inner).polynomial())

    def minimal_generators(self) -> list[Polynomial]:
        """As few generators as a homogeneous ideal can have."""
        return Listing(map(self._polynomial, minimal.minimal_generators(self._inner)))

    def syzygies(self) -> list[tuple[Polynomial, ...]]:
        """Generators of the relations between `gens`: each tuple c has sum(c[k] * gens[k]) == 0."""
        module = syzygies.of_elements(self._inner.ring, self._inner.generators)
        return [tuple(map(self._polynomial, vector.components)) for vector in module.generators]

    def betti(self) -> dict[tuple[int, int], int]:
        """For a homogeneous ideal: at (i, d), how many generators of degree d the i-th module has in the
        minimal free resolution of the quotient ring. It shows as a diagram."""
        return BettiNumbers(resolutions.betti_of_quotient(self._inner).entries("betti()"))

    def generic_condition(self) -> list[Polynomial]:
        """Irreducible polynomials in the parameters. Where none vanishes, putting values into the reduced
        basis gives the reduced basis of the generators with those values."""
        factors = specialisation.generic_condition(self._inner)
        return Listing(self._polynomial(self._inner.ring(g)) for g in factors)

    def eliminate(self, *indeterminates: object) -> Ideal:
        """The ideal of its elements that are free of these indeterminates."""
        positions = [polynomials.position(self._element(x)) for x in flattened(indeterminates)]
        return self._ideal(self._inner.eliminate(positions))

    def solve(
        self, digits: int = 15, *, embedding: complex | Sequence[complex] | None = None
    ) -> list[Solution]:
        """Every complex solution once, the real ones first; over a finite field, those in that field.
        Over a number field, `embedding` has the rough value of each generator. With parameters, each stands
        for the generic solutions at the roots of its `polynomial`."""
        return solutions_of(self._inner, whole(digits, "the number of digits"), embedding)

    def plot(
        self,
        file: File | None = None,
        *,
        staircase: bool = False,
        window: Sequence[SupportsFloat] | None = None,
        ax: Any = None,
    ) -> Any:
        """The curves of its generators with their real intersections, or the staircase of its leading terms,
        which an ideal of power products always shows. The rest is as for `Polynomial.plot`."""
        from minlang.algebra.pictures import subjects

        return figure(
            partial(subjects.staircase if staircase else subjects.of_ideal, self._inner), file, window, ax
        )

    def _element(self, f: object) -> RingElement:
        return conversion.element(self._inner.ring, f)

    def __contains__(self, f: object) -> bool:
        return self._element(f) in self._inner

    def _beside(self, other: Ideal) -> ideals.Ideal:
        if other.ring != self.ring:
            raise conversion.mixed_rings(self._inner.ring, other._inner.ring)
        return other._inner

    def __add__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ideal(self._inner + self._beside(other), other)

    def __mul__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ideal(self._inner * self._beside(other), other)

    def __pow__(self, exponent: int) -> Ideal:
        return self._ideal(self._inner ** whole(exponent, "an exponent"))

    def __and__(self, other: Ideal) -> Ideal:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._ideal(self._inner.intersection(self._beside(other)), other)

    def __le__(self, other: Ideal) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._inner.is_contained_in(self._beside(other))


class _Components(Listing[Ideal], Plottable):
    def _scene(self, window: Window | None) -> Scene:
        from minlang.algebra.pictures import subjects

        return subjects.of_ideals([each._inner for each in self], window)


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
            from minlang.api.exchange import sympy_values

            names |= sympy_values.names(g)
            characteristic = characteristic or sympy_values.modulus(g)
    if not names:
        raise ConversionError('these generators name no ring: make one, as in Ring("x, y").ideal(...)')
    return Ring(sorted(names, key=conversion.alphabetical), characteristic)
