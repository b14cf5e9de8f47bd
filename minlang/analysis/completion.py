"""What may be typed at a cursor."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from minlang.analysis.cursor import Cursor
from minlang.analysis.facts import INTMAP, RINGELEM, UNKNOWN, Fact
from minlang.analysis.result import Analysis
from minlang.analysis.symbols import Scope
from minlang.library import REGISTRY
from minlang.runtime.builtins.search import other_names
from minlang.syntax import KEYWORDS, SOFT_KEYWORDS, Token
from minlang.syntax.rings import ORDERINGS
from minlang.syntax.tokens import BLOCKS, CLOSERS, COMMANDS, DIVIDERS, OPERAND_ENDS

Kind = Literal["variable", "indeterminate", "field", "ordering", "built-in", "keyword", "block"]

_AT_STATEMENT = (COMMANDS | CLOSERS | DIVIDERS.keys()) - SOFT_KEYWORDS
_AT_OPERAND = frozenset({"true", "false", "not", "record", "ref"})
_AFTER_OPERAND = KEYWORDS - SOFT_KEYWORDS - _AT_OPERAND - {"func", "opt"}
_BEFORE_NEW_NAME = ("define", "for", "foreach", "uponerror")
_SPELLINGS = {word.lower(): word for word in ("Use", "TopLevel", "ImportByValue", "ImportByRef", "IsIn")}


class Suggestion(NamedTuple):
    name: str
    kind: Kind
    fact: Fact = UNKNOWN
    found_by: str = ""
    """What is typed to get it, if not its name: `std` for GBasis."""


def suggestions(analysis: Analysis, cursor: Cursor) -> list[Suggestion]:
    """Those nearest to the user's own code come first, and hide later ones of their name."""
    by_name: dict[tuple[str, bool, str], Suggestion] = {}
    for each in _suggestions(analysis, cursor):
        if each.name:
            by_name.setdefault((each.name, each.kind == "block", each.found_by), each)
    return list(by_name.values())


def _suggestions(analysis: Analysis, cursor: Cursor) -> Iterable[Suggestion]:
    statement, previous = cursor.statement, cursor.previous
    if cursor.in_text or cursor.in_parameters or previous in _BEFORE_NEW_NAME:
        return []
    if previous == ".":
        return _fields(analysis, cursor)
    if statement[:1] == ["use"] or statement[1:2] == ["::="]:
        if previous == "," and cursor.bracket is None:
            return [Suggestion(name, "ordering") for name in ORDERINGS]
        if previous in ("[", "(", ",") and _declares_names(cursor):
            return []
    if statement[:1] == ["toplevel"]:
        return _top_level(analysis, cursor.anchor, anywhere=True)
    scope = analysis.scope_at(cursor.anchor)
    if statement[:1] in (["importbyvalue"], ["importbyref"]):
        return _variables(analysis, scope.outer or scope, cursor.anchor)
    if statement and previous in OPERAND_ENDS and not _begins_line(cursor):
        return _keywords(_AFTER_OPERAND | ({"on"} if statement[0] in ("print", "println") else set()))
    builtins = (Suggestion(name, "built-in") for name in REGISTRY.names_as_typed(cursor.word))
    # An editor asks at the first letter, and then filters by itself.
    others = (
        Suggestion(each.name, "built-in", found_by=word)
        for word, each in other_names(cursor.word[:1], REGISTRY)
    )
    names = [*_variables(analysis, scope, cursor.anchor), *builtins, *others]
    if statement and previous not in OPERAND_ENDS:
        return [*names, *_keywords(_AT_OPERAND), Suggestion("func", "block")]
    blocks = [Suggestion(name, "block") for name in BLOCKS if name != "func"]
    return [*names, *blocks, *_keywords(_AT_STATEMENT | {"true", "false", "not"})]


