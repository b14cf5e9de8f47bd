"""Ways to split a cell that has a Gröbner basis. The last always applies (Gianni, Trager and Zacharias)."""

from __future__ import annotations

from minlang import tuning
from minlang.engine.components import cores
from minlang.engine.components.cells import DenseCell
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.fibres import is_prime_at_a_point
from minlang.engine.components.sizes import basis, degree, height, leads
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.flat import FlatRing, Poly


def as_points(cell: DenseCell) -> Pieces | None:
    """The ideal is zero-dimensional in the indeterminates that occur in it."""
    if len(cell.used) != height(cell.ideal):
        return None
    if cell.ideal.basis().system.is_homogeneous():
        origin = PlainIdeal(cell.ideal.ring, list(map(cell.ideal.ring.indeterminate, cell.used)))
        return [Chain(cell, cores.of_ideal(origin))]
    subring = Subring(cell.ideal.ring, cell.used)
    points = subring.contracted(cell.ideal).radical().primary_decomposition()
    return [Chain(cell, cores.of_ideal(subring.extended(point))) for point in points]


def as_cone(cell: DenseCell) -> Pieces | None:
    """Lines through the origin: those on which the last indeterminate can be 1, and those where it is 0."""
    ring, used = cell.ideal.ring, cell.used
    if len(used) != height(cell.ideal) + 1 or not cell.ideal.basis().system.is_homogeneous():
        return None
    if degree(cell.ideal) > tuning.CONE_LINES and (pieces := by_saturation(cell)) is not None:
        return pieces
    last = next(x for x in reversed(used) if not cell.ideal.contains(ring.indeterminate(x)))
    chart = Subring(ring, [x for x in used if x != last])
    points = PlainIdeal(chart.ring, [chart.restricted(g.subs({last: 1})) for g in basis(cell.ideal)])
    lines = [
        PlainIdeal.of_reduced(ring, [_homogenised(ring, chart.embedded(g), last) for g in basis(point)])
        for point in points.radical().primary_decomposition()
    ]
    at_infinity = cell.where_zero(cell.table.of(ring.indeterminate(last)))
    return [*(Chain(cell, cores.of_ideal(line)) for line in lines), *at_infinity]


def _homogenised(ring: FlatRing, f: Poly, x: int) -> Poly:
    top = f.total_degree()
    return ring.from_terms({(*t[:x], top - sum(t), *t[x + 1 :]): c for t, c in f.terms()})


def by_factors(cell: DenseCell) -> Pieces | None:
    """No proper factor of an element of a reduced basis is in the ideal, so each piece has a larger one."""
    for g in sorted(basis(cell.ideal), key=len):
        factors = cell.table.of(g)
        if factors[0].degree < g.total_degree() or factors[0] in cell.nonzero:
            return list(cell.where_zero(factors))
    return None


def as_hypersurface(cell: DenseCell) -> Pieces | None:
    """Linear forms, and one polynomial that is known by now to be irreducible."""
    if sum(sum(lead) > 1 for lead in leads(cell.ideal)) > 1:
        return None
    return [Chain(cell, cores.of_ideal(cell.ideal))]


def at_a_point(cell: DenseCell) -> Pieces | None:
    """If no leading term has a free indeterminate, the quotient is a free module over those."""
    core = cores.of_ideal(cell.ideal)
    if any(lead[u] for lead in leads(cell.ideal) for u in cell.ideal.free_indeterminates()):
        return None
    if is_prime_at_a_point(Subring(cell.ideal.ring, core.dependent), core.generators, degree(cell.ideal)):
        return [Chain(cell, core)]
    return None


def by_saturation(cell: DenseCell) -> Pieces | None:
    """Removes the components on which a polynomial vanishes that must not."""
    if cell.is_saturated:
        return None
    used = set(cell.used)
    larger = cell.ideal.saturation(*(f.poly for f in cell.nonzero if f.degrees.keys() <= used))
    return None if leads(larger) == leads(cell.ideal) else list(cell.with_ideal(larger, is_saturated=True))


def by_generic_fibre(cell: DenseCell) -> Pieces:
    """For a largest independent set u, the ideal is zero-dimensional over k(u). Its components there are
    those of the cell that lie over all of u-space, and the others lie where a polynomial in u vanishes."""
    subring = Subring(cell.ideal.ring, cell.used)
    ideal = subring.contracted(cell.ideal)
    fibre = subring.generic_fibre(basis(cell.ideal), cores.of_ideal(cell.ideal).dependent)
    points = fibre.radical().primary_decomposition()
    primes = [ideal.plus(point.basis()).saturation(*point.leading_coefficients()) for point in points]
    chains = [Chain(cell, cores.of_ideal(subring.extended(prime))) for prime in primes]
    is_unmixed = cell.least_height == cell.bound
    if primes == [ideal] or (is_unmixed and sum(map(degree, primes)) == degree(ideal)):
        return chains
    special = [f for h in fibre.condition() for f in cell.table.of(subring.embedded(h))]
    return [*chains, *cell.where_zero(special)]
