"""Rings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, cast

from minlang.algebra import ideals, rings
from minlang.algebra.rings import QQ, FractionField, PolynomialRing, Symbol, polynomials
from minlang.api.errors import ConversionError
from minlang.api.exchange import conversion, flint_values
from minlang.api.polynomials import Polynomial
from minlang.api.turns import in_turns
from minlang.api.wrapper import Wrapper, wrapped
from minlang.engine import TermOrder

if TYPE_CHECKING:
    from minlang.api.ideals import Ideal

_ORDERS = {name.lower(): name for name in ("DegRevLex", "DegLex", "Lex")}


def field_of(size: int) -> rings.Ring:
    return rings.galois_field(size) if size else QQ


@in_turns
class Ring(Wrapper[rings.Ring], holds=rings.Ring):
    """A polynomial ring, such as Ring("x, y") or Ring("x[1..3]", field=101, order="Lex").

    `field` is 0 for the rationals, the size of a finite field, or a quotient `R / I` that is a field. With
    `parameters`, the coefficients are rational functions of these names over that field.
    """

    __slots__ = ()

    def __init__(
        self,
        names: str | Iterable[object],
        field: int | Ring = 0,
        order: Literal["DegRevLex", "DegLex", "Lex"] = "DegRevLex",
        *,
        parameters: str | Iterable[object] = (),
    ) -> None:
        if not isinstance(field, int | Ring):
            raise ConversionError(f"a field is 0 for the rationals, a prime power or a Ring, not {field!r}")
        if str(order).lower() not in _ORDERS:
            raise ConversionError(f"the order must be one of {', '.join(_ORDERS.values())}, not {order!r}")
        given, letters = conversion.listed(names), conversion.listed(parameters or ())
        symbols = conversion.symbols(given)
        self._symbols = conversion.own_symbols([field, *given, *letters])
        base = field._inner if isinstance(field, Ring) else field_of(field)
        if letters:
            base = rings.fraction_field(PolynomialRing(base, conversion.symbols(letters)))
        self._inner = PolynomialRing(base, symbols, TermOrder(_ORDERS[order.lower()], len(symbols)))

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The indeterminates; in a quotient ring, their classes."""
        ring = self._inner.cover
        return self._named(ring.symbols if isinstance(ring, PolynomialRing | FractionField) else ())

    @property
    def parameters(self) -> tuple[Polynomial, ...]:
        return self._named(self._inner.parameters)

    def _named(self, symbols: Iterable[Symbol]) -> tuple[Polynomial, ...]:
        generators = self._inner.generators()
        return tuple(Polynomial._of(generators[symbol], self._symbols) for symbol in symbols)

    @property
    def field(self) -> Ring:
        """The ring of the coefficients."""
        ring = self._inner.cover
        return Ring._of(ring.base if isinstance(ring, PolynomialRing) else ring, self._symbols)

    @property
    def characteristic(self) -> int:
        return self._inner.characteristic

    def __call__(self, value: object) -> Polynomial:
        """The element for a number, minlang text, or a polynomial of minlang, SymPy or python-flint.

        Indeterminates are matched by name.
        """
        symbols = conversion.own_symbols([value, self])
        if isinstance(value, Polynomial) and not self._inner.receives(value._inner.ring):
            flint_values.require_modulus(self._inner, value.ring.characteristic)
            return Polynomial._of(polynomials.moved_by_name(value._inner, self._inner), symbols)
        return Polynomial._of(conversion.element(self._inner, value), symbols)

    def ideal(self, *generators: object) -> Ideal:
        """The ideal of these generators, or of one list of them. Each may be anything that R(...) takes."""
        given = conversion.flattened(generators)
        ideal = ideals.Ideal(self._inner, [self(g)._inner for g in given])
        return cast("Ideal", wrapped(ideal, conversion.own_symbols([*given, self])))

    def __truediv__(self, ideal: Ideal) -> Ring:
        if not isinstance(ideal, Wrapper) or not isinstance(ideal._inner, ideals.Ideal):
            return NotImplemented
        return Ring._of(ideal._inner.__rtruediv__(self._inner), conversion.own_symbols([self, ideal]))
