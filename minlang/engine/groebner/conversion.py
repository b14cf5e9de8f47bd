"""From a proved basis to one for another ordering, driven by its Hilbert series (Traverso)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, first_of
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.groebner.criterion import reduces_to_zero
from minlang.engine.groebner.f4 import RecordedRun, f4
from minlang.engine.groebner.guide import Guide
from minlang.engine.groebner.reduction import interreduced, minimal
from minlang.engine.hilbert.numerator import numerator
from minlang.engine.modular.driver import lifts
from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.engine.polynomials.residues import Residues
from minlang.engine.polynomials.systems import System

T = TypeVar("T")
Wanted = Callable[[Exponents], bool]


def converted(source: Basis, order: TermOrder, wanted: Wanted | None = None) -> System:
    """The elements of the reduced basis whose leading terms are wanted; any that divides one must be too.

    The source must stay a Gröbner basis when homogenised, as it does for an ordering by degree.
    """
    homogeneous = source.system.homogenised(order)
    leads = zip(source.leading_exponents, map(sum, homogeneous.shape.leading_exponents), strict=True)
    series = numerator([(*lead, degree - sum(lead)) for lead, degree in leads])
    finish = partial(affine_part, order=order, wanted=wanted)
    return driven(homogeneous, series, finish, lambda: lifted(source, homogeneous, series, order, wanted))


def driven(
    homogeneous: System, series: Mapping[int, int], finish: Callable[[System], T], by_primes: Callable[[], T]
) -> T:
    """The answer from the basis of homogeneous generators with this numerator. Over QQ it has a rival."""
    reporter.stage("change of ordering")
    if homogeneous.characteristic:
        return finish(f4(homogeneous, series))
    run = TracedRun()
    return first_of(
        Rival("driven over integers", lambda: finish(run.basis(homogeneous, numerator=series))),
        Rival("driven by primes", by_primes, lambda: 2 * run.rivals_share),
    )


def affine_part(homogeneous: System, order: TermOrder, wanted: Wanted | None) -> System:
    part = homogeneous if wanted is None else homogeneous.with_leads(lambda lead: wanted(lead[:-1]))
    return interreduced(part.dehomogenised(order))


def _needed(homogeneous: System, order: TermOrder, wanted: Wanted | None) -> list[int]:
    leads = [(k, lead[:-1]) for k, lead in enumerate(homogeneous.shape.leading_exponents)]
    leads = [(k, lead) for k, lead in leads if wanted is None or wanted(lead)]
    return [leads[k][0] for k in minimal(System.of_monomials(order, [lead for _, lead in leads]))]


class _Plan:
    """Lifts only the answer, which can be a small part of the homogeneous basis."""

    def __init__(self, run: RecordedRun, order: TermOrder, wanted: Wanted | None) -> None:
        self._run, self._order, self._needed = run, order, _needed(run.basis, order, wanted)
        part = run.basis.selected(self._needed).dehomogenised(order)
        self.answer = interreduced(part)
        self.starts, self.values = self.answer.shape.starts, self.answer.values
        self._is_reduced = part.shape == self.answer.shape

    def image(self, p: int) -> Residues | None:
        values = self._run.image(p)
        if values is None:
            return None
        part = System(p, self._run.basis.shape, values).selected(self._needed)
        if self._is_reduced:
            return part.values
        part = interreduced(part.dehomogenised(self._order))
        return part.values if part.shape == self.answer.shape else None


def _learn(
    source: System, homogeneous: System, guide: Guide, order: TermOrder, wanted: Wanted | None, p: int
) -> _Plan | None:
    if not source.modulo(p).keeps_leads():
        return None
    return _Plan(RecordedRun(homogeneous, p, guide), order, wanted)


def lifted(
    source: Basis, homogeneous: System, series: Mapping[int, int], order: TermOrder, wanted: Wanted | None
) -> System:
    """Elements of I with the leading terms of I_p, at a prime that keeps the source's, are a basis of I.

    A remainder by them, scaled to be primitive, would give an element of I_p with only standard terms.
    """
    learn = partial(_learn, source.system, homogeneous, series, order, wanted)
    for plan, values in lifts("change of ordering", learn):
        candidate = System(0, plan.answer.shape, values)
        reporter.stage("proving the Gröbner basis")
        members = candidate.reordered(source.system.order)
        if first_of(
            Rival("membership by table", partial(source.contains_all, members)),
            Rival("membership by division", partial(reduces_to_zero, members, source), 0.5),
        ):
            return candidate
    raise AssertionError("the primes ran out")
