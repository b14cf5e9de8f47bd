"""Folding of blocks, brackets and comments. A closing word on a line of its own stays in view."""

from collections.abc import Iterator

from lsprotocol import types

from minlang.syntax import Source, Token, tokenize
from minlang.syntax.tokens import BLOCKS, BRACKETS, CLOSERS, DIVIDERS
from minlang_lsp.server import Server


def register(server: Server) -> None:
    server.feature(types.TEXT_DOCUMENT_FOLDING_RANGE)(folding_ranges)


def folding_ranges(ls: Server, params: types.FoldingRangeParams) -> list[types.FoldingRange]:
    source = ls.documents.get(params.text_document.uri).source
    tokens = list(tokenize(source.text))
    comments = (
        types.FoldingRange(*lines, kind=types.FoldingRangeKind.Comment) for lines in _comments(source, tokens)
    )
    found = [*(types.FoldingRange(*lines) for lines in _blocks(source, tokens)), *comments]
    by_start = {each.start_line: each for each in found if each.start_line < each.end_line}
    return [by_start[line] for line in sorted(by_start)]


def _line(source: Source, offset: int) -> int:
    return source.position(offset)[0] - 1


def _blocks(source: Source, tokens: list[Token]) -> Iterator[tuple[int, int]]:
    blocks: list[Token] = []
    brackets: list[Token] = []
    for index, token in enumerate(tokens):
        kind = token.kind
        pending = blocks if kind.isalpha() else brackets
        if pending and (kind in CLOSERS or kind in DIVIDERS or kind in (")", "]")):
            line = _line(source, token.start)
            yield _line(source, pending.pop().start), line - (_line(source, tokens[index - 1].end) < line)
        if kind in BLOCKS or kind in DIVIDERS or kind in BRACKETS:
            pending.append(token)


def _comments(source: Source, tokens: list[Token]) -> Iterator[tuple[int, int]]:
    """Runs of comments that have their lines to themselves."""
    first, last = 0, -2
    for index, token in enumerate(tokens):
        if token.kind == "COMMENT":
            line = _line(source, token.start)
            if index == 0 or _line(source, tokens[index - 1].end) < line:
                first, last = first if line == last + 1 else line, _line(source, token.end)
                yield first, last
