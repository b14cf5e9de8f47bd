"""Writes the tokens of a script again, line by line."""

from typing import NamedTuple

from minlang.formatter.spacing import Word, needs_space
from minlang.syntax import Source, Token, parse, tokenize
from minlang.syntax.source import LINE_END
from minlang.syntax.tokens import BEFORE_STATEMENT, BLOCKS, BRACKETS, CLOSERS, DIVIDERS, OPERAND_ENDS

_INDENT = "  "
_DEEPEST = 40
_ENDS = CLOSERS | {")", "]"}
_LEVEL_WITH_OPENER = _ENDS | {*DIVIDERS, "then", "do"}


def format_source(text: str, name: str = "<input>") -> str:
    """The script, laid out. Raises ParseError, which gives the script this name."""
    source = Source(text, name)
    parse(source)
    layout = _Layout(source)
    for token in tokenize(text):
        layout.add(token)
    return layout.finish()


class _Opener(NamedTuple):
    """An open bracket or block, with the indentation of its line. A function's own `(` is `parameters`."""

    kind: str
    level: int


class _Layout:
    def __init__(self, source: Source) -> None:
        self._source = source
        line_end = LINE_END.search(source.text.lstrip()) or LINE_END.search(source.text)
        self._newline = line_end[0] if line_end else "\n"
        self._pieces: list[str] = []
        self._column = 0
        self._level = 0
        self._offset = 0
        self._last_word: Word | None = None
        self._last_kinds = (";", ";")  # comments apart
        self._open: list[_Opener] = []
        self._in_stars = False
        self._in_superscript = False

    def add(self, token: Token) -> None:
        if token.start == token.end:
            self._in_superscript = token.kind == "^"
            self._follow(token.kind)
            return
        word = Word(self._role(token), self._source.text[token.start : token.end].rstrip())
        self._separate(token, word)
        self._write(word.text)
        self._last_word, self._offset, self._in_superscript = word, token.end, False
        if token.kind != "COMMENT":
            self._follow(token.kind)

    def finish(self) -> str:
        return "".join(self._pieces) + self._newline if self._pieces else ""

    def _role(self, token: Token) -> str:
        last = self._last_kinds[-1]
        after_operand = last in OPERAND_ENDS or last == "end" or (last == "***" and not self._in_stars)
        if token.kind in ("+", "-") and not after_operand:
            return "superscript sign" if self._in_superscript else "sign"
        if token.kind in BRACKETS and (after_operand or last in ("func", "record")):
            return "applied bracket"
        return "superscript" if self._in_superscript else token.kind

    def _separate(self, token: Token, word: Word) -> None:
        gap, last = self._source.text[self._offset : token.start], self._last_word
        if last is None:
            return
        breaks = len(LINE_END.findall(gap))
        if breaks or (last.role == "COMMENT" and not last.text.startswith("/*")):
            self._level = self._level_of(token.kind)
            self._write(self._newline * (2 if breaks > 1 else 1) + _INDENT * min(self._level, _DEEPEST))
        elif word.role == "COMMENT" and not word.text.startswith("/*"):
            # Keeping its column keeps a comment in line with its neighbours.
            self._write(" " * max(2, self._source.position(token.start)[1] - 1 - self._column))
        elif bool(gap) if self._in_stars else needs_space(last, word, bool(gap)):
            self._write(" ")

    def _level_of(self, kind: str) -> int:
        """The indentation of a line that begins with a token of this kind."""
        inner = self._open[-1] if self._open else _Opener("block", -1)
        if kind in _LEVEL_WITH_OPENER:
            return inner.level
        continues = inner.kind in BLOCKS and self._last_kinds[-1] not in BEFORE_STATEMENT
        return inner.level + 1 + continues

    def _follow(self, kind: str) -> None:
        """Note what a token opens or closes."""
        before, last = self._last_kinds
        if kind == "(" and (last == "func" or before == "define"):
            self._open.append(_Opener("parameters", self._level))
        elif kind in BLOCKS or kind in BRACKETS:
            self._open.append(_Opener(kind, self._level))
        elif kind in _ENDS and self._open.pop().kind == "parameters":
            kind = "do"  # a body comes next
        elif kind == "***":
            self._in_stars = not self._in_stars
        self._last_kinds = (last, kind)

    def _write(self, text: str) -> None:
        self._pieces.append(text)
        line_start = max(text.rfind("\n"), text.rfind("\r")) + 1
        self._column = len(text) - line_start + (0 if line_start else self._column)
