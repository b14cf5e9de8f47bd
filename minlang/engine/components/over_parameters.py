"""The questions about components, for an ideal of k(t)[x].

Its part in k[x, t] has the same components, but may be far harder to find than they are. So that way has a
rival that stays over k(t), and gives up at an embedded component.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar, cast

from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.engine.components.layers import Layers
from minlang.engine.ideals.interface import meet
from minlang.engine.ideals.parametric import ParametricIdeal, in_order
from minlang.engine.ideals.plain import PlainIdeal

if TYPE_CHECKING:
    from minlang.engine.components.decomposition import Components

T = TypeVar("T")

_SHARE = 0.15  # of a way through k[x, t]


class ParametricComponents:
    def __init__(self, ideal: ParametricIdeal) -> None:
        self._ideal = ideal
        self._layers = Layers(ideal)
        self._contraction: PlainIdeal | None = None
        self._primes: list[ParametricIdeal] | None = None
        self._components: list[ParametricIdeal] | None = None

    @staticmethod
    def of(ideal: ParametricIdeal) -> ParametricComponents:
        if ideal.components is None:
            ideal.components = ParametricComponents(ideal)
        return cast(ParametricComponents, ideal.components)

    def _contracted(self) -> Components:
        from minlang.engine.components.decomposition import Components

        if self._contraction is None:
            self._contraction = self._ideal.contraction()
        return Components.of(self._contraction)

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
        from minlang.engine.components.decomposition import Components

        whole = PlainIdeal(self._ideal.ring.joint, [g.numerator for g in self._ideal.generators])
        return [
            prime for prime in self._extended(Components.of(whole).minimal_primes()) if not prime.is_unit()
        ]

    def minimal_primes(self) -> list[ParametricIdeal]:
        if self._primes is None:
            found = first_of(
                Rival("primes from basis", self._primes_from_basis),
                Rival("primes from generators", self._primes_from_generators, _SHARE),
            )
            self._primes = in_order(found)
            for prime in found:
                known = self.of(prime)
                known._primes = known._components = [prime]
        return self._primes

    def primary_decomposition(self) -> list[ParametricIdeal]:
        def direct() -> list[ParametricIdeal]:
            if (found := self._layers.components()) is None:
                raise Withdrawn
            return in_order(found)

        def contracted(whole: Components) -> list[ParametricIdeal]:
            found, isolated = self._extended(whole.primary_decomposition()), len(whole.minimal_primes())
            return in_order(found[:isolated]) + found[isolated:]

        if self._components is None:
            self._components = self._either(direct, contracted)
        return self._components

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
