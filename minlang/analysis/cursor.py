"""What is being typed at an offset. It is read from the tokens, since half-typed code has no sound tree."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

from minlang.analysis.result import Analysis
from minlang.syntax import KEYWORDS, Source, Token, tokenize
from minlang.syntax.tokens import BEFORE_STATEMENT
from minlang.syntax.tolerant import common_prefix_length

_PART_OF_AN_EXPRESSION = re.compile(r"[\w\s.,:=+\-*/^<>()\[\]]{0,200}")
_WORDS = KEYWORDS | {"NAME", "ON"}


def still_serves(analysis: Analysis, source: Source, offset: int) -> bool:
    """Whether the text has only been typed in at the offset since, in a way that defines no name above it.

    Completion then need not wait for a new analysis, which reads the whole script.
    """
    old, new = analysis.source.text, source.text
    if not old.endswith(new[offset:]):
        return False
    old_end = len(old) - (len(new) - offset)
    start = common_prefix_length(old[:old_end], new[:offset])
    return all(
        _PART_OF_AN_EXPRESSION.fullmatch(piece)
        and not any(token.kind in (*KEYWORDS, "COMMENT", "INVALID") for token in tokenize(piece))
        for piece in (old[start:old_end], new[start:offset])
    )


@dataclass
class _Level:
    """An open bracket, or the body of a function or of the script."""

    opener: str
    before: list[Token]
    """The last two tokens before the opener."""
    commas: int = 0
    statement: int = 0
    """In a body, the index of the token that begins the current statement."""


class OpenCall(NamedTuple):
    name: Token
    argument: int
    """The position of the argument being typed, from 0."""


class Cursor:
    def __init__(self, analysis: Analysis, offset: int, source: Source | None = None) -> None:
        """`source` is a later text than the analysis read, for which it `still_serves`."""
        self.source = source or analysis.source
        self.offset = offset
        self.anchor = min(offset, common_prefix_length(analysis.source.text, self.source.text))
        """Where the offset lies for the analysis."""
        self.word = ""
        """The part of a name or keyword that lies before the offset."""
        self.in_text = False
        """Whether the offset lies in a comment, a string or a number."""
        self.tokens: list[Token] = []
        """The tokens before the word, from the start of a top-level statement."""
        self._levels = [_Level("func", [])]
        self._read(analysis)

    def _read(self, analysis: Analysis) -> None:
        text, statements = self.source.text, analysis.file.parsed.program.statements
        index = bisect_right(statements, self.anchor, key=lambda statement: statement.start)
        for token in tokenize(text, statements[index - 1].start if index else 0):
            if token.start >= self.offset:
                break
            if token.end >= self.offset and token.kind in _WORDS:
                self.word = text[token.start : self.offset]
            elif token.end >= self.offset and _is_text(token, self.offset, text):
                self.in_text = True
            elif token.kind != "COMMENT":
                self._take(token)

    def _take(self, token: Token) -> None:
        levels, kind = self._levels, token.kind
        if kind in ("(", "[", "func"):
            levels.append(_Level(kind, self.tokens[-2:], statement=len(self.tokens) + 1))
        elif kind == ",":
            levels[-1].commas += 1
        elif kind in (")", "]") and levels[-1].opener != "func":
            closed = levels.pop()
            if _opens_parameters(closed):
                levels[-1].statement = len(self.tokens) + 1
        elif kind in BEFORE_STATEMENT or kind == "endfunc":
            while levels[-1].opener != "func":
                levels.pop()
            levels[-1].statement = len(self.tokens) + 1
            if kind == "endfunc" and len(levels) > 1:
                levels.pop()
        self.tokens.append(token)

    @property
    def previous(self) -> str:
        """The kind of the token before the word."""
        return self.tokens[-1].kind if self.tokens else ";"

    @property
    def statement(self) -> list[str]:
        """The kinds of the current statement's tokens so far."""
        body = next(level for level in reversed(self._levels) if level.opener == "func")
        return [token.kind for token in self.tokens[body.statement :]]

    @property
    def bracket(self) -> str | None:
        opener = self._levels[-1].opener
        return None if opener == "func" else opener

    @property
    def before_bracket(self) -> str:
        """The text of the token before the innermost open bracket."""
        return "".join(token.value for token in self._levels[-1].before[-1:])

    @property
    def in_parameters(self) -> bool:
        return _opens_parameters(self._levels[-1])

    @property
    def call(self) -> OpenCall | None:
        """The innermost call whose bracket is open."""
        for level in reversed(self._levels):
            if level.opener == "func" or _opens_parameters(level):
                break
            kinds = [token.kind for token in level.before]
            if level.opener == "(" and kinds[-1:] == ["NAME"] and kinds[0] != ".":
                return OpenCall(level.before[-1], level.commas)
        return None


def _opens_parameters(level: _Level) -> bool:
    kinds = [token.kind for token in level.before]
    return level.opener == "(" and (kinds[-1:] == ["func"] or kinds == ["define", "NAME"])


def _is_text(token: Token, offset: int, text: str) -> bool:
    """The offset lies in the token or at its end."""
    if token.kind == "STRING" or (token.kind == "COMMENT" and text.startswith("/*", token.start)):
        return offset < token.end
    return token.kind in ("COMMENT", "INVALID", "HELP", "INTEGER", "DECIMAL")
