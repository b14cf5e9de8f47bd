"""From a proved basis to one for another ordering, driven by its Hilbert series (Traverso)."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.guide import Guide
from minlang.engine.groebner.rational import homogeneous_basis
from minlang.engine.groebner.reduction import interreduced, minimal
from minlang.engine.hilbert.numerator import numerator
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.systems import System

Wanted = Callable[[Exponents], bool]


def converted(source: Basis, order: TermOrder, wanted: Wanted | None = None) -> System:
    """The elements of the reduced basis whose leading terms are wanted; any that divides one must be too.

    The source must stay a Gröbner basis when homogenised, as it does for an ordering by degree.
    """
    reporter.stage("change of ordering")
    homogeneous = source.system.homogenised(order)
    leads = zip(source.leading_exponents, map(sum, homogeneous.shape.leading_exponents), strict=True)
    guide = Guide(numerator([(*lead, degree - sum(lead)) for lead, degree in leads]))
    if homogeneous.characteristic:
        found = f4(homogeneous, guide)
    else:
        learn = partial(_learn, source.system, homogeneous, guide, order, wanted)
        found = homogeneous_basis(homogeneous, guide.numerator, partial(_lifted, source, order, learn))
    return affine_part(found, order, wanted)


def affine_part(homogeneous: System, order: TermOrder, wanted: Wanted | None) -> System:
    return interreduced(homogeneous.selected(_needed(homogeneous, order, wanted)).dehomogenised(order))


def _needed(homogeneous: System, order: TermOrder, wanted: Wanted | None) -> list[int]:
    leads = [(k, lead[:-1]) for k, lead in enumerate(homogeneous.shape.leading_exponents)]
    leads = [(k, lead) for k, lead in leads if wanted is None or wanted(lead)]
    return [leads[k][0] for k in minimal(System.of_monomials(order, [lead for _, lead in leads]))]


class _Plan:
    """Lifts only the elements that the answer needs."""

    def __init__(self, run: RecordedRun, needed: list[int]) -> None:
        self._run, self._needed = run, needed
        self.part = run.basis.selected(needed)
        self.starts, self.values = self.part.shape.starts, self.part.values

    def image(self, p: int) -> Residues | None:
        values = self._run.image(p)
        return (
            None if values is None else System(p, self._run.basis.shape, values).selected(self._needed).values
        )


def _learn(
    source: System, homogeneous: System, guide: Guide, order: TermOrder, wanted: Wanted | None, p: int
) -> _Plan | None:
    if not source.modulo(p).keeps_leads():
        return None
    run = RecordedRun(homogeneous, p, guide)
    return _Plan(run, _needed(run.basis, order, wanted))


def _lifted(source: Basis, order: TermOrder, learn: Callable[[int], _Plan | None]) -> System:
    """Elements of I with the leading terms of I_p, at a prime that keeps the source's, are a basis of I.

    A remainder by them, scaled to be primitive, would give an element of I_p with only standard terms.
    """
    for plan, values in lifts("change of ordering", learn):
        candidate = System(0, plan.part.shape, values)
        reporter.stage("proving the Gröbner basis")
        if source.contains_all(candidate.dehomogenised(source.system.order)):
            return candidate
    raise AssertionError("the primes ran out")
