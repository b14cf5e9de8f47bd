"""The texts that describe a name. Whatever comes from a script is shown as text, never as markup."""

from __future__ import annotations

import re
from functools import cache

from lsprotocol.types import MarkupContent, MarkupKind

from minlang.analysis.comments import comment_of
from minlang.analysis.facts import VOID, Fact
from minlang.analysis.symbols import UserFunction
from minlang.runtime.builtins.registry import Builtin


class Page:
    def __init__(self, kind: MarkupKind) -> None:
        self._kind = kind
        self._parts: list[str] = []

    def code(self, text: str, language: str = "minlang") -> Page:
        fence = "`" * (3 + max(map(len, re.findall("`+", text)), default=0))
        return self._add(text, f"{fence}{language}\n{text}\n{fence}")

    def text(self, text: str) -> Page:
        return self._add(text, "  \n".join(_escaped(line.strip()) for line in text.splitlines()))

    def prose(self, text: str) -> Page:
        """Our own words, in which backticks mark code."""
        pieces = text.split("`")
        pieces[::2] = map(_escaped, pieces[::2])
        return self._add(text, "`".join(pieces))

    def _add(self, plain: str, markdown: str) -> Page:
        if plain:
            self._parts.append(markdown if self._kind == MarkupKind.Markdown else plain)
        return self

    def content(self) -> MarkupContent:
        return MarkupContent(self._kind, "\n\n".join(self._parts))


def _escaped(text: str) -> str:
    """Escapes what could begin markup or a link, and leaves ordinary punctuation alone."""
    return re.sub(r"[\\`*_\[\]<>&~|$#@]|^[-+=]|(?<=\d)[.)](?= )|:(?=//)|(?<=www)\.", r"\\\g<0>", text)


@cache
def builtin_page(builtin: Builtin, kind: MarkupKind) -> MarkupContent:
    page = Page(kind)
    for declaration in builtin.declarations:
        page.code("\n".join(map(str, declaration.signatures))).prose(declaration.description)
        page.prose("Example:").code(declaration.example).code(declaration.output, "text")
    return page.content()


def summary(name: str, fact: Fact) -> str:
    """One line: a function's signature, or a value's type."""
    function = fact.function
    if not isinstance(function, UserFunction):
        return f"{name}: {fact}"
    result = f" -> {function.result}" if function.result.is_known and function.result != VOID else ""
    return f"{name}({', '.join(function.parameters)}){result}"


def remark(name: str, fact: Fact) -> str:
    """What the summary leaves out: a function's comment, or a value's ring."""
    if isinstance(fact.function, UserFunction):
        return comment_of(fact.function)
    ring = fact.inner_ring
    if ring is None or fact.is_surely("RINGHOM"):
        return f"Maps into {ring}" if ring else ""
    if fact.is_surely("RING"):
        return f"The ring {ring}"
    if not fact.is_indeterminate:
        return f"In the ring {ring}"
    return f"A parameter of {ring}" if ring.has_parameter(name) else f"An indeterminate of {ring}"
