"""Whether a name can be changed without changing what the script means."""

from __future__ import annotations

from minlang.analysis.result import Analysis
from minlang.analysis.symbols import Occurrence, Symbol
from minlang.errors import MinlangError
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.messages.wording import SPECIAL_NAMES
from minlang.syntax import KEYWORDS, Source, Span, tokenize


class CannotRename(MinlangError):
    """The reason, for the user."""


def check_can_rename(analysis: Analysis, occurrence: Occurrence) -> Symbol:
    symbol, name = occurrence.meaning, occurrence.node.name
    if isinstance(symbol, Builtin) or name in SPECIAL_NAMES:
        raise CannotRename(f"{name} is built in, and cannot be renamed")
    occurrences = analysis.occurrences_of(symbol)
    if not any(each.is_definition for each in occurrences) or any(map(_is_undeclared, occurrences)):
        raise CannotRename(f"{name} is not declared in this script, so it cannot be renamed")
    if any(_kinds(each.source.text[each.node.start : each.node.end]) != ["NAME"] for each in occurrences):
        raise CannotRename(f"{name} is declared by a range of letters; write the range out first")
    return symbol


def _is_undeclared(occurrence: Occurrence) -> bool:
    """An indeterminate of the initial ring, or one that a string or a built-in names."""
    ring = occurrence.fact.ring if occurrence.fact.is_indeterminate else None
    generator = ring.generators.get(occurrence.node.name) if ring else None
    return generator is not None and generator.declaration is None


def check_new_name(analysis: Analysis, symbol: Symbol, name: str) -> None:
    tokens = list(tokenize(name))
    if [(each.kind, each.span) for each in tokens] != [("NAME", (0, len(name)))] or name.lower() in KEYWORDS:
        raise CannotRename("a name is a letter followed by letters, digits or _, and no keyword")
    own = analysis.occurrences_of(symbol)
    name = tokens[0].value
    others = [each for each in analysis.occurrences if each.node.name == name and each.meaning is not symbol]
    if name in SPECIAL_NAMES or _meet(own, others) or _meet(others, own):
        raise CannotRename(f"{name} already has a meaning here")
    for source in {each.source for each in own}:
        spans = sorted(each.node.span for each in own if each.source is source)
        if "***" in source.text and _kinds(_replaced(source, spans, name)) != _kinds(source.text):
            raise CannotRename(f"between `***`, {name} would not be read as one name")


def _meet(holders: list[Occurrence], others: list[Occurrence]) -> bool:
    """Whether one of the others, under the holders' name, could be taken for a holder."""
    for symbol in {each.meaning for each in holders}:
        if isinstance(symbol, Symbol) and any(_is_in_reach(symbol, other) for other in others):
            return True
    return False


def _is_in_reach(symbol: Symbol, other: Occurrence) -> bool:
    scope = symbol.scope
    if scope is None:
        return isinstance(other.meaning, Builtin) or other.meaning.scope is None
    return other.source is scope.source and scope.span.start <= other.node.start <= scope.span.end


def _kinds(text: str) -> list[str]:
    return [token.kind for token in tokenize(text)]


def _replaced(source: Source, spans: list[Span], name: str) -> str:
    starts, ends = [0, *(span.end for span in spans)], [*(span.start for span in spans), len(source.text)]
    return name.join(source.text[start:end] for start, end in zip(starts, ends, strict=True))
