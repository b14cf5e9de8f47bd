"""Parsing that stops at the first mistake."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, takewhile
from typing import Any

from minlang.syntax import tree
from minlang.syntax.automaton import Automaton
from minlang.syntax.decoding import check_size
from minlang.syntax.diagnostics import Diagnostic, ParseError
from minlang.syntax.lexer import tokenize
from minlang.syntax.nesting import too_deep
from minlang.syntax.source import Source, Span
from minlang.syntax.tokens import Token

_LONG_RUN = 2_000  # characters


def parse(source: Source, *, forgive_last_semicolon: bool = False, keep_terms: bool = False) -> tree.Program:
    """A whole script. With `keep_terms`, long polynomials have `Terms` nodes. Raises ParseError."""
    return tree.Program(0, len(source.text), _parse(source, "program", forgive_last_semicolon, keep_terms))


def parse_within(source: Source, span: Span) -> tree.Expression:
    """The tree of a `Terms` node or of a factor in one, which is known to be well formed."""
    automaton = Automaton("expressions")
    with collector_paused():
        tokens = takewhile(lambda token: token.start < span.end, tokenize(source.text, span.start))
        automaton.feed(chain(tokens, [Token("EOF", "", span.end, span.end)]))
    expression: tree.Expression = automaton.result[0]
    return expression


def parse_expressions(source: Source, *, keep_terms: bool = False) -> list[tree.Expression]:
    """One or more expressions with commas between them, such as `x+1, y^2`. Raises ParseError."""
    return _parse(source, "expressions", False, keep_terms)


def is_unfinished(text: str) -> bool:
    """Whether a text is right so far but needs more than a last `;`."""
    tokens = list(tokenize(text, comments=False))
    automaton = Automaton("program")
    taken = automaton.feed(tokens)
    if taken < len(tokens):
        return tokens[taken].kind == "INVALID" and tokens[taken].value.startswith(("/*", '"""'))
    return bool(automaton.open_tokens()) or not automaton.accepts(";")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Looking for cycles while a tree or its code grows would double the time."""
    was_enabled = gc.isenabled()
    try:
        if was_enabled:  # if not, another thread may be about to enable it for good
            gc.disable()
        yield
    finally:
        if was_enabled:
            gc.enable()


def _parse(source: Source, start: str, forgive: bool, keep_terms: bool = False) -> list[Any]:
    check_size(len(source.text), source.name)
    try:
        with collector_paused():
            nodes = _try_parse(source, start, _tokens(source, forgive, keep_terms))
            diagnostic = _first_mistake(source, start, forgive) if nodes is None else None
            diagnostic = diagnostic or next(filter(None, map(too_deep, nodes or [])), None)
    except MemoryError:
        nodes, diagnostic = None, None
    if nodes is None or diagnostic:
        raise ParseError(
            source, diagnostic or Diagnostic(Span(0, 0), "not enough memory to read this script")
        )
    return nodes


def _tokens(source: Source, forgive: bool, keep_terms: bool = False) -> Iterator[Token]:
    tokens = tokenize(source.text, comments=False)
    if keep_terms and len(source.text) > _LONG_RUN:
        from minlang.syntax.term_runs import tokens_with_runs

        tokens = tokens_with_runs(source.text, _LONG_RUN)
    last = Token(";", "", 0, 0)
    for last in tokens:
        yield last
    if forgive:
        yield Token(";", "", last.end, last.end)


def _try_parse(source: Source, start: str, tokens: Iterator[Token]) -> list[Any] | None:
    """The common case keeps no tokens and needs none of the error messages."""
    automaton, end = Automaton(start), len(source.text)
    automaton.feed(chain(tokens, [Token("EOF", "", end, end)]))
    if not automaton.is_done:
        return None
    if automaton.builder.diagnostics:
        raise ParseError(source, min(automaton.builder.diagnostics, key=lambda each: each.span.start))
    return list(automaton.result)


def _first_mistake(source: Source, start: str, forgive: bool) -> Diagnostic:
    from minlang.syntax.recovery import Recovery

    return Recovery(source, _tokens(source, forgive), len(source.text), start).first_mistake()
