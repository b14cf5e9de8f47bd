"""Ways to split a locus that has a Gröbner basis. The last always applies (Gianni, Trager and Zacharias)."""

from __future__ import annotations

from minlang.engine.components import base_primes
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.fibres import is_prime_at_a_point
from minlang.engine.components.loci import DenseLocus
from minlang.engine.components.sizes import basis, degree, height, leads
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly


def as_points(locus: DenseLocus) -> Pieces | None:
    """The ideal is zero-dimensional in the indeterminates that occur in it."""
    if len(locus.used) != height(locus.ideal):
        return None
    if locus.ideal.basis().system.is_homogeneous():
        origin = PlainIdeal(locus.ideal.ring, list(map(locus.ideal.ring.indeterminate, locus.used)))
        return [Chain(locus, base_primes.of_ideal(origin))]
    subring = Subring(locus.ideal.ring, locus.used)
    points = subring.contracted(locus.ideal).radical().primary_decomposition()
    return [Chain(locus, base_primes.of_ideal(subring.extended(point))) for point in points]


def as_cone(locus: DenseLocus) -> Pieces | None:
    """Lines through the origin: those on which the last indeterminate can be 1, and those where it is 0."""
    ring, used = locus.ideal.ring, locus.used
    if len(used) != height(locus.ideal) + 1 or not locus.ideal.basis().system.is_homogeneous():
        return None
    last = next(x for x in reversed(used) if not locus.ideal.contains(ring.indeterminate(x)))
    chart = Subring(ring, [x for x in used if x != last])
    points = PlainIdeal(chart.ring, [chart.restricted(g.subs({last: 1})) for g in basis(locus.ideal)])
    lines = [
        PlainIdeal.of_reduced(ring, [_homogenised(ring, chart.embedded(g), last) for g in basis(point)])
        for point in points.radical().primary_decomposition()
    ]
    at_infinity = locus.where_zero(locus.table.of(ring.indeterminate(last)))
    return [*(Chain(locus, base_primes.of_ideal(line)) for line in lines), *at_infinity]


def _homogenised(ring: AmbientRing, f: Poly, x: int) -> Poly:
    top = f.total_degree()
    return ring.from_terms({(*t[:x], top - sum(t), *t[x + 1 :]): c for t, c in f.terms()})


def by_factors(locus: DenseLocus) -> Pieces | None:
    """No proper factor of an element of a reduced basis is in the ideal, so each piece has a larger one."""
    for g in sorted(basis(locus.ideal), key=len):
        factors = locus.table.of(g)
        if factors[0].degree < g.total_degree() or factors[0] in locus.nonzero:
            return list(locus.where_zero(factors))
    return None


def at_a_point(locus: DenseLocus) -> Pieces | None:
    """If no leading term has a free indeterminate, the quotient is a free module over those."""
    base = base_primes.of_ideal(locus.ideal)
    if any(lead[u] for lead in leads(locus.ideal) for u in locus.ideal.free_indeterminates()):
        return None
    if is_prime_at_a_point(Subring(locus.ideal.ring, base.dependent), base.generators, degree(locus.ideal)):
        return [Chain(locus, base)]
    return None


def by_saturation(locus: DenseLocus) -> Pieces | None:
    """Removes the components on which a polynomial vanishes that must not."""
    if locus.is_saturated:
        return None
    used = set(locus.used)
    larger = locus.ideal.saturation(*(f.poly for f in locus.nonzero if f.degrees.keys() <= used))
    return None if leads(larger) == leads(locus.ideal) else list(locus.with_ideal(larger, is_saturated=True))


def by_generic_fibre(locus: DenseLocus) -> Pieces:
    """For a largest independent set u, the ideal is zero-dimensional over k(u). Its components there are
    those of the locus that lie over all of u-space, and the others lie where a polynomial in u vanishes."""
    subring = Subring(locus.ideal.ring, locus.used)
    ideal = subring.contracted(locus.ideal)
    fibre = subring.generic_fibre(basis(locus.ideal), base_primes.of_ideal(locus.ideal).dependent)
    points = fibre.radical().primary_decomposition()
    primes = [ideal.plus(point.basis()).saturation(*point.leading_coefficients()) for point in points]
    chains = [Chain(locus, base_primes.of_ideal(subring.extended(prime))) for prime in primes]
    is_unmixed = locus.least_height == locus.bound
    if primes == [ideal] or (is_unmixed and sum(map(degree, primes)) == degree(ideal)):
        return chains
    special = [f for h in fibre.condition() for f in locus.table.of(subring.embedded(h))]
    return [*chains, *locus.where_zero(special)]
