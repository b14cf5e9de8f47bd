"""Exact tests of a candidate basis."""

from __future__ import annotations

from collections import defaultdict

from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.native_proofs import checked_by_kernel
from minlang.engine.groebner.normal_forms import NormalForms, shifted
from minlang.engine.groebner.pairs import new_lcms
from minlang.engine.polynomials.systems import System


def reduces_to_zero(polynomials: System, basis: Basis) -> bool:
    verdict = checked_by_kernel("reduces_to_zero", basis.system, polynomials)
    return _all_vanish(polynomials, basis.table) if verdict is None else verdict


def is_basis_containing(candidate: Basis, polynomials: System) -> bool:
    """Whether the candidate is a Gröbner basis, of an ideal that holds the polynomials."""
    verdict = checked_by_kernel("is_basis_containing", candidate.system, polynomials)
    if verdict is not None:
        return verdict
    return _all_vanish(polynomials, candidate.table) and _pairs_vanish(candidate.system, candidate.table)


def _all_vanish(polynomials: System, table: NormalForms) -> bool:
    return not any(terms for terms, _ in table.reduce([(row, 1) for row in polynomials.rows()]))


def _pairs_vanish(candidate: System, table: NormalForms) -> bool:
    """Buchberger's criterion, for polynomials whose leading terms do not divide one another.

    By induction on the ordering, all ways to rewrite a monomial below m agree. So the pair with lcm m
    reduces to zero if x * NF(m/x) = NF(m) for an x that leads to each of its members.
    """
    monomials, checks = candidate.monomials, defaultdict[tuple[int, int], list[int]](list)
    for lcm in _critical_monomials(candidate):
        for x in _other_routes(candidate, table, lcm):
            checks[monomials.degree(lcm), x].append(lcm)
    table.of_monomials([lcm for lcms in checks.values() for lcm in lcms])
    for (_, x), lcms in sorted(checks.items()):
        parents = table.of_monomials([lcm - x for lcm in lcms])
        if table.reduce([shifted(parent, x) for parent in parents]) != table.of_monomials(lcms):
            return False
    return True


def _critical_monomials(candidate: System) -> set[int]:
    """The lcms of pairs that generate the syzygies (Schreyer), less those of coprime pairs."""
    leads, critical = candidate.shape.leads, set[int]()
    earlier: set[int] = set()
    for lead in leads:
        critical.update(new_lcms(candidate.monomials, earlier, lead))
        earlier.add(lead)
    return critical


def _other_routes(candidate: System, table: NormalForms, lcm: int) -> list[int]:
    """One indeterminate x with lcm/x reducible from each class but the table's own.

    If lcm/xy is reducible, then x and y give the same form, by the induction, and are in one class.
    """
    divides = candidate.monomials.divides
    left = [x for x in candidate.monomials.units if divides(x, lcm) and table.is_reducible(lcm - x)]
    step, routes = table.step(lcm), []
    own = next(x for x in left if divides(x, step))
    while left:
        routes.append(own if own in left else left[-1])
        left.remove(routes[-1])
        members = [routes[-1]]
        for x in members:
            members += [y for y in left if table.is_reducible(lcm - x - y)]
            left = [y for y in left if y not in members]
    return routes[1:]
