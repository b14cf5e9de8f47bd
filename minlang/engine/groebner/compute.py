"""From generators to a proved reduced Gröbner basis, over any prime field."""

from __future__ import annotations

from functools import partial

from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.criterion import is_basis_containing
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.normal_forms import NormalForms
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.orders import TermOrder, lex
from minlang.engine.polynomials.systems import System


def basis_at_sight(generators: System) -> Basis | None:
    """The basis, if the generators are monomials or have pairwise coprime leading terms."""
    return _interreduced(generators) if _is_basis_at_sight(generators) else None


def triangular_basis(generators: System) -> Basis | None:
    """The Lex basis, if each indeterminate has a generator that leads with a power of it."""
    if len(generators) != generators.order.nvars:
        return None
    system = generators.reordered(lex(generators.order.nvars))
    return basis_at_sight(system) if Basis(system).is_finite else None


def _is_basis_at_sight(generators: System) -> bool:
    leads = map(generators.monomials.unpack, generators.shape.leads)
    coprime = all(sum(map(bool, column)) <= 1 for column in zip(*leads, strict=True))
    return coprime or len(generators.values) == len(generators)


def with_same_leads(basis: System, order: TermOrder) -> Basis | None:
    """A reduced basis is one for every ordering that picks the same leading terms."""
    moved = basis.reordered(order)
    leads = zip(basis.shape.leads, moved.shape.leads, strict=True)
    if any(basis.monomials.unpack(old) != moved.monomials.unpack(new) for old, new in leads):
        return None
    return Basis(System.from_rows(basis.characteristic, moved.monomials, sorted(moved.rows(), key=max)))


def reduced_basis(generators: System, order: TermOrder) -> Basis:
    """F4 works by degree, so other orderings go through the homogenisation. So does the proof over QQ."""
    if generators.characteristic and order.name == "DegRevLex":
        reporter.stage("Gröbner basis")
        return Basis(f4(generators.reordered(order)))
    homogeneous = generators.homogenised(order)
    basis = f4(homogeneous) if generators.characteristic else _lifted(homogeneous)
    return _interreduced(basis.dehomogenised(order))


def _lifted(homogeneous: System) -> System:
    for run, values in lifts("Gröbner basis", partial(RecordedRun, homogeneous)):
        candidate = System(0, run.basis.shape, values)
        if is_homogeneous_basis_of(candidate, homogeneous):
            return candidate
    raise AssertionError("the primes ran out")


def is_homogeneous_basis_of(candidate: System, homogeneous: System) -> bool:
    """Arnold's criterion, for a candidate with the leading terms of a full run at some prime.

    In each degree, the ideal over QQ is at least as large as the one modulo that prime, which is as large as
    the candidate's. So if the candidate is a basis and its ideal holds the generators, the two are equal.
    """
    reporter.stage("proving the Gröbner basis")
    return is_basis_containing(Basis(candidate), homogeneous)


def _interreduced(basis: System) -> Basis:
    p, monomials = basis.characteristic, basis.monomials
    positions = {lead: k for k, lead in enumerate(basis.shape.leads)}
    leads = monomials.minimal(positions)
    table = NormalForms(System.from_rows(p, monomials, [basis.row(positions[lead]) for lead in leads]))
    rows = [
        {lead: denominator} | {m: p - c if p else -c for m, c in terms.items()}
        for lead, (terms, denominator) in zip(leads, table.of_monomials(leads), strict=True)
    ]
    return Basis(System.from_rows(p, monomials, rows))
