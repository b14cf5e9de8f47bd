"""The embedded components of one height."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from minlang.control.reporting import reporter
from minlang.engine.components.hulls import hull
from minlang.engine.components.primes import Search
from minlang.engine.components.sizes import excess, height_of_colon, leads
from minlang.engine.components.thickenings import Thickening, thickenings
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular.workers import side_by_side

Component = tuple[PlainIdeal, PlainIdeal]
"""A primary ideal and its prime."""


def embedded_components(
    ideal: PlainIdeal, whole: PlainIdeal, least_height: int, total: int
) -> list[Component]:
    """For the intersection Q of the components so far, and the height and degree of Q/I. The lowest
    primes in the support of Q/I are associated to I and new, so no component is redundant."""
    reporter.stage("embedded components")
    primes = _support(ideal, whole, least_height)
    known = set(leads(ideal))
    surplus = PlainIdeal.of_system(whole.basis().system.with_leads(lambda lead: lead not in known))
    thick = _sufficient([thickenings(ideal, surplus, prime) for prime in primes], total)

    def component(thickening: Thickening, prime: PlainIdeal) -> Component:
        return hull(thickening.trimmed(prime).ideal, prime), prime

    return side_by_side([partial(component, *pair) for pair in zip(thick, primes, strict=True)])


def _support(ideal: PlainIdeal, whole: PlainIdeal, least_height: int) -> list[PlainIdeal]:
    """The lowest primes in the support of Q/I. For f in Q, it is the zeros of I : f and the support of
    Q/(I + f). The leading terms show an f for which I : f is that low, as long as there is one."""
    primes: list[PlainIdeal] = []
    system, known = whole.basis().system, set(leads(ideal))
    for k, lead in enumerate(leads(whole)):
        if lead in known or height_of_colon(ideal, lead) != least_height:
            continue
        f = system.polynomial(k)
        found = [chain.prime() for chain in Search(ideal.colon(f), least_height).up_to(least_height)]
        primes += [prime for prime in found if prime not in primes]
        known = set(leads(ideal := ideal + PlainIdeal.of_system(system.selected([k]))))
        if (left := excess(ideal, whole)) is None or left[0] > least_height:
            break
    return primes


def _sufficient(sequences: Sequence[Iterator[Thickening]], wanted: int) -> list[Thickening]:
    """From the thickenings of each prime, a J such that Q and J meet in I there.

    That is so just when J sees all of Q/I at its prime, so just when the gains add up to the degree of Q/I.
    """
    best, idle, steps = list(map(next, sequences)), [0] * len(sequences), [0] * len(sequences)
    while sum(thick.gain for thick in best) < wanted:
        k = min(range(len(best)), key=lambda k: (best[k].gain > 0, idle[k], steps[k]))
        following, steps[k] = next(sequences[k]), steps[k] + 1
        best[k], idle[k] = following, idle[k] + 1 if following is best[k] else 0
    return best
