"""What is known of a ring. One that is cheap to make is made, so that the engine itself judges it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from flint import fmpz

from minlang.algebra.rings import PolynomialRing, Ring, Symbol, fraction_field, prime_field
from minlang.engine import TermOrder
from minlang.runtime.messages.errors import Place

_LARGEST_PROVED_PRIME = 2**128
_LARGEST_TESTED_MODULUS = 2**2048
MOST_INDETERMINATES = 500


class Generator(NamedTuple):
    """A name that `Use` binds: one indeterminate, or a family of indexed ones."""

    indices: int = 0
    declaration: Place | None = None
    is_parameter: bool = False


@dataclass(frozen=True, eq=False)
class KnownRing:
    text: str
    generators: Mapping[str, Generator] = field(default_factory=dict)
    is_complete: bool = True
    """Whether it has no generators but these."""
    exact: Ring | None = None
    own: frozenset[str] = frozenset()
    """The generators that its coefficients lack."""

    def equals(self, other: KnownRing) -> bool:
        """Whether the two are surely one ring."""
        return self is other or (self.exact is not None and self.exact == other.exact)

    def has_parameter(self, name: str) -> bool:
        return name in self.generators and self.generators[name].is_parameter

    def __str__(self) -> str:
        return self.text


UNKNOWN_RING = KnownRing("an unknown ring", is_complete=False)


def from_ring(ring: Ring) -> KnownRing:
    return KnownRing(str(ring), generators_of(ring.ambient_symbols), exact=ring)


def generators_of(symbols: Sequence[Symbol]) -> dict[str, Generator]:
    return {head: Generator(len(indices)) for head, indices in symbols}


def residues(modulus: int | str | None, text: str) -> KnownRing:
    """ZZ/(modulus). Raises the engine's error if the modulus is surely no prime."""
    if not isinstance(modulus, int) or not 0 < modulus < _LARGEST_TESTED_MODULUS:
        return KnownRing(text)
    if modulus > _LARGEST_PROVED_PRIME and fmpz(modulus).is_probable_prime():
        return KnownRing(text)
    return from_ring(prime_field(modulus))


def quotient(ring: KnownRing | None, text: str) -> KnownRing:
    ring = ring or UNKNOWN_RING
    return KnownRing(text, ring.generators, ring.is_complete)


def polynomials(base: KnownRing | None, generators: Mapping[str, Generator], text: str) -> KnownRing:
    """A polynomial ring of which only the names are known."""
    base = base or UNKNOWN_RING
    return KnownRing(text, {**generators, **base.generators}, base.is_complete, own=frozenset(generators))


def fractions(ring: KnownRing, text: str) -> KnownRing:
    """The field of fractions. Raises the engine's error if there is none."""
    exact = fraction_field(ring.exact) if ring.exact else None
    parameters = {head for head, _ in exact.parameters} if exact else ring.own
    generators = {
        name: each._replace(is_parameter=True) if name in parameters else each
        for name, each in ring.generators.items()
    }
    return KnownRing(str(exact) if exact else text, generators, ring.is_complete, exact)


def made_exact(
    ring: KnownRing, base: Ring, symbols: Sequence[Symbol], ordering: str, base_name: str | None = None
) -> KnownRing:
    """Raises the engine's error if these do not declare a ring."""
    exact = PolynomialRing(base, symbols, TermOrder(ordering, len(symbols)), base_name=base_name)
    return KnownRing(str(exact), ring.generators, exact=exact)
