"""Writes the tokens of a script again, line by line."""

from dataclasses import dataclass, field

from minlang.formatter.spacing import Word, needs_space
from minlang.syntax import Source, Token, parse, tokenize
from minlang.syntax.source import LINE_END
from minlang.syntax.tokens import BEFORE_STATEMENT, BLOCKS, BRACKETS, CLOSERS, DIVIDERS, OPERAND_ENDS

_INDENT = 2
_DEEPEST = 80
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


@dataclass
class _Opener:
    """An open bracket or block, with the indentation of its line. A function's own `(` is `parameters`."""

    kind: str
    indent: int
    first_item: tuple[int, int] | None = None
    """If it follows on the bracket's line, its column as typed and as written."""


@dataclass
class _CommentColumn:
    """The comments that end neighbouring lines, and were typed in one column."""

    typed: int = -1
    last_line: int = -1
    gaps: list[tuple[int, int]] = field(default_factory=list)
    """For each, the index of the piece before it, and the column where that begins."""


class _Layout:
    def __init__(self, source: Source) -> None:
        self._source = source
        line_end = LINE_END.search(source.text.lstrip()) or LINE_END.search(source.text)
        self._newline = line_end[0] if line_end else "\n"
        self._pieces: list[str] = []
        self._column = 0
        self._indent = 0
        self._comments = _CommentColumn()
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
        is_first_item = self._last_kinds[-1] in BRACKETS and word.role != "COMMENT"
        if is_first_item and not LINE_END.search(self._source.text, self._offset, token.start):
            self._open[-1].first_item = self._typed_column(token), self._column
        self._write(word.text)
        self._last_word, self._offset, self._in_superscript = word, token.end, False
        if token.kind != "COMMENT":
            self._follow(token.kind)

    def finish(self) -> str:
        self._align_comments()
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
        ends_line = word.role == "COMMENT" and not word.text.startswith("/*")
        if ends_line and breaks == 1 and self._continues_comments(token):
            self._write(self._newline)
            self._space_comment(token)
        elif breaks or (last.role == "COMMENT" and not last.text.startswith("/*")):
            self._indent = self._indent_of(token)
            self._write(self._newline * (2 if breaks > 1 else 1) + " " * self._indent)
        elif ends_line:
            self._space_comment(token)
        elif bool(gap) if self._in_stars else needs_space(last, word, bool(gap)):
            self._write(" ")

    def _typed_column(self, token: Token) -> int:
        return self._source.position(token.start)[1] - 1

    def _continues_comments(self, token: Token) -> bool:
        line = self._source.position(token.start)[0]
        return (line, self._typed_column(token)) == (self._comments.last_line + 1, self._comments.typed)

    def _space_comment(self, token: Token) -> None:
        if not self._continues_comments(token):
            self._align_comments()
            self._comments = _CommentColumn(self._typed_column(token))
        self._comments.last_line = self._source.position(token.start)[0]
        self._comments.gaps.append((len(self._pieces), self._column))
        self._write("")

    def _align_comments(self) -> None:
        """They keep their column, unless the code has grown into it."""
        column = max([self._comments.typed, *(start + 2 for _, start in self._comments.gaps)])
        for index, start in self._comments.gaps:
            self._pieces[index] = " " * (column - start)

    def _indent_of(self, token: Token) -> int:
        """The indentation of a line that begins with this token."""
        inner = self._open[-1] if self._open else _Opener("block", -_INDENT)
        if token.kind in _LEVEL_WITH_OPENER:
            return inner.indent
        if inner.first_item and inner.first_item[0] == self._typed_column(token):
            return inner.first_item[1]
        continues = inner.kind in BLOCKS and self._last_kinds[-1] not in BEFORE_STATEMENT
        return min(inner.indent + _INDENT * (1 + continues), max(_DEEPEST, inner.indent))

    def _follow(self, kind: str) -> None:
        """Note what a token opens or closes."""
        before, last = self._last_kinds
        if kind == "(" and (last == "func" or before == "define"):
            self._open.append(_Opener("parameters", self._indent))
        elif kind in BLOCKS or kind in BRACKETS:
            self._open.append(_Opener(kind, self._indent))
        elif kind in _ENDS and self._open.pop().kind == "parameters":
            kind = "do"  # a body comes next
        elif kind == "***":
            self._in_stars = not self._in_stars
        self._last_kinds = (last, kind)

    def _write(self, text: str) -> None:
        self._pieces.append(text)
        line_start = max(text.rfind("\n"), text.rfind("\r")) + 1
        self._column = len(text) - line_start + (0 if line_start else self._column)
