"""The questions about components, for an ideal of k(t)[x].

Its part in k[x, t] has the same components, but may be far harder to find than they are. So that way has a
rival that stays over k(t), and gives up at an embedded component.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.engine.components.decomposition import Components
from minlang.engine.components.layers import Layers
from minlang.engine.ideals.interface import meet
from minlang.engine.ideals.parametric import ParametricIdeal, in_order
from minlang.engine.ideals.plain import PlainIdeal
from minlang.facts import Fact

T = TypeVar("T")

_SHARE = 0.15  # of a way through k[x, t]

_LAYERS, _CONTRACTION = Fact[Layers]("layers"), Fact[PlainIdeal]("contraction")
_PRIMES = Fact[list[ParametricIdeal]]("minimal primes")
_COMPONENTS = Fact[list[ParametricIdeal]]("primary components")


class ParametricComponents:
    """The minimal primes and primary components of an ideal of k(t)[x]."""

    def __init__(self, ideal: ParametricIdeal) -> None:
        self._ideal, self._facts = ideal, ideal.facts
        self._layers = ideal.facts.find(_LAYERS, lambda: Layers(ideal))

    def _contracted(self) -> Components:
        return Components(self._facts.find(_CONTRACTION, self._ideal.contraction))

    def _either(self, direct: Callable[[], T], contracted: Callable[[Components], T]) -> T:
        self._ideal.fraction_free()  # which both start from
        return first_of(
            Rival("components over parameters", direct),
            Rival("components by contraction", lambda: contracted(self._contracted()), _SHARE),
        )

    def _extended(self, ideals: Sequence[PlainIdeal]) -> list[ParametricIdeal]:
        return list(map(self._ideal.extended, ideals))

    def _primes_from_basis(self) -> list[ParametricIdeal]:
        return self._either(self._layers.minimal_primes, lambda whole: self._extended(whole.minimal_primes()))

    def _primes_from_generators(self) -> list[ParametricIdeal]:
        """They may factor where the basis does not. Primes that meet k[t] extend to the whole ring."""
        whole = PlainIdeal(self._ideal.ring.joint, [g.numerator for g in self._ideal.generators])
        return [prime for prime in self._extended(Components(whole).minimal_primes()) if not prime.is_unit()]

    def minimal_primes(self) -> list[ParametricIdeal]:
        return self._facts.find(_PRIMES, self._minimal_primes)

    def _minimal_primes(self) -> list[ParametricIdeal]:
        found = first_of(
            Rival("primes from basis", self._primes_from_basis),
            Rival("primes from generators", self._primes_from_generators, _SHARE),
        )
        for prime in found:
            prime.facts.learn(_PRIMES, [prime])
            prime.facts.learn(_COMPONENTS, [prime])
        return in_order(found)

    def is_evident_prime(self) -> bool:
        return False

    def needs_basis(self) -> bool:
        return False

    def primary_decomposition(self) -> list[ParametricIdeal]:
        def direct() -> list[ParametricIdeal]:
            if (found := self._layers.components()) is None:
                raise Withdrawn
            return in_order(found)

        def contracted(whole: Components) -> list[ParametricIdeal]:
            found, isolated = self._extended(whole.primary_decomposition()), len(whole.minimal_primes())
            return in_order(found[:isolated]) + found[isolated:]

        return self._facts.find(_COMPONENTS, lambda: self._either(direct, contracted))

    def _meet(self, ideals: Sequence[ParametricIdeal]) -> ParametricIdeal:
        ring = self._ideal.ring
        return meet(ideals) if ideals else ParametricIdeal(ring, [ring.constant(1)])

    def radical(self) -> ParametricIdeal:
        primes = self.minimal_primes()
        return self._either(lambda: self._meet(primes), lambda whole: self._ideal.extended(whole.radical()))

    def is_radical(self) -> bool:
        return self.radical() == self._ideal

    def is_prime(self) -> bool:
        return self.minimal_primes() == [self._ideal]

    def is_primary(self) -> bool:
        return len(self.minimal_primes()) == 1 and self._either(
            self._layers.is_unmixed, lambda whole: whole.is_primary()
        )

    def isolated_part(self, of_height: int) -> ParametricIdeal:
        return self._ideal.extended(self._contracted().isolated_part(of_height))
