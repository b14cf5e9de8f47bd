"""Ways to split a cell by Gröbner bases. The last always applies (Gianni, Trager and Zacharias)."""

from __future__ import annotations

from dataclasses import replace

from minlang.engine.components.cells import Cell
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.sizes import basis, degree, height
from minlang.engine.components.subrings import Subring
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.parametric.fibre import GenericFibre
from minlang.engine.polynomials.flat import FlatRing, Poly


def by_basis(cell: Cell) -> Pieces | None:
    """The reduced basis takes the place of the equations: its elements may factor, or be linear."""
    if cell.ideal is not None:
        return None
    return _with_basis(cell, FlatIdeal(cell.table.ring, [f.poly for f in cell.irreducible_equations]))


def _with_basis(cell: Cell, ideal: FlatIdeal) -> Pieces:
    """No proper factor of an element of a reduced basis is in the ideal, so dropping one is progress."""
    if ideal.is_unit() or len(cell.solved) + height(ideal) > cell.bound:
        return []
    cell, used = replace(cell, is_dense=True), _indeterminates(ideal)
    if len(used) == height(ideal):
        subring = Subring(ideal.ring, used)
        points = subring.contracted(ideal).radical().primary_decomposition()
        return [Chain(cell, subring.extended(point), len(used)) for point in points]
    cells = list(cell.with_equations(map(cell.table.of, basis(ideal))))
    if cells and [f.poly for f in cells[0].irreducible_equations] == basis(ideal):
        return [replace(cells[0], ideal=ideal)]
    return cells


def _indeterminates(ideal: FlatIdeal) -> list[int]:
    return sorted({x for g in basis(ideal) for x, degree in enumerate(g.degrees()) if degree})


def by_dehomogenising(cell: Cell) -> Pieces | None:
    """A cone over finitely many points: those where the last indeterminate is 1, and those where it is 0."""
    assert cell.ideal is not None
    *others, last = _indeterminates(cell.ideal)
    if len(others) != height(cell.ideal) or not all(map(_is_homogeneous, basis(cell.ideal))):
        return None
    chart, ring = Subring(cell.ideal.ring, others), cell.ideal.ring
    points = FlatIdeal(chart.ring, [chart.restricted(g.subs({last: 1})) for g in basis(cell.ideal)])
    lines = [
        FlatIdeal.of_reduced(ring, [_homogenised(ring, chart.embedded(g), last) for g in basis(point)])
        for point in points.radical().primary_decomposition()
    ]
    at_infinity = [f for f in cell.table.of(ring.indeterminate(last)) if f not in cell.nonzero]
    return [
        *(Chain(cell, line, len(others)) for line in lines),
        *cell.where_zero(at_infinity, cell.equations),
    ]


def _is_homogeneous(f: Poly) -> bool:
    return bool(sum(f.monomial(len(f) - 1)) == f.total_degree())


def _homogenised(ring: FlatRing, f: Poly, x: int) -> Poly:
    top = f.total_degree()
    return ring.from_terms({(*t[:x], top - sum(t), *t[x + 1 :]): c for t, c in f.terms()})


def by_saturation(cell: Cell) -> Pieces | None:
    """Removes the components on which a polynomial vanishes that must not."""
    assert cell.ideal is not None
    used = set(_indeterminates(cell.ideal))
    smaller = cell.ideal.saturation(*(f.poly for f in cell.nonzero if f.degrees.keys() <= used))
    return None if smaller == cell.ideal else _with_basis(cell, smaller)


def over_parameters(cell: Cell) -> Pieces:
    """For a largest independent set u, the ideal is zero-dimensional over k(u). Its components there are
    those of the cell that lie over all of u-space, and the others lie where a polynomial in u vanishes."""
    assert cell.ideal is not None
    subring = Subring(cell.ideal.ring, _indeterminates(cell.ideal))
    ideal = subring.contracted(cell.ideal)
    fibre = GenericFibre(subring.ring, basis(ideal), ideal.free_indeterminates())
    primes = [point.contraction() for point in fibre.radical().primary_decomposition()]
    chains = [Chain(cell, subring.extended(prime), height(ideal)) for prime in primes]
    is_unmixed = cell.least_height == cell.bound
    if primes == [ideal] or (is_unmixed and sum(map(degree, primes)) == degree(ideal)):
        return chains
    special = dict.fromkeys(f for h in fibre.condition() for f in cell.table.of(subring.embedded(h)))
    return [*chains, *cell.where_zero([f for f in special if f not in cell.nonzero], cell.equations)]
