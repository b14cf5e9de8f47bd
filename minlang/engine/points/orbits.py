"""The solutions over QQ in sets of conjugates."""

from __future__ import annotations

from collections.abc import Iterator

from flint import fmpq, fmpq_poly, fmpz_poly

from minlang.engine.factoring.univariate import factor_univariate
from minlang.engine.numbers.algebraic_points import Orbit as Orbit
from minlang.engine.numbers.substitution import Parametrisation
from minlang.engine.points.representation import quick_representation, representation_by
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.systems import System
from minlang.engine.zerodim.decomposition import LOCAL_PARTS, local_parts
from minlang.engine.zerodim.decomposition import Sieve as Sieve
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.radical import is_reduced, radical


def orbits_of(algebra: Quotient, wanted: Sieve | None = None) -> list[Orbit]:
    """All of them, perhaps less some on which an element has a minimal polynomial that is not wanted."""
    return list(_orbits(algebra, algebra.equations, wanted))


def _orbits(algebra: Quotient, equations: System, wanted: Sieve | None) -> Iterator[Orbit]:
    """Where the last indeterminate separates the points, one representation serves all. Elsewhere a form
    that does has a dense matrix and long numbers, so the algebra is split first."""
    last = next(algebra.indeterminates())
    if LOCAL_PARTS not in algebra.facts and algebra.is_generated_by(last) and is_reduced(algebra):
        found = representation_by(algebra, last, equations)
        for q, _ in factor_univariate(fmpq_poly(found.polynomial)):
            points = Parametrisation(q.numer(), found.numerators, found.polynomial.derivative())
            yield Orbit(points, 1, lambda: algebra)
        return
    for part in local_parts(algebra, wanted):
        yield _orbit(part, equations)


def _orbit(part: Quotient, equations: System) -> Orbit:
    field = radical(part)
    if field.dimension == 1:
        points = _rational_point(field)
    else:
        found = quick_representation(field, equations)
        m = found.polynomial
        points = Parametrisation(m // m.content(), found.numerators, m.derivative())
    return Orbit(points, part.dimension // field.dimension, lambda: field)


def _rational_point(field: Quotient) -> Parametrisation:
    rows, units = {max(row): row for row in field.basis.system.rows()}, field.basis.system.monomials.units
    numerators, denominator = cleared([fmpq(-rows[x].get(0, 0), rows[x][x]) for x in units])
    return Parametrisation(fmpz_poly([0, 1]), [fmpz_poly([c]) for c in numerators], fmpz_poly([denominator]))
