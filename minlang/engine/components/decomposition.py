"""The questions about the components of an ideal of any dimension. Each does only the work that it needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import cast

from minlang.control.reporting import reporter
from minlang.engine.components import primary
from minlang.engine.components.chains import Chain
from minlang.engine.components.hulls import hull
from minlang.engine.components.primes import minimal_chains
from minlang.engine.components.sizes import basis, degree, height, in_order
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.modular.workers import side_by_side


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    finally:
        reporter.findings = ""


class Components:
    """It keeps what it has proved, and each ideal that it gives knows its own primes."""

    def __init__(self, ideal: FlatIdeal) -> None:
        self._ideal = ideal
        self._chains: list[Chain] | None = None
        self._primes: list[FlatIdeal] | None = None
        self._components: list[FlatIdeal] | None = None

    @staticmethod
    def of(ideal: FlatIdeal) -> Components:
        if ideal.components is None:
            ideal.components = Components(ideal)
        return cast(Components, ideal.components)

    def _search(self) -> Iterator[Chain]:
        if self._chains is not None:
            yield from self._chains
            return
        found, progress = [], _Progress("prime")
        for chain in minimal_chains(self._ideal, self._ideal.ring.nvars):
            found.append(chain)
            progress.add(chain.ring.nvars - chain.height)
            yield chain
        self._chains = found

    def _is_unmixed(self) -> bool:
        """By Macaulay's theorem, an ideal of height r with r generators has no embedded component."""
        return all(chain.height == len(self._ideal.generators) for chain in self._search())

    @_reporting()
    def minimal_primes(self) -> list[FlatIdeal]:
        if self._primes is None:
            chains = list(self._search())
            if len(chains) == 1 and self._is_evidently(chains[0]):
                _known_prime(self._ideal)
            else:
                self._primes = in_order(list(map(_known_prime, side_by_side([c.prime for c in chains]))))
        assert self._primes is not None
        return self._primes

    def _is_evidently(self, chain: Chain) -> bool:
        """Whether the ideal is seen to be its only prime, which then needs no basis."""
        return self._is_unmixed() and not chain.is_coordinate_space() and chain.is_simple_in(self._ideal)

    def radical(self) -> FlatIdeal:
        primes = self.minimal_primes()
        return _known(self._meet(primes), primes, primes)

    def _meet(self, ideals: Sequence[FlatIdeal]) -> FlatIdeal:
        ring = self._ideal.ring
        return primary.intersection(ideals) if ideals else FlatIdeal(ring, [ring.constant(1)])

    # Tests

    @_reporting()
    def is_radical(self) -> bool:
        if self._components is not None:
            return self._components == self._primes
        if not all(map(self._is_simple, self._search())):
            return False
        return self._is_unmixed() or self.radical() == self._ideal

    def _is_simple(self, chain: Chain) -> bool:
        """By Nakayama's lemma, I is P at P if I and the squares of P's generators are."""
        if chain.is_simple_in(self._ideal):
            return True
        prime = chain.prime()
        return degree(self._ideal.plus([g * g for g in basis(prime)])) == degree(prime)

    @_reporting()
    def _is_irreducible(self) -> bool:
        return len(list(islice(self._search(), 2)) if self._primes is None else self._primes) == 1

    def is_prime(self) -> bool:
        return self._is_irreducible() and self.is_radical()

    def is_primary(self) -> bool:
        if self._components is not None:
            return len(self._components) == 1
        if not self._is_irreducible():
            return False
        return self._is_unmixed() or hull(self._ideal, self.minimal_primes()[0]) == self._ideal

    # Primary components

    def _isolated(self, chain: Chain) -> FlatIdeal:
        prime = chain.prime()
        if chain.is_simple_in(self._ideal):
            return prime
        component = primary.isolated_component(self._ideal, prime, self.minimal_primes())
        return _known(component, [prime], [component])

    @_reporting()
    def isolated_part(self, of_height: int) -> FlatIdeal:
        """The intersection of the isolated components of that height."""
        if self._components is not None:
            assert self._primes is not None
            return self._meet([Q for Q in self._components[: len(self._primes)] if height(Q) == of_height])
        chains = [chain for chain in self._search() if chain.height == of_height]
        return self._meet(list(map(self._isolated, chains)))

    @_reporting()
    def primary_decomposition(self) -> list[FlatIdeal]:
        self.minimal_primes()
        if self._components is None:
            isolated, embedded, progress = [], [], _Progress("component")
            for chain in self._search():
                isolated.append(self._isolated(chain))
                progress.add(chain.ring.nvars - chain.height)
            if not self._is_unmixed():
                for component, prime in primary.embedded_components(self._ideal, isolated):
                    embedded.append(_known(component, [_known_prime(prime)], [component]))
                    progress.add(prime.dimension())
            self._components = in_order(isolated) + in_order(embedded)
        return self._components


def _known_prime(prime: FlatIdeal) -> FlatIdeal:
    return _known(prime, [prime], [prime])


def _known(ideal: FlatIdeal, primes: list[FlatIdeal], components: list[FlatIdeal]) -> FlatIdeal:
    known = Components.of(ideal)
    known._primes, known._components = primes, components
    return ideal


class _Progress:
    """Reports as in "3 primes (2 of dimension 4, 1 of dimension 2)"."""

    def __init__(self, noun: str) -> None:
        self._noun, self._counts = noun, Counter[int]()

    def add(self, dimension: int) -> None:
        self._counts[dimension] += 1
        parts = ", ".join(f"{count} of dimension {d}" for d, count in self._counts.items())
        reporter.findings = f"{self._counts.total()} {self._noun}{'s' * (self._counts.total() > 1)} ({parts})"
