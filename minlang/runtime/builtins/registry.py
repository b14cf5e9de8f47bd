"""The built-ins, each declared once beside its code.

    numbers = Topic("numbers")

    @numbers.builtin("FloorSqrt(n: INT) -> INT", example="FloorSqrt(99);", output="9")
    def floor_sqrt(n: int) -> int:
        '''The greatest integer whose square is at most n.'''

A declaration has one or more signatures (see `signatures`). Declarations that share a name, in any topic,
are overloads of one built-in, and a call goes to the first that fits. The function gets its arguments as
values (see `values`), a `Reference` for each `ref` parameter, and nothing for an `opt` one left out. If its
first parameter is called `session`, that is the running `Session`.

`words` are what people search by, where the name and the description lack them: plain phrases, then other
systems' names, as in "standard basis; Singular: std, groebner; Macaulay2: gb; SymPy: groebner".
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from textwrap import dedent
from typing import TypeVar

from minlang.runtime.builtins.signatures import Signature, parse_signature
from minlang.runtime.messages import wording
from minlang.runtime.values.types import Value

_Code = TypeVar("_Code", bound=Callable[..., Value])

TOPICS = (
    *("minimal polynomials", "structure", "modular steps", "ideals", "graded rings", "modules", "solving"),
    *("polynomials", "rings", "matrices", "numbers", "lists", "strings", "streams", "the run"),
)


@dataclass(eq=False)
class Declaration:
    """One Python function and its manual entry. Texts are read on first use, which keeps start-up short."""

    topic: str
    function: Callable[..., Value]
    signature_texts: Sequence[str]
    example_text: str
    output_text: str
    words_text: str = ""

    @cached_property
    def signatures(self) -> list[Signature]:
        return [parse_signature(text) for text in self.signature_texts]

    @property
    def description(self) -> str:
        return " ".join((self.function.__doc__ or "").split())

    @property
    def example(self) -> str:
        """Source that runs in a fresh session."""
        return dedent(self.example_text).strip()

    @property
    def output(self) -> str:
        """What the example prints."""
        return dedent(self.output_text).strip("\n").rstrip()

    @cached_property
    def words(self) -> list[tuple[str, str]]:
        """Pairs of a system and its name for this; the system is empty for a plain phrase."""
        groups = (group.rpartition(":") for group in self.words_text.split(";") if group)
        return [(system.strip(), word.strip()) for system, _, words in groups for word in words.split(",")]

    @property
    def needs_session(self) -> bool:
        code = self.function.__code__
        return code.co_varnames[: code.co_argcount][:1] == ("session",)


@dataclass(eq=False)
class Builtin:
    name: str
    aliases: list[str] = field(default_factory=list)
    declarations: list[Declaration] = field(default_factory=list)

    @property
    def topic(self) -> str:
        return self.declarations[0].topic

    @property
    def signatures(self) -> list[Signature]:
        return [signature for declaration in self.declarations for signature in declaration.signatures]

    @property
    def description(self) -> str:
        """One paragraph for each declaration."""
        return "\n\n".join(declaration.description for declaration in self.declarations)

    @property
    def words(self) -> list[tuple[str, str]]:
        return [word for declaration in self.declarations for word in declaration.words]

    @property
    def is_constant(self) -> bool:
        """Whether the bare name is a value, as `QQ` is."""
        return "(" not in self.declarations[0].signature_texts[0]

    @cached_property
    def ref_positions(self) -> frozenset[int]:
        return frozenset(i for each in self.signatures for i, p in enumerate(each.parameters) if p.is_ref)

    def refusal(self, count: int, types: Iterable[object]) -> str:
        """The message for `count` arguments, of these types, that no signature takes."""
        count_fits = any(each.parameters_for(count) is not None for each in self.signatures)
        given = wording.argument_types(types) if count_fits else wording.count_of_arguments(count)
        return wording.cannot_take(self.name, given, self.signatures)


class Registry:
    def __init__(self) -> None:
        self._by_name: dict[str, Builtin] = {}
        self._modules: list[str] = []
        self._declaring: dict[str, list[str]] = {}

    def expect(self, module: str, names: Iterable[str]) -> None:
        """Notes a module that declares these names. It is imported when one of them is first wanted."""
        self._modules.append(module)
        for name in names:
            self._declaring.setdefault(name, []).append(module)

    def add(self, declaration: Declaration, aliases: Sequence[str] = ()) -> None:
        name = declaration.signature_texts[0].partition("(")[0].split()[0]
        builtin = self._by_name.setdefault(name, Builtin(name))
        # An import that Ctrl-C broke off is repeated, and declares the same again.
        others = [
            each for each in builtin.declarations if each.signature_texts != declaration.signature_texts
        ]
        builtin.declarations = sorted(
            [*others, declaration], key=lambda each: (TOPICS.index(each.topic), each.function.__module__)
        )
        self._by_name.update(dict.fromkeys(aliases, builtin))
        builtin.aliases = sorted({*builtin.aliases, *aliases})

    def lookup(self, name: str) -> Builtin | None:
        """The built-in that a name means. `Ideal` is `ideal`."""
        return self._find(name) or self._find(name[:1].lower() + name[1:])

    def _find(self, name: str) -> Builtin | None:
        for module in self._declaring.get(name, ()):
            import_module(module)
        self._declaring.pop(name, None)
        return self._by_name.get(name)

    def names(self) -> list[str]:
        """Every declared name and alias, in alphabetical order."""
        for module in self._modules:
            import_module(module)
        return sorted(self._by_name, key=lambda name: (name.lower(), name))

    def names_as_typed(self, typed: str) -> list[str]:
        """The names, as the user is spelling them: `Rad` leads to `Radical`, and `rad` to `radical`."""
        names = self.names()
        return list(dict.fromkeys(n[0].upper() + n[1:] for n in names)) if typed[:1].isupper() else names

    def builtins(self) -> list[Builtin]:
        """Each built-in once, in alphabetical order."""
        return [self._by_name[name] for name in self.names() if self._by_name[name].name == name]


REGISTRY = Registry()
"""Use it as `minlang.library.REGISTRY`, which tells it where the declarations are."""


@dataclass(frozen=True)
class Topic:
    """A section of the reference, one of TOPICS."""

    name: str

    def builtin(
        self, *signatures: str, example: str, output: str, aliases: Sequence[str] = (), words: str = ""
    ) -> Callable[[_Code], _Code]:
        """Declares the decorated function; its docstring is the description."""

        def declare(function: _Code) -> _Code:
            REGISTRY.add(Declaration(self.name, function, signatures, example, output, words), aliases)
            return function

        return declare
