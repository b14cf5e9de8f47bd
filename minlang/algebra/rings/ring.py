"""What all rings share, and the rings without indeterminates.

A ring is its ambient polynomial ring modulo relations. Its own indeterminates come first and those of its
base follow, so the generators of an extension field trail. An element is an ambient polynomial in normal
form. Parameters t are no indeterminates: k(t) is then the ambient ring's field of scalars.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from flint import fmpq, fmpz

from minlang import limits
from minlang.algebra.rings import arithmetic
from minlang.algebra.rings.element import MixedRingsError, Operand, RingElement, as_fraction
from minlang.algebra.rings.symbols import Symbol
from minlang.caching import cached_property
from minlang.engine import AmbientRing, Poly, Scalar, TermOrder, ambient_ring, degrevlex, ideal_in, rationals
from minlang.errors import AlgebraError, LimitError

if TYPE_CHECKING:
    from minlang.engine import AmbientIdeal


class Ring(ABC):
    """Immutable. Rings that are declared alike are equal."""

    ambient: AmbientRing
    base: Ring | None = None
    ambient_symbols: tuple[Symbol, ...] = ()  # the ambient indeterminates, and then the parameters
    parameters: tuple[Symbol, ...] = ()
    arithmetic: arithmetic.Arithmetic = arithmetic
    has_relations = False
    is_over_integers = False

    @property
    def characteristic(self) -> int:
        return self.ambient.characteristic

    @property
    def prime_field(self) -> Ring:
        return prime_field(self.characteristic) if self.characteristic else QQ

    @property
    def scalars(self) -> Ring:
        """The field of the ambient ring's coefficients: the prime field k, or k(t)."""
        return self.prime_field if self.base is None else self.base.scalars

    @property
    def cover(self) -> Ring:
        """P, for P and for P/I."""
        return self

    @property
    def is_plain(self) -> bool:
        """Whether its arithmetic is FLINT's as it stands."""
        return not (self.has_relations or self.parameters)

    @property
    def ambient_order(self) -> TermOrder:
        """The ordering of the ambient ring that defines normal forms."""
        return degrevlex(0)

    @property
    def relations(self) -> list[Poly]:
        """Generators of the ambient ideal that this ring is the quotient by."""
        return []

    @cached_property
    def ambient_ideal(self) -> AmbientIdeal:
        return ideal_in(self.ambient, self.relations)

    @abstractmethod
    def is_field(self) -> bool: ...

    @abstractmethod
    def text(self, f: Poly) -> str:
        """The printed form of the element with normal form f."""

    @abstractmethod
    def divide(self, f: Poly, g: Poly) -> Poly | None:
        """The exact quotient of normal forms, g not zero, or None if there is none."""

    def normal_form(self, f: Poly) -> Poly:
        return f

    def is_zero_divisor(self, f: Poly) -> bool:
        if not f or not self.has_relations:
            return not f
        if self.ambient_ideal.is_zero_dimensional():
            return self.ambient_ideal.inverse(f) is None
        return self.ambient_ideal.colon(f) != self.ambient_ideal

    def check_power(self, f: Poly, n: int) -> None:  # noqa: B027
        """In a ring with relations, refuses a power that is sure to be too large."""

    def element(self, f: Poly) -> RingElement:
        """The class of any ambient polynomial."""
        return RingElement(self, self.normal_form(f))

    def __call__(self, value: Operand) -> RingElement:
        """The image of a number, or of an element of a ring that this one is built on."""
        if not isinstance(value, RingElement):
            return self.element(self._constant(value))
        source = value.ring
        if source is self:
            return value
        if source is ZZ or source is QQ:
            return self(value.as_rational())
        if source not in self.tower():
            raise MixedRingsError(source, self)
        return self.element(self.embed(value.poly, source.ambient))

    def _constant(self, value: Operand) -> Poly:
        p = self.ambient.characteristic
        if isinstance(value, int):
            return self.ambient.constant(value % p if p else value)
        number = as_fraction(value)
        if (self.is_over_integers and number.q != 1) or (p and number.q % p == 0):
            reason = f"its denominator is zero modulo {fmpz(p)}" if p else "it is not an integer"
            raise AlgebraError(f"{number} has no value in {self}: {reason}")
        return self.ambient.constant(int(number.p) * pow(int(number.q), -1, p) % p if p else number)

    def embed(self, f: Poly, source: AmbientRing) -> Poly:
        """An ambient polynomial of a ring in the tower, written in the trailing indeterminates."""
        if source is self.ambient:
            return f
        assert self.base is not None
        f, n = self.base.embed(f, source), self.ambient.nvars
        return (
            f
            if self.base.ambient is self.ambient
            else self.ambient.moved(f, range(n - self.base.ambient.nvars, n))
        )

    def tower(self) -> Iterator[Ring]:
        """This ring, its base, the base of that, and so on."""
        ring: Ring | None = self
        while ring is not None:
            yield ring
            ring = ring.base

    def receives(self, other: Ring) -> bool:
        """Whether the elements of the other ring count as elements of this one."""
        return other is ZZ or (other is QQ and not self.is_over_integers) or other in self.tower()

    @cached_property
    def zero(self) -> RingElement:
        return RingElement(self, self.ambient.constant(0))

    @cached_property
    def one(self) -> RingElement:
        return self(1)

    def generator(self, position: int) -> RingElement:
        """The element that `ambient_symbols[position]` names."""
        return self.element(self.ambient.indeterminate(position))

    def generators(self) -> dict[Symbol, RingElement]:
        """The indeterminates and then the generators of the coefficients: what `Use` binds."""
        return {symbol: self.generator(i) for i, symbol in enumerate(self.ambient_symbols)}

    def sum(self, values: Iterable[Operand]) -> RingElement:
        """Adds in a balanced tree, so n terms cost n log n and not n^2."""
        polys = [self(value).poly for value in values]
        while len(polys) > 1:
            polys = [f + g for f, g in zip(polys[::2], polys[1::2], strict=False)] + polys[len(polys) & ~1 :]
        return RingElement(self, polys[0]) if polys else self.zero

    def rational(self, coefficient: Scalar) -> fmpq:
        """An ambient coefficient as a number: modulo p, the residue between -p/2 and p/2."""
        if (number := self.ambient.number(coefficient)) is None:
            shown = RingElement(self, self.ambient.constant(coefficient)).quoted()
            raise AlgebraError(f"{shown} is not a rational number")
        if not (p := self.ambient.characteristic):
            return as_fraction(number)
        residue = int(number)
        return fmpq(residue - p if 2 * residue > p else residue)

    def fractions_hint(self) -> str:
        """Ends the message about a division that is not exact."""
        return ""

    def require_field(self, purpose: str) -> None:
        if not self.is_field():
            raise AlgebraError(f"{purpose} needs a field, and {self} is not one")

    @property
    def expression(self) -> str:
        """Source for this ring where a declaration such as QQ[x] cannot stand."""
        return str(self)

    @property
    def printed(self) -> str:
        """As a script prints it. Unlike `str` it names none of its variables, so `Use` reads it back."""
        return str(self)

    def __repr__(self) -> str:
        return str(self)


