"""The minimal polynomial over QQ straight from the generators, checked at primes but not proved."""

from __future__ import annotations

from functools import partial

from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.modular.driver import RowPlan, lifts
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.systems import System, integer_terms, polynomial
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.engine.zerodim.minpoly import by_recurrence, from_integers, passes_checks
from minlang.engine.zerodim.quotient import ElementImage


class _NotFinite(Exception):
    """A reduction of the generators is the unit ideal, or not zero-dimensional."""


class _Problem:
    def __init__(self, generators: System, f: Poly) -> None:
        self._generators = generators
        self._terms, self._denominator = integer_terms(0, generators.monomials, f)

    def _image(self, basis: Basis) -> Residues | None:
        p = basis.ring.characteristic
        if not self._denominator % p:
            return None
        terms = {m: int(c % p) for m, c in self._terms.items()}
        f = polynomial(p, basis.system.monomials, terms, int(self._denominator % p))
        found = by_recurrence(
            FiniteAlgebra(basis.staircase, basis.system), ElementImage(basis, basis.form(f))
        )
        return None if found is None else found[::-1]

    def full_image(self, p: int) -> Residues | None:
        return self._image(_finite(f4(self._generators.modulo(p))))

    def _replayed_image(self, run: RecordedRun, first: Basis, p: int) -> Residues | None:
        values = run.image(p)
        if values is None:
            return None
        basis = Basis(System(p, first.system.shape, values))
        basis.staircase, basis.leading_exponents, basis.is_finite = (
            first.staircase,
            first.leading_exponents,
            True,
        )
        return self._image(basis)

    def learn(self, p: int) -> RowPlan | None:
        if not self._generators.modulo(p).keeps_leads():
            return None
        run = RecordedRun(self._generators, p)
        first = _finite(run.basis)
        image = self._image(first)
        return None if image is None else RowPlan(partial(self._replayed_image, run, first), image)


def _finite(system: System) -> Basis:
    basis = Basis(system)
    if not basis.is_finite or not basis.staircase:
        raise _NotFinite
    return basis


def checked_minimal_polynomial(generators: System, f: Poly, checks: int) -> Univariate | None:
    """None if the ideal does not look proper and zero-dimensional."""
    problem = _Problem(generators, f)
    try:
        candidates = (values for _, values in lifts("minimal polynomial", problem.learn))
        return from_integers(
            next(c for c in candidates if passes_checks(c, problem.full_image, checks, generators, f))
        )
    except _NotFinite:
        return None
