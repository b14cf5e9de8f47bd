"""What has been proved of an ideal, as it is stored."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import (
    PolynomialRing,
    QuotientRing,
    Ring,
    RingElement,
)
from minlang.facts import Fact
from minlang.runtime.storage.kinds import (
    Malformed,
    Parts,
    elements,
    listed,
    loaded_order,
    require,
    stored_order,
)

BASIS = "basis"

REVISION = 2
"""The revision of the proofs. It rises with each mended fault that could have stored a false fact."""

_TESTS = "is radical", "is primary", "is prime"
_LISTS = "primary decomposition", "minimal primes"


def subject_of(value: object) -> Ideal | None:
    """The ideal whose facts go with a ring or an ideal."""
    held = value.ideal if isinstance(value, QuotientRing) else value
    return held if isinstance(held, Ideal) else None


def _free_ring(ring: Ring) -> Ring:
    """The polynomial ring in all its names that are no parameters, without its relations."""
    return PolynomialRing(ring.scalars, ring.ambient_symbols[: ring.ambient.nvars])


def facts_of(ideal: Ideal) -> Iterator[Parts]:
    if ideal.has_basis() and ideal.ring.ambient.nvars:
        free, generators = _free_ring(ideal.ring), [g.poly for g in ideal.generators]
        for order in ideal.ambient.known_orders():
            basis = ideal.ambient.groebner_basis(order)
            texts = None if basis == generators else tuple(str(RingElement(free, g)) for g in basis)
            yield BASIS, stored_order(order), texts
    for fact in ideal.facts:
        if fact.argument is None:
            yield fact.name, ideal.facts[fact]
        else:
            yield fact.name, str(fact.argument), tuple(map(str, ideal.facts[fact]))


def is_sound(ideal: Ideal, fact: list[Any], revision: int) -> bool:
    """Whether the proofs of that revision were right about every such fact."""
    if revision >= 2:
        return True
    if fact in (["is radical", False], ["is prime", False]):  # once the components were known
        return False
    ring = ideal.lifted().ring
    # Over number fields a colon ideal could be wrong, and its basis none. Any other fact may rest on one.
    return bool(ring.characteristic) or not ring.has_relations


def adopt(ideal: Ideal, fact: list[Any]) -> None:
    """Records a stored fact as known of the ideal, without proving it again."""
    ring, learn = ideal.ring, ideal.facts.learn
    match fact:
        case "basis", order, texts:
            basis = ideal.generators if texts is None else elements(_free_ring(ring), texts)
            require(all(basis))
            ideal.ambient.adopt(loaded_order(order, ring.ambient.nvars), [g.poly for g in basis])
        case "minimal polynomial", text, coefficients:
            field = ideal.lifted().polynomial_ring("a minimal polynomial").base
            learn(Fact("minimal polynomial", *elements(ring, [text])), elements(field, coefficients))
        case name, bool(answer) if name in _TESTS:
            learn(Fact(name), answer)
        case "radical", Ideal() as radical if radical.ring == ring:
            learn(Fact("radical"), radical)
        case name, ideals if name in _LISTS and all(each.ring == ring for each in listed(ideals, Ideal)):
            learn(Fact(name), ideals)
        case _:
            raise Malformed("has a fact that minlang cannot read")
