"""The questions about the components of an ideal of any dimension. Each does only the work that it needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import cast

from minlang.control.reporting import reporter
from minlang.engine.components import primary
from minlang.engine.components.fibres import is_reduced_at_a_point
from minlang.engine.components.primes import minimal_primes
from minlang.engine.components.sizes import basis, degree, height, in_order
from minlang.engine.flat_ideal import FlatIdeal


class Components:
    """It keeps what it has proved, and each ideal that it gives knows its own primes."""

    def __init__(self, ideal: FlatIdeal) -> None:
        self._ideal = ideal
        self._primes: list[FlatIdeal] | None = None
        self._components: list[FlatIdeal] | None = None

    @staticmethod
    def of(ideal: FlatIdeal) -> Components:
        if ideal.components is None:
            ideal.components = Components(ideal)
        return cast(Components, ideal.components)

    def _search(self) -> Iterator[FlatIdeal]:
        if self._primes is not None:
            yield from self._primes
            return
        found, progress = [], _Progress("prime")
        for prime in minimal_primes(self._ideal, self._ideal.ring.nvars):
            found.append(_known(prime, [prime], [prime]))
            progress.add(prime)
            yield prime
        self._primes = in_order(found)

    def minimal_primes(self) -> list[FlatIdeal]:
        with _reporting():
            list(self._search())
        assert self._primes is not None
        return self._primes

    def _only_prime(self) -> FlatIdeal | None:
        with _reporting():
            primes = list(islice(self._search(), 2))
        return primes[0] if len(primes) == 1 else None

    def _is_unmixed(self) -> bool:
        """By Macaulay's theorem, an ideal of height r with r generators has no embedded component."""
        return all(height(prime) == len(self._ideal.generators) for prime in self.minimal_primes())

    def radical(self) -> FlatIdeal:
        primes = self.minimal_primes()
        return _known(self._meet(primes), primes, primes)

    def _meet(self, ideals: Sequence[FlatIdeal]) -> FlatIdeal:
        ring = self._ideal.ring
        return primary.intersection(ideals) if ideals else FlatIdeal(ring, [ring.constant(1)])

    def is_radical(self) -> bool:
        if self._components is not None:
            return all(component == self._prime_of(component) for component in self._components)
        with _reporting():
            if not all(map(self._is_reduced_at, self._search())):
                return False
        return self._is_unmixed() or self.radical() == self._ideal

    def _is_reduced_at(self, prime: FlatIdeal) -> bool:
        """By Nakayama's lemma, I is P at P if I and the squares of P's generators are."""
        if is_reduced_at_a_point(self._ideal, prime):
            return True
        near = FlatIdeal(prime.ring, [*self._ideal.generators, *(g * g for g in basis(prime))])
        return degree(near) == degree(prime)

    def is_prime(self) -> bool:
        return self._only_prime() is not None and self.is_radical()

    def is_primary(self) -> bool:
        prime = self._only_prime()
        if prime is None or self._components is not None:
            return prime is not None and len(self.primary_decomposition()) == 1
        return self._is_unmixed() or primary.hull(self._ideal, prime) == self._ideal

    def _isolated(self, prime: FlatIdeal) -> FlatIdeal:
        component = primary.isolated_component(self._ideal, prime, self.minimal_primes())
        return _known(component, [prime], [component])

    def isolated_part(self, of_height: int) -> FlatIdeal:
        """The intersection of the isolated components of that height."""
        return self._meet([self._isolated(P) for P in self.minimal_primes() if height(P) == of_height])

    def primary_decomposition(self) -> list[FlatIdeal]:
        if self._components is None:
            primes, found, progress = self.minimal_primes(), [], _Progress("component")
            with _reporting():
                for prime in primes:
                    found.append(self._isolated(prime))
                    progress.add(prime)
                isolated = in_order(found)
                if not self._is_unmixed():
                    for component, prime in primary.embedded_components(self._ideal, isolated):
                        found.append(_known(component, [_known(prime, [prime], [prime])], [component]))
                        progress.add(prime)
            self._components = isolated + in_order(found[len(isolated) :])
        return self._components

    @staticmethod
    def _prime_of(component: FlatIdeal) -> FlatIdeal:
        return Components.of(component).minimal_primes()[0]


def _known(ideal: FlatIdeal, primes: list[FlatIdeal], components: list[FlatIdeal]) -> FlatIdeal:
    known = Components.of(ideal)
    known._primes, known._components = primes, components
    return ideal


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    finally:
        reporter.findings = ""


class _Progress:
    """Reports as in "3 primes (2 of dimension 4, 1 of dimension 2)"."""

    def __init__(self, noun: str) -> None:
        self._noun, self._counts = noun, Counter[int]()

    def add(self, prime: FlatIdeal) -> None:
        self._counts[prime.dimension()] += 1
        parts = ", ".join(f"{count} of dimension {d}" for d, count in self._counts.items())
        reporter.findings = f"{self._counts.total()} {self._noun}{'s' * (self._counts.total() > 1)} ({parts})"
