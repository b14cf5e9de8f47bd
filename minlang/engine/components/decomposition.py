"""The questions about the components of an ideal of any dimension. Each does only the work that it needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import islice
from math import inf, prod

from minlang.control.reporting import reporter
from minlang.engine.components.chains import Chain
from minlang.engine.components.embedded import embedded_components
from minlang.engine.components.hulls import hull
from minlang.engine.components.isolated import isolated_component
from minlang.engine.components.primes import Search
from minlang.engine.components.sizes import basis, degree, excess, height, in_order
from minlang.engine.ideals.interface import meet
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular.workers import side_by_side
from minlang.engine.polynomials.orders import degrevlex
from minlang.facts import Fact


@contextmanager
def _reporting() -> Iterator[None]:
    try:
        yield
    finally:
        reporter.findings = ""


_SEARCH = Fact[Search]("search")
_PRIMES = Fact[list[PlainIdeal]]("minimal primes")
_COMPONENTS = Fact[list[PlainIdeal]]("primary components")


class Components:
    """The minimal primes and primary components of an ideal. Each ideal that it gives knows its own."""

    def __init__(self, ideal: PlainIdeal) -> None:
        self._ideal, self._facts = ideal, ideal.facts

    @property
    def _search(self) -> Search:
        return self._facts.find(_SEARCH, lambda: Search(self._ideal, self._ideal.ring.nvars))

    def _chains(self) -> Iterator[Chain]:
        progress = _Progress("prime")
        for chain in self._search.up_to(self._ideal.ring.nvars):
            progress.add(chain.ring.nvars - chain.height)
            yield chain

    @_reporting()
    def is_complete_intersection(self) -> bool:
        """Whether its r generators give it the height r. Then no component is embedded (Macaulay)."""
        if self._ideal.has_basis():
            return height(self._ideal) == len(self._ideal.system)
        return all(chain.height == len(self._ideal.system) for chain in islice(self._chains(), 1))

    @_reporting()
    def minimal_primes(self) -> list[PlainIdeal]:
        """A prime that is seen to be one without a basis is the ideal itself."""
        return self._facts.find(_PRIMES, self._minimal_primes)

    def _minimal_primes(self) -> list[PlainIdeal]:
        chains = list(self._chains())
        if len(chains) == 1 and self._is_evidently(chains[0]):
            return [_known_prime(self._ideal)]
        return in_order(list(map(_known_prime, side_by_side([chain.prime for chain in chains]))))

    def _is_evidently(self, chain: Chain) -> bool:
        """Whether the ideal is seen to be its only prime, which then needs no basis."""
        return (
            self.is_complete_intersection()
            and not chain.is_coordinate_space()
            and chain.is_simple_in(self._ideal)
        )

    def is_evident_prime(self) -> bool:
        return self.minimal_primes()[0] is self._ideal

    def needs_basis(self) -> bool:
        """Whether the primary components will be found from the ideal's own basis."""
        return not self.is_complete_intersection()

    def radical(self) -> PlainIdeal:
        primes = self.minimal_primes()
        return _known(self._meet(primes), primes, primes)

    def _meet(self, ideals: Sequence[PlainIdeal]) -> PlainIdeal:
        ring = self._ideal.ring
        return meet(ideals) if ideals else PlainIdeal(ring, [ring.constant(1)])

    # Tests

    @_reporting()
    def is_radical(self) -> bool:
        if _COMPONENTS in self._facts:
            return self._facts[_COMPONENTS] == self.minimal_primes()
        if not all(map(self._is_simple, self._chains())):
            return False
        return self.is_complete_intersection() or self.radical() == self._ideal

    def _is_simple(self, chain: Chain) -> bool:
        """By Nakayama's lemma, I is P at P if I and the squares of P's generators are."""
        if chain.is_simple_in(self._ideal):
            return True
        prime = chain.prime()
        return degree(self._ideal.plus([g * g for g in basis(prime)])) == degree(prime)

    @_reporting()
    def _is_irreducible(self) -> bool:
        return len(self._facts[_PRIMES] if _PRIMES in self._facts else list(islice(self._chains(), 2))) == 1

    def is_prime(self) -> bool:
        return self._is_irreducible() and self.is_radical()

    def is_primary(self) -> bool:
        if _COMPONENTS in self._facts:
            return len(self._facts[_COMPONENTS]) == 1
        if not self._is_irreducible():
            return False
        return self.is_complete_intersection() or hull(self._ideal, self.minimal_primes()[0]) == self._ideal

    # Primary components

    def _isolated(self, chain: Chain) -> PlainIdeal:
        prime = chain.prime()
        if chain.is_simple_in(self._ideal):
            return prime
        primes = [other.prime() for other in self._search.up_to(chain.height)]
        component = isolated_component(self._ideal, chain, primes)
        return _known(component, [prime], [component])

    def _isolated_of_height(self, of_height: int, total: float = inf) -> list[PlainIdeal]:
        """Their degrees are at most `total` in all. A prime is its own component if twice its degree is too
        much. Those of low degree come first, since they are the likely ones to be multiple."""
        chains = [chain for chain in self._search.up_to(of_height) if chain.height == of_height]
        primes = map(_known_prime, side_by_side([chain.prime for chain in chains]))
        degrees = dict(zip(chains, map(degree, primes), strict=True))

        def component(chain: Chain) -> PlainIdeal:
            if sum(degrees.values()) + degree(chain.prime()) > total:
                return chain.prime()
            found = self._isolated(chain)
            degrees[chain] = degree(found)
            return found

        return side_by_side([partial(component, chain) for chain in sorted(chains, key=degrees.__getitem__)])

    @_reporting()
    def isolated_part(self, of_height: int) -> PlainIdeal:
        """The intersection of the isolated components of that height."""
        if _COMPONENTS in self._facts:
            isolated = self._facts[_COMPONENTS][: len(self.minimal_primes())]
            return self._meet([Q for Q in isolated if height(Q) == of_height])
        return self._meet(self._isolated_of_height(of_height))

    @_reporting()
    def primary_decomposition(self) -> list[PlainIdeal]:
        if _COMPONENTS not in self._facts and self.is_complete_intersection():
            self.minimal_primes()  # which may show that it is prime
            return self._facts.find(_COMPONENTS, self._by_bezout)
        return self._facts.find(_COMPONENTS, self._by_heights)

    def _by_bezout(self) -> list[PlainIdeal]:
        """A complete intersection has no embedded component, and at most the product of the degrees."""
        graded = degrevlex(self._ideal.ring.nvars)
        degrees = list(map(sum, self._ideal.system.reordered(graded).shape.leading_exponents))
        return in_order(self._isolated_of_height(len(degrees), prod(degrees)))

    def _by_heights(self) -> list[PlainIdeal]:
        """The Hilbert series show the height and degree of Q/I, where Q is the intersection so far. The last
        step proves that Q = I, so the search for higher primes can stop there."""
        ideal, nvars, progress = self._ideal, self._ideal.ring.nvars, _Progress("component")
        isolated, embedded, whole = list[PlainIdeal](), list[PlainIdeal](), self._meet([])

        def joined(found: Sequence[PlainIdeal], of_height: int) -> PlainIdeal:
            for _ in found:
                progress.add(nvars - of_height)
            is_last = of_height == nvars and (nvars, sum(map(degree, found))) == missing
            return ideal if is_last else whole.intersection(meet(found))

        missing = excess(ideal, whole)
        for of_height in range(nvars + 1):
            if missing is not None and missing[0] <= of_height:
                self._search.skip_to(of_height)
                total = missing[1] if missing[0] == of_height else inf
                if found := self._isolated_of_height(of_height, total):
                    isolated += found
                    missing = excess(ideal, whole := joined(found, of_height))
        self._search.skip_to(nvars + 1)
        while missing is not None:
            pairs = embedded_components(ideal, whole, *missing)
            embedded += (found := [_known(Q, [_known_prime(P)], [Q]) for Q, P in pairs])
            missing = excess(ideal, whole := joined(found, missing[0]))
        return in_order(isolated) + in_order(embedded)


def _known_prime(prime: PlainIdeal) -> PlainIdeal:
    return _known(prime, [prime], [prime])


def _known(ideal: PlainIdeal, primes: list[PlainIdeal], components: list[PlainIdeal]) -> PlainIdeal:
    ideal.facts.learn(_PRIMES, primes)
    ideal.facts.learn(_COMPONENTS, components)
    return ideal


class _Progress:
    """Reports as in "3 primes (2 of dimension 4, 1 of dimension 2)"."""

    def __init__(self, noun: str) -> None:
        self._noun, self._counts = noun, Counter[int]()

    def add(self, dimension: int) -> None:
        self._counts[dimension] += 1
        parts = ", ".join(f"{count} of dimension {d}" for d, count in self._counts.items())
        reporter.findings = f"{self._counts.total()} {self._noun}{'s' * (self._counts.total() > 1)} ({parts})"
