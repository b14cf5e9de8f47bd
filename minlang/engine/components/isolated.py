"""The primary component at a minimal prime. It is unique, so the ways to it can be rivals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, first_of
from minlang.engine.components.chains import Chain
from minlang.engine.components.hulls import hull
from minlang.engine.components.localisation import Localisation
from minlang.engine.components.sizes import basis
from minlang.engine.components.thickenings import thickenings
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.types import Poly


def isolated_component(ideal: PlainIdeal, chain: Chain, primes: Sequence[PlainIdeal]) -> PlainIdeal:
    """The primes are the minimal ones up to the chain's height."""
    reporter.stage("an isolated component")
    prime = chain.prime()
    others = [other for other in primes if other is not prime]
    return first_of(
        Rival("isolated by powers", lambda: by_powers(ideal, prime), 0.5),
        Rival("isolated by localising", lambda: by_localising(ideal, chain)),
        Rival("isolated by separators", lambda: by_separators(ideal, prime, others), 0.25),
    )


def by_powers(ideal: PlainIdeal, prime: PlainIdeal) -> PlainIdeal:
    """By Nakayama's lemma, a thickening is I at P as soon as higher powers give the same length."""
    steps = thickenings(ideal, None, prime)
    return hull(next(thick.ideal for thick, following in pairwise(steps) if following is thick), prime)


def by_localising(ideal: PlainIdeal, chain: Chain) -> PlainIdeal:
    local = Localisation(ideal, chain)
    if len(local.ideal.generators) <= 1:  # a power of one irreducible polynomial, or zero
        return local.contracted(local.ideal)
    return local.contracted(by_powers(local.ideal, local.prime()))


def by_separators(ideal: PlainIdeal, prime: PlainIdeal, others: Sequence[PlainIdeal]) -> PlainIdeal:
    """Saturation by an element of another prime, outside this one, removes that (Shimoyama and Yokoyama)."""
    separators: list[Poly] = []
    for other in others:
        if not any(map(other.contains, separators)):
            separators.append(next(g for g in sorted(basis(other), key=len) if not prime.contains(g)))
    return hull(ideal.saturation(*separators), prime)