class _Numbers(Ring):
    """A ring without indeterminates. There is one object for each."""

    def __init__(self, name: str, characteristic: int) -> None:
        self._name = name
        self.ambient = ambient_ring(characteristic, 0)

    def is_field(self) -> bool:
        return True

    def text(self, f: Poly) -> str:
        return str(self.rational(f.coefficient(0))) if f else "0"

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        return f / g

    def __str__(self) -> str:
        return self._name


class _Integers(_Numbers):
    is_over_integers = True

    def is_field(self) -> bool:
        return False

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        quotient = f / g
        return quotient if is_integral(quotient) else None


class PrimeField(_Numbers):
    """ZZ/(p). Make one with `prime_field`."""


def is_integral(f: Poly) -> bool:
    return all(c.q == 1 for c in rationals(f))


@cache
def prime_field(p: int) -> PrimeField:
    if p.bit_length() > limits.MODULUS_BITS:
        raise LimitError(f"a modulus can have at most {limits.MODULUS_BITS:,} bits")
    if p < 2:
        raise AlgebraError(f"the modulus {fmpz(p)} is not a prime")
    return PrimeField(f"ZZ/({fmpz(p)})", p)


ZZ: Ring = _Integers("ZZ", 0)
QQ: Ring = _Numbers("QQ", 0)