def _declares_names(cursor: Cursor) -> bool:
    """Whether it stands directly in the brackets of `K[x,y]`, `QQ(a,b)` or `ZZ/(p)(t)`."""
    if cursor.bracket == "[":
        return cursor.statement.count("[") == cursor.statement.count("]") + 1
    return cursor.bracket == "(" and cursor.before_bracket in ("QQ", ")")


def _begins_line(cursor: Cursor) -> bool:
    """Whether the word begins a line. Then the line above has probably just lost its `;`."""
    position = cursor.source.position
    return position(cursor.tokens[-1].start)[0] < position(cursor.offset)[0]


def _fields(analysis: Analysis, cursor: Cursor) -> list[Suggestion]:
    record = _value_ending_at(len(cursor.tokens) - 2, analysis, cursor)
    return [Suggestion(name, "field", fact) for name, fact in (record.fields or {}).items()]


def _value_ending_at(index: int, analysis: Analysis, cursor: Cursor) -> Fact:
    """Of a path such as `R.parts[i]`. The analysis has not seen a dot typed since, but may know R."""
    tokens, keys = cursor.tokens, list[str | None]()
    while index >= 0:
        last = tokens[index]
        if last.end <= cursor.anchor and (known := analysis.records.get(last.end, UNKNOWN)).fields:
            return _part(known, keys)
        if last.kind == "]":
            keys.append(None)
            index = _opener_of(index, tokens) - 1
        elif last.kind == "NAME" and index > 0 and tokens[index - 1].kind == ".":
            keys.append(last.value)
            index -= 2
        else:
            in_sight = _variables(analysis, analysis.scope_at(cursor.anchor), cursor.anchor)
            return _part(next((each.fact for each in in_sight if each.name == last.value), UNKNOWN), keys)
    return UNKNOWN


def _opener_of(index: int, tokens: list[Token]) -> int:
    depth = 0
    while index >= 0 and (depth := depth + {"]": 1, "[": -1}.get(tokens[index].kind, 0)):
        index -= 1
    return index


def _part(fact: Fact, keys: list[str | None]) -> Fact:
    """The keys, from the right, are fields, or None for an item."""
    for key in reversed(keys):
        fact = (fact.item if key is None else (fact.fields or {}).get(key)) or UNKNOWN
    return fact


def _variables(analysis: Analysis, scope: Scope, offset: int) -> Iterator[Suggestion]:
    for each in scope.chain():
        for name, symbol in each.names.items():
            is_indeterminate = symbol.is_declared_indeterminate and not symbol.history
            yield Suggestion(
                name, "indeterminate" if is_indeterminate else "variable", symbol.fact_near(offset)
            )
    if scope.function:
        yield from (
            each for each in _top_level(analysis, offset, anywhere=True) if each.fact.is_surely("FUNCTION")
        )
    else:
        yield from _top_level(analysis, offset, anywhere=False)


def _top_level(analysis: Analysis, offset: int, anywhere: bool) -> Iterator[Suggestion]:
    """A function may be called later, and so may mean what is defined anywhere."""
    here = analysis.ring_at(offset)
    for ring in [here, *(ring for _, ring in analysis.rings[1:] if anywhere)]:
        for name, generator in ring.generators.items():
            if ring is not analysis.rings[0][1] or not _is_assigned(analysis, name, offset):
                yield Suggestion(
                    name, "indeterminate", Fact((INTMAP if generator.indices else RINGELEM).kinds, ring)
                )
    for name, symbol in analysis.top_level.items():
        if symbol.history and (anywhere or symbol.history[0][0] < offset):
            yield Suggestion(name, "variable", symbol.fact_near(offset))


def _is_assigned(analysis: Analysis, name: str, offset: int) -> bool:
    return any(start < offset for start, _ in analysis.top_level[name].history)


def _keywords(words: Iterable[str]) -> list[Suggestion]:
    return [Suggestion(_SPELLINGS.get(word, word), "keyword") for word in sorted(words)]
