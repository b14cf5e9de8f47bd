"""What has been proved of an ideal. A fact is there or not: none has a value that means "not computed"."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar, cast

T = TypeVar("T")


class Fact(NamedTuple, Generic[T]):
    """A question whose answers have that type. It is declared beside the one function that finds them."""

    name: str
    argument: Hashable = None


class Facts:
    def __init__(self) -> None:
        self._known: dict[Fact[Any], Any] = {}

    def find(self, fact: Fact[T], prove: Callable[[], T]) -> T:
        """An interrupt within the proof leaves nothing behind."""
        if fact not in self._known:
            self._known[fact] = prove()
        return self[fact]

    def learn(self, fact: Fact[T], answer: T) -> None:
        """For what another proof has shown on its way, or a saved file holds."""
        self._known[fact] = answer

    def shows(self, fact: Fact[bool]) -> bool:
        """Whether it is known to be true."""
        return fact in self and self[fact]

    def __contains__(self, fact: Fact[Any]) -> bool:
        return fact in self._known

    def __getitem__(self, fact: Fact[T]) -> T:
        return cast(T, self._known[fact])

    def __iter__(self) -> Iterator[Fact[Any]]:
        return iter(list(self._known))


# These mean the same wherever they are asked. Saved files hold their names.
IS_RADICAL, IS_PRIMARY, IS_PRIME = Fact[bool]("is radical"), Fact[bool]("is primary"), Fact[bool]("is prime")
