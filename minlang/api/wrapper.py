"""What the API's values share: a value inside, its printed forms, and pickling."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, Generic, Self, TypeVar

from flint import fmpq

import minlang
from minlang.runtime.values.latex import latex

Inner = TypeVar("Inner")
Item = TypeVar("Item", bound="Shown")

PICKLE_VERSION = 1
_LONGEST_LATEX = 20_000  # a browser stalls on more, so such values show as text


def fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def formula(text: str) -> str | None:
    return rf"$\displaystyle {text}$" if len(text) <= _LONGEST_LATEX else None


class Shown:
    __slots__ = ()

    def _latex(self) -> str:
        raise NotImplementedError

    def _stored(self) -> tuple[object, ...]:
        """Its kind and its parts, as `pickles.load` reads them."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return formula(self._latex())

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return minlang._unpickle, (PICKLE_VERSION, *self._stored())


class Wrapper(Shown, Generic[Inner]):
    __slots__ = ("_inner",)
    _inner: Inner

    @classmethod
    def _of(cls, inner: Inner) -> Self:
        wrapper = object.__new__(cls)
        wrapper._inner = inner
        return wrapper

    def _latex(self) -> str:
        return latex(self._inner)

    def __repr__(self) -> str:
        return str(self._inner)

    def __eq__(self, other: object) -> bool:
        return bool(self._inner == other._inner) if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._inner)


class Listing(list[Item]):
    """A list that a notebook typesets. It pickles as a plain list."""

    def _repr_latex_(self) -> str | None:
        items: Iterable[Any] = self
        if not all(isinstance(item, Shown) for item in items):
            return None
        return formula(rf"\left[ {', '.join(item._latex() for item in self)} \right]")

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return list, (list(self),)
