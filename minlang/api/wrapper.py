"""What the API's values share: a value inside, the user's symbols, printed forms, and pickling."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Rational
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, Self, TypeVar, cast

from flint import fmpq

import minlang
from minlang.api.turns import in_turns
from minlang.runtime.storage.kinds import parts_of
from minlang.runtime.values.latex import latex

Inner = TypeVar("Inner")
Item = TypeVar("Item", bound="Shown")

Symbols = Mapping[str, Any]
"""The user's SymPy symbols by name, where a plain Symbol of that name would only look like them."""

NO_SYMBOLS: Symbols = MappingProxyType({})

_LONGEST_LATEX = 20_000  # a browser stalls on more, so such values show as text
_CLASSES: dict[type, type[Wrapper[Any]]] = {}


@Rational.register
class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


def fraction(number: fmpq) -> Fraction:
    """The number as a Fraction, without the gcd that Fraction(p, q) would take in quadratic time."""
    return Fraction(cast(Rational, _LowestTerms(int(number.p), int(number.q))))


def formula(text: str) -> str | None:
    return rf"$\displaystyle {text}$" if len(text) <= _LONGEST_LATEX else None


def stored_as(kind: str, *parts: object) -> tuple[object, tuple[object, ...]]:
    """What `__reduce__` returns. A later change to a kind's parts needs a new kind or a new version."""
    return minlang._unpickle, (1, kind, *parts)


@in_turns
class Shown:
    __slots__ = ()

    def _latex(self, printer: object = None) -> str:
        """SymPy calls this too, with its printer."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return formula(self._latex())


@in_turns
class Wrapper(Shown, Generic[Inner]):
    """A subclass names the type that it `holds`, so that `wrapped` finds it."""

    __slots__ = ("_inner", "_symbols")
    _inner: Inner
    _symbols: Symbols

    def __init_subclass__(cls, holds: type | None = None) -> None:
        super().__init_subclass__()
        if holds is not None:
            _CLASSES[holds] = cls

    @classmethod
    def _of(cls, inner: Inner, symbols: Symbols = NO_SYMBOLS) -> Self:
        wrapper = object.__new__(cls)
        wrapper._inner, wrapper._symbols = inner, symbols
        return wrapper

    def _latex(self, printer: object = None) -> str:
        return latex(self._inner)

    def _stored(self) -> tuple[Any, ...]:
        """Its kind and its parts, as `pickles.unpickled` reads them."""
        return tuple(
            wrapped(part, NO_SYMBOLS) if class_for(part) else part for part in parts_of(self._inner) or ()
        )

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        if self._symbols:
            return stored_as("with symbols", self._of(self._inner), tuple(self._symbols.values()))
        return stored_as(*self._stored())

    def __repr__(self) -> str:
        return str(self._inner)

    def __eq__(self, other: object) -> bool:
        return bool(self._inner == other._inner) if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._inner)


def class_for(inner: object) -> type[Wrapper[Any]] | None:
    return next((_CLASSES[kind] for kind in type(inner).__mro__ if kind in _CLASSES), None)


def wrapped(inner: object, symbols: Symbols) -> Any:
    """A ring, an element or an ideal in its class. Each gives the others, so their files meet only here."""
    cls = class_for(inner)
    assert cls is not None
    return cls._of(inner, symbols)


class Listing(list[Item]):
    """A list that a notebook typesets. It pickles as a plain list."""

    def _repr_latex_(self) -> str | None:
        items: Iterable[Any] = self
        if not all(isinstance(item, Shown) for item in items):
            return None
        return formula(rf"\left[ {', '.join(item._latex() for item in self)} \right]")

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return list, (list(self),)
