"""The place where parsing stopped, and what is made of it: a diagnostic, and perhaps a repair."""

import re
from functools import cached_property
from typing import NamedTuple

from minlang.syntax.automaton import Automaton
from minlang.syntax.diagnostics import Diagnostic, Fix
from minlang.syntax.source import LINE_END, Source, Span
from minlang.syntax.tokens import BEFORE_STATEMENT, BLOCKS, Token

_INDENT = re.compile(r"[^\S\r\n]{0,400}")
_QUOTE_WIDTH = 30


class Repair(NamedTuple):
    """Tokens of the given kinds take the place of `removed` tokens, from the one at index `at`."""

    at: int
    removed: int
    kinds: tuple[str, ...] = ()


class Mistake(NamedTuple):
    """Without a repair, the rest of the statement is skipped."""

    diagnostic: Diagnostic
    repair: Repair | None = None


class Site:
    """The automaton has taken `tokens[:index]` and refuses the next. The last token is EOF."""

    def __init__(self, source: Source, tokens: list[Token], index: int, automaton: Automaton) -> None:
        self.source = source
        self.tokens = tokens
        self.index = index
        self.automaton = automaton
        self.accepts = automaton.accepts
        self.previous, self.token, self.following = self.at(index - 1), tokens[index], self.at(index + 1)

    def at(self, index: int) -> Token:
        if index < 0:
            return Token(";", "", self.tokens[0].start, self.tokens[0].start)
        return self.tokens[min(index, len(self.tokens) - 1)]

    @cached_property
    def open_tokens(self) -> list[Token]:
        return self.automaton.open_tokens()

    @property
    def bracket(self) -> Token | None:
        """The innermost open bracket, unless a block has been opened inside it."""
        return self.open_tokens[-1] if self.open_tokens and self.open_tokens[-1].kind not in BLOCKS else None

    @cached_property
    def statement_index(self) -> int:
        """Where the statement, or the header of a block, begins."""
        index = self.index
        while self.at(index - 1).kind not in BEFORE_STATEMENT:
            index -= 1
        return index

    def begins_line(self, index: int) -> bool:
        start = self.at(index).start
        if index > 0:
            return LINE_END.search(self.source.text, self.tokens[index - 1].end, start) is not None
        return self.source.position(start)[1] == len(self._margin(self.at(0))) + 1

    def line(self, token: Token) -> int:
        return self.source.position(token.start)[0]

    def indentation(self, token: Token) -> int:
        """The indentation of the line that holds a token."""
        return len(self._margin(token).expandtabs(4))

    def _margin(self, token: Token) -> str:
        margin = _INDENT.match(self.source.text, self.source.line_starts[self.line(token) - 1])
        return margin[0] if margin else ""

    def spelling(self, token: Token) -> str:
        """A token as it was typed, cut short and made printable."""
        text = self.source.text[token.start : token.end] or token.kind
        text = "".join(c if c.isprintable() else " " for c in text[: _QUOTE_WIDTH + 1])
        return text if len(text) <= _QUOTE_WIDTH else text[:_QUOTE_WIDTH] + "..."

    def quote(self, token: Token) -> str:
        return f"`{self.spelling(token)}`"

    def report(self, token: Token, message: str) -> Mistake:
        return Mistake(Diagnostic(token.span, message))

    def replace(self, index: int, text: str, message: str) -> Mistake:
        """The token at `index` should have been the keyword or operator `text`."""
        token = self.tokens[index]
        before = " " * (text.isalpha() and index > 0 and self.at(index - 1).end == token.start)
        after = " " * (text.isalpha() and self.source.text[token.end : token.end + 1].isalnum())
        fix = Fix(f"Change {self.quote(token)} to `{text}`", token.span, before + text + after)
        return Mistake(Diagnostic(token.span, message, fix), Repair(index, 1, (text,)))

    def insert(self, text: str, message: str, span: Span | None = None) -> Mistake:
        """The keyword or operator `text` is missing after the previous token."""
        gap = Span(self.previous.end, self.previous.end)
        fix = Fix(f"Insert `{text}`", gap, f" {text}" if text.isalpha() else text)
        return Mistake(Diagnostic(span or gap, message, fix), Repair(self.index, 0, (text,)))
