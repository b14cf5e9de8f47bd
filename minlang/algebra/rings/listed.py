"""The elements of a basis, left in the engine's form until arithmetic needs them.

FLINT takes microseconds to accept a term, which is longer than the kernel takes to find it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import fmpq, fmpz

from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.printing import integer_polynomial_text, polynomial_text, power_product
from minlang.algebra.rings.ring import Ring
from minlang.caching import cached_property
from minlang.engine import Poly

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal, System


def listed_basis(ring: Ring, ideal: AmbientIdeal) -> tuple[RingElement, ...] | None:
    """The reduced basis, if this is a polynomial ring over a prime field."""
    if not isinstance(ring, PolynomialRing) or ring.base.ambient_symbols:
        return None
    listing = _Listing(ring, ideal.as_plain().basis(ring.ambient_order).system)
    return tuple(_ListedElement(listing, index) for index in range(len(listing.system)))


class _Listing:
    def __init__(self, ring: PolynomialRing, system: System) -> None:
        self.ring, self.system = ring, system

    @cached_property
    def _power_products(self) -> list[str]:
        names = list(map(str, self.ring.symbols))
        return [power_product(names, exponents) for exponents in self.system.shape.exponents]

    def text(self, index: int) -> str:
        p, shape = self.ring.characteristic, self.system.shape
        start, stop = shape.starts[index : index + 2]
        values, lead = self.system.values[start:stop], self.system.values[start]
        terms = list(map(self._power_products.__getitem__, shape.columns[start:stop]))
        if not p:
            denominator = fmpz(lead)
            return polynomial_text(zip([str(fmpq(c, denominator)) for c in values], terms, strict=True))
        inverse, half = pow(lead, -1, p), (p - 1) // 2
        numbers = [(c * inverse + half) % p - half for c in values]
        if p < 2**64:  # Python limits the digits that it prints
            return integer_polynomial_text(numbers, terms)
        return polynomial_text(zip(map(str, map(fmpz, numbers)), terms, strict=True))


class _ListedElement(RingElement):
    __slots__ = ("_index", "_listing")

    def __init__(self, listing: _Listing, index: int) -> None:
        self.ring, self._listing, self._index = listing.ring, listing, index

    def __getattr__(self, name: str) -> Poly:
        if name != "poly":
            raise AttributeError(name)
        self.poly = self._listing.system.polynomial(self._index)
        return self.poly

    def __bool__(self) -> bool:
        return True

    def __str__(self) -> str:
        return self._listing.text(self._index)

    __repr__ = __str__
