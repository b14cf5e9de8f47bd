"""The language's values, as Python holds them.

INT is `int`, RAT `fmpq`, BOOL `bool`, STRING `str`, LIST `list`, RECORD `dict` and VOID `None`; rings, their
elements, ideals, matrices, homomorphisms, modules and series are the classes of `minlang.algebra`. Lists and
records are shared between variables, so change one only through `Reference.own`.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import Homomorphism, Ring, RingElement
from minlang.runtime.messages.wording import with_article

Value: TypeAlias = Any
Rational: TypeAlias = int | fmpq
Record: TypeAlias = dict[str, Value]

TYPE_NAMES = (
    *("INT", "RAT", "BOOL", "STRING", "LIST", "RECORD", "FUNCTION", "TYPE", "ERROR", "VOID"),
    *("RING", "RINGELEM", "IDEAL", "MAT", "RINGHOM", "INTMAP"),
    *("MODULE", "MODULEELEM", "HILBERTSERIES", "HILBERTFN", "OSTREAM", "ISTREAM"),
)
SCALARS = frozenset({"INT", "RAT", "RINGELEM"})


class Table(list[Value]):
    """A LIST that prints as `text`: lines of cells that three or more spaces part, under a heading.

    A changed copy is a plain list again.
    """

    condition: tuple[Value, list[Value]] | None = None
    """For generic solutions, their field, and what must not vanish in it if they are to be right."""

    def __init__(self, items: Iterable[Value], text: str) -> None:
        super().__init__(items)
        self.text = text


class Decomposition(list[Value]):
    """A LIST of ideals that LaTeX shows as their intersection. A changed copy is a plain list again."""


class Function:
    """A built-in or a user's function. Python code calls it with values."""

    __slots__ = ()
    name: str

    @abstractmethod
    def __call__(self, *arguments: Value) -> Value: ...


@dataclass(frozen=True)
class TypeValue:
    """What `type` returns."""

    name: str


@dataclass(frozen=True)
class ErrorValue:
    """What `uponerror` binds."""

    message: str


@dataclass(frozen=True, eq=False)
class IndexedIndeterminates:
    """What `x` names after `Use QQ[x[1..3]]`, and `m[1]` after `Use QQ[m[1..2,1..2]]`."""

    name: str
    members: dict[tuple[int, ...], RingElement]


class Reference:
    """A `ref` argument: a variable, or a place inside one."""

    __slots__ = ()

    @abstractmethod
    def get(self) -> Value: ...

    @abstractmethod
    def set(self, value: Value) -> None: ...

    @abstractmethod
    def own(self) -> Value:
        """The list or record held here, copied first if it is shared, so that it may be changed in place."""


_CLASS_TYPES: dict[type, str] = {
    int: "INT",
    fmpq: "RAT",
    bool: "BOOL",
    str: "STRING",
    list: "LIST",
    dict: "RECORD",
    Function: "FUNCTION",
    TypeValue: "TYPE",
    ErrorValue: "ERROR",
    type(None): "VOID",
    Ring: "RING",
    RingElement: "RINGELEM",
    Ideal: "IDEAL",
    Matrix: "MAT",
    Homomorphism: "RINGHOM",
    IndexedIndeterminates: "INTMAP",
}

# By name, because most runs never load these classes.
_LATE_TYPES = {
    "minlang.algebra.modules.module.Module": "MODULE",
    "minlang.algebra.modules.module.Vector": "MODULEELEM",
    "minlang.algebra.graded.series.HilbertSeries": "HILBERTSERIES",
    "minlang.algebra.graded.series.HilbertFunction": "HILBERTFN",
    "minlang.runtime.values.streams.OutputStream": "OSTREAM",
    "minlang.runtime.values.streams.InputStream": "ISTREAM",
}


def class_type(cls: type) -> str:
    """The language's name for the values of a Python class."""
    for base in cls.__mro__:
        if name := _CLASS_TYPES.get(base) or _LATE_TYPES.get(f"{base.__module__}.{base.__name__}"):
            return name
    raise TypeError(f"{cls.__name__} is not a value of the language")


def type_name(value: Value) -> str:
    return _CLASS_TYPES.get(type(value)) or class_type(type(value))


def simplest(number: Rational) -> Rational:
    """A whole rational as an INT."""
    return int(number.p) if isinstance(number, fmpq) and number.q == 1 else number


def described(value: Value) -> str:
    """The type's name with its article, for a message."""
    return with_article(type_name(value))
