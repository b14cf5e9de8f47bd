"""What is known of a value."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache, reduce
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.builtins.signatures import Type
from minlang.runtime.messages.wording import with_article
from minlang.runtime.values.types import TYPE_NAMES

if TYPE_CHECKING:
    from minlang.analysis.known_rings import KnownRing
    from minlang.analysis.symbols import Symbol, UserFunction

Kinds: TypeAlias = frozenset[str]

ANY_KIND = frozenset(TYPE_NAMES)
NUMBERS = frozenset({"INT", "RAT"})
ALGEBRAIC = frozenset({"RINGELEM", "IDEAL", "MAT"})
CALLABLE = frozenset({"FUNCTION", "RINGHOM"})

# `L := [L];` on every line must not give a fact as deep as the script is long.
_MOST_PARTS = 100
_MOST_KINDS_SHOWN = 3


class Fact(NamedTuple):
    """The value has one of the `kinds`. The other fields hold where they apply; None means unknown."""

    kinds: Kinds
    ring: KnownRing | None = None
    """The ring that the value is, or belongs to."""
    constant: int | str | None = None
    item: Fact | None = None
    """Holds for every item of a list."""
    is_filled: bool = False
    fields: Mapping[str, Fact] | None = None
    has_no_other_fields: bool = False
    function: UserFunction | Builtin | None = None
    parameter: Symbol | None = None
    """The parameter whose argument this value is."""
    is_indeterminate: bool = False
    is_nonconstant: bool = False
    parts: int = 1

    def is_surely(self, kind: str) -> bool:
        return len(self.kinds) == 1 and kind in self.kinds

    @property
    def kinds_as_argument(self) -> Kinds:
        """A built-in takes a constant such as LC(f) for a number, if nothing else fits."""
        return self.kinds | NUMBERS if "RINGELEM" in self.kinds and not self.is_nonconstant else self.kinds

    @property
    def is_known(self) -> bool:
        return len(self.kinds) <= _MOST_KINDS_SHOWN

    @property
    def inner_ring(self) -> KnownRing | None:
        """The ring of the value, or of the items of a list."""
        return self.item.inner_ring if self.item else self.ring

    def __str__(self) -> str:
        if not self.is_known:
            return "ANY"
        if self.is_surely("RECORD") and self.fields:
            return "record[" + ", ".join(f"{name}: {fact}" for name, fact in self.fields.items()) + "]"
        if self.is_surely("LIST") and self.item and self.item.is_known:
            return (
                f"LIST of ({self.item})" if " | " in kinds_text(self.item.kinds) else f"LIST of {self.item}"
            )
        return kinds_text(self.kinds)


@cache
def of_kind(*kinds: str) -> Fact:
    return Fact(frozenset(kinds))


UNKNOWN = Fact(ANY_KIND)
RAT = Fact(NUMBERS)
INT, BOOL, STRING, LIST, RECORD = map(of_kind, ("INT", "BOOL", "STRING", "LIST", "RECORD"))
RING, RINGELEM, IDEAL, MAT = map(of_kind, ("RING", "RINGELEM", "IDEAL", "MAT"))
FUNCTION, ERROR, INTMAP, VOID = map(of_kind, ("FUNCTION", "ERROR", "INTMAP", "VOID"))


@lru_cache(maxsize=256)
def in_ring(kinds: Kinds, ring: KnownRing | None, is_nonconstant: bool = False) -> Fact:
    """Most values are like this, and finding the fact again is quicker than making it."""
    return Fact(kinds, ring, is_nonconstant=is_nonconstant)


def kinds_text(kinds: Kinds) -> str:
    """As in signatures, RAT stands for INT too."""
    return " | ".join(name for name in TYPE_NAMES if name in kinds and (name != "INT" or "RAT" not in kinds))


def described(kinds: Kinds) -> str:
    """The kinds with an article, for a message."""
    return with_article(kinds_text(kinds).replace(" | ", " or "))


def list_of(item: Fact, is_filled: bool = False) -> Fact:
    if item.parts >= _MOST_PARTS:
        item = Fact(item.kinds)
    return Fact(LIST.kinds, item=item, is_filled=is_filled, parts=item.parts + 1)


def record_of(fields: Mapping[str, Fact], has_no_other_fields: bool = False) -> Fact:
    has_no_other_fields &= len(fields) <= _MOST_PARTS
    if sum(fact.parts for fact in fields.values()) >= _MOST_PARTS:
        fields = {name: in_ring(fact.kinds, None) for name, fact in islice(fields.items(), _MOST_PARTS)}
    parts = 1 + sum(fact.parts for fact in fields.values())
    return Fact(RECORD.kinds, fields=fields, has_no_other_fields=has_no_other_fields, parts=parts)


def from_type(declared: Type) -> Fact:
    if declared.choices:
        return join_all(map(from_type, declared.choices))
    if declared.item is not None:
        return list_of(from_type(declared.item))
    if declared.fields:
        return record_of(
            {name: from_type(field) for name, field in declared.fields}, has_no_other_fields=True
        )
    return of_kind(*filter(declared.admits, TYPE_NAMES))


def join(a: Fact, b: Fact) -> Fact:
    """What holds for a value of which `a` or `b` holds."""
    if a is b:
        return a
    if a.is_surely("LIST") and b.is_surely("LIST") and a.item and b.item:
        return list_of(join(a.item, b.item), a.is_filled and b.is_filled)
    if a.fields and b.fields:
        return record_of(
            {name: join(fact, b.fields[name]) for name, fact in a.fields.items() if name in b.fields},
            a.has_no_other_fields and b.has_no_other_fields and a.fields.keys() == b.fields.keys(),
        )
    return Fact(
        a.kinds if a.kinds is b.kinds else a.kinds | b.kinds,
        shared_ring(a, b),
        a.constant if a.constant == b.constant else None,
        function=a.function if a.function is b.function else None,
        is_indeterminate=a.is_indeterminate and b.is_indeterminate,
    )


def join_all(facts: Iterable[Fact]) -> Fact:
    return reduce(join, facts)


def shared_ring(a: Fact, b: Fact) -> KnownRing | None:
    """The ring of both, where a number belongs to any."""
    if a.ring is b.ring or b.kinds <= NUMBERS:
        return a.ring
    if a.kinds <= NUMBERS:
        return b.ring
    return a.ring if a.ring and b.ring and a.ring.equals(b.ring) else None
