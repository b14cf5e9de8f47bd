"""A system: its equations, its inequations and its signs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, Ring, RingElement, polynomials
from minlang.algebra.solving.embeddings import Complex, embedded_generators
from minlang.caching import cached_property
from minlang.engine import Algebraic
from minlang.errors import AlgebraError

Ratio = tuple[RingElement, RingElement]

# The signs that each property allows. A number that is not real has none of the properties.
SIGNS = {
    "real": {-1, 0, 1},
    "nonzero": {-1, 1},
    "positive": {1},
    "negative": {-1},
    "nonnegative": {0, 1},
    "nonpositive": {-1, 0},
}


@dataclass(frozen=True)
class Radical:
    """The indeterminate `root` stands for the principal root of `radicand`."""

    root: RingElement
    index: int
    radicand: Ratio

    @property
    def equation(self) -> RingElement:
        return self.root**self.index * self.radicand[1] - self.radicand[0]


@dataclass(frozen=True)
class Inequality:
    """Both sides are real, and left - right has this sign, a key of `SIGNS`."""

    left: Ratio
    sign: str
    right: Ratio


@dataclass(frozen=True)
class Problem:
    """Its solutions are the zeros of the ideal at which nothing in `nonzero` vanishes, each constant has its
    value, each root is the principal one, and the inequalities hold.

    The ideal lies in a polynomial ring over a field. The unknowns determine its other indeterminates. With
    parameters, the unknowns, radicals and inequalities may lie in another ring that has the same symbols.
    """

    ideal: Ideal
    unknowns: Sequence[RingElement]
    nonzero: Sequence[RingElement] = ()  # with the differences of the strict inequalities
    inequalities: Sequence[Inequality] = ()
    radicals: Sequence[Radical] = ()
    constants: Sequence[Algebraic] = ()  # the values of the last ambient indeterminates
    domains: Sequence[Callable[[Algebraic], bool]] = ()  # whether each unknown may be a given number
    real: bool = False  # whether the unknowns must be
    isolated: bool = False  # whether to leave out curves and surfaces, which are otherwise an error

    @property
    def ring(self) -> PolynomialRing:
        return self.ideal.polynomial_ring("solving")

    @cached_property
    def saturated(self) -> Ideal:
        """Without the components on which a polynomial vanishes that must not. Multiplicities stay.

        Finitely many points are left as they are: a test at each is cheaper.
        """
        ideal, ring = self.ideal, self.ring
        for f in self.nonzero:
            if not f:
                return Ideal(ring, [1])
            if polynomials.used_positions(f) and not ideal.ambient.is_zero_dimensional():
                ideal = ideal.saturation(Ideal(ring, [f]))
        return ideal

    def candidates(self) -> Ideal:
        """The ideal whose zeros are searched for solutions."""
        if not self.isolated or self.saturated.ambient.is_zero_dimensional():
            return self.saturated
        from minlang.algebra.components.structure import isolated_points

        return isolated_points(self.saturated)


def problem_of(
    ideal: Ideal,
    *,
    nonzero: Sequence[RingElement] = (),
    positive: Sequence[RingElement] = (),
    nonnegative: Sequence[RingElement] = (),
    embedding: Sequence[Complex] | None = None,
    real: bool = False,
    isolated: bool = False,
) -> Problem:
    """All its indeterminates are unknowns. `embedding` has the rough value of each generator of the field."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    field, constants = number_field(ring), list[Algebraic]()
    if field is ring.base or (field and embedding is not None):  # formulas in parameters need no embedding
        constants = embedded_generators(field, embedding)
    elif embedding is not None:
        raise AlgebraError(f"an embedding is for a number field, and {ring.base} is none")
    signs = [(f, "positive") for f in positive] + [(f, "nonnegative") for f in nonnegative]
    inequalities = [Inequality((f, ring.one), sign, (ring.zero, ring.one)) for f, sign in signs]
    poles = map(polynomials.parameter_denominator, (*nonzero, *positive, *nonnegative))
    nonzero = [*nonzero, *positive, *(g for g in poles if g != 1)]
    return Problem(ideal, ring.indeterminates(), nonzero, inequalities, (), constants, (), real, isolated)


def number_field(ring: PolynomialRing) -> Ring | None:
    """The field over QQ that holds all the generators of the coefficients, if they are algebraic numbers."""
    count = ring.base.ambient.nvars
    fields = (field for field in ring.base.tower() if field.scalars is QQ and field.is_field())
    return next((field for field in fields if field.ambient.nvars == count > 0), None)


def finite(ideal: Ideal) -> tuple[Ideal, PolynomialRing]:
    """The ideal in a polynomial ring over a field, if it has finitely many solutions."""
    ideal = ideal.lifted()
    ring = ideal.polynomial_ring("solving")
    if not ideal.ambient.is_zero_dimensional():
        where = " over the algebraic closure" if ring.characteristic else ""
        raise AlgebraError(
            f"there are infinitely many solutions{where}: "
            f"solving needs a zero-dimensional system, and {ideal.dimension_text()}{_advice(ideal, ring)}"
        )
    return ideal, ring


def _advice(ideal: Ideal, ring: PolynomialRing) -> str:
    used = {i for g in ideal.generators for i in polynomials.used_positions(g)}
    unused = next((symbol for i, symbol in enumerate(ring.symbols) if i not in used), None)
    components = "; MinimalPrimes(I) gives the curves and surfaces"
    if used and unused:  # then no solution is isolated
        return f"; {unused} is in no equation, so leave it out of the ring{components}"
    return f"{components}, and IsolatedPoints(I) the isolated solutions"
