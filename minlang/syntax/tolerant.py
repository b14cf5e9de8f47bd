"""Parsing for editors: it survives mistakes, and after an edit reads only the statements near it."""

from bisect import bisect_left, bisect_right
from itertools import takewhile
from typing import NamedTuple, TypeVar

from minlang.syntax import tree
from minlang.syntax.decoding import check_size
from minlang.syntax.diagnostics import Diagnostic, ParseError
from minlang.syntax.lexer import tokenize
from minlang.syntax.nesting import too_deep
from minlang.syntax.parser import collector_paused
from minlang.syntax.source import Source, Span

SomeNode = TypeVar("SomeNode", bound=tree.Node)


class ParseResult(NamedTuple):
    """`damaged` holds the spans, ends included, where the tree is a guess: findings there are unreliable."""

    source: Source
    program: tree.Program
    diagnostics: list[Diagnostic]
    damaged: list[Span]


def parse_tolerant(source: Source, previous: ParseResult | None = None) -> ParseResult:
    """A tree for any text. With the result for an earlier version it is the same, only faster."""
    size = len(source.text)
    try:
        check_size(size, source.name)
    except ParseError as error:
        return ParseResult(source, tree.Program(0, size, []), [error.diagnostic], [Span(0, size)])
    with collector_paused():
        if previous is None:
            return _parse_region(source, 0, size)
        return (
            previous._replace(source=source)
            if previous.source.text == source.text
            else _reparse(source, previous)
        )


def _parse_region(source: Source, start: int, end: int) -> ParseResult:
    from minlang.syntax.recovery import Recovery

    tokens = takewhile(lambda token: token.end <= end, tokenize(source.text, start, comments=False))
    recovery = Recovery(source, tokens, len(source.text))
    statements = []
    for statement in recovery.run():
        if diagnostic := too_deep(statement):
            recovery.diagnostics.append(diagnostic)
            recovery.damaged.append(statement.span)
        else:
            statements.append(statement)
    diagnostics = sorted(recovery.diagnostics, key=lambda each: each.span)
    return ParseResult(
        source, tree.Program(0, len(source.text), statements), diagnostics, sorted(recovery.damaged)
    )


def _reparse(source: Source, previous: ParseResult) -> ParseResult:
    """Keep the sound statements before and after the edit, and parse what lies between."""
    before, after = _untouched(previous, source.text)
    start, shift = before[-1].end if before else 0, len(source.text) - len(previous.source.text)
    if after:
        # The first statement after the edit is read again: if it comes out as it was, so would the rest.
        guard = Span(after[0].start + shift, after[0].end + shift)
        result = _parse_region(source, start, guard.end)
        statements = result.program.statements
        if (
            statements
            and statements[-1].span == guard
            and all(end < guard.start for _, end in result.damaged)
        ):
            statements[:] = [*before, *statements, *(_shifted(each, shift) for each in after[1:])]
            return result
    result = _parse_region(source, start, len(source.text))
    result.program.statements[:0] = before
    return result


def _untouched(previous: ParseResult, text: str) -> tuple[list[tree.Statement], list[tree.Statement]]:
    """The top-level statements on lines before, and on lines after, the edit and every earlier mistake."""
    old, statements = previous.source, previous.program.statements
    prefix = common_prefix_length(old.text, text)
    suffix = common_prefix_length(old.text[prefix:][::-1], text[prefix:][::-1])
    first = min([prefix, *(span.start for span in previous.damaged)])
    last = max([len(old.text) - suffix, *(span.end for span in previous.damaged)])
    first -= old.position(first)[1] - 1
    low = bisect_left(statements, first, key=lambda statement: statement.end)
    high = bisect_right(statements, old.position(last)[0], key=lambda each: old.position(each.start)[0])
    # One sound statement is read again: it may gain a `;`, and recovery looks back at it. Help has no `;`.
    low = max(0, low - 1)
    while low and any(isinstance(each, tree.Help) for each in statements[low - 1 : low + 1]):
        low -= 1
    while high < len(statements) and isinstance(statements[high], tree.Help):
        high += 1
    return statements[:low], statements[high:]


def common_prefix_length(first: str, second: str) -> int:
    lengths = range(1, min(len(first), len(second)) + 1)
    return bisect_left(lengths, True, key=lambda length: first[:length] != second[:length])


def _shifted(root: SomeNode, shift: int) -> SomeNode:
    """A copy at another offset. Earlier results may still be in use, so their nodes stay as they are."""
    if shift == 0:
        return root
    pending: list[tuple[tree.Node, tree.Node]] = []

    def copy(node: SomeNode) -> SomeNode:
        twin = object.__new__(type(node))
        twin.start, twin.end = node.start + shift, node.end + shift
        pending.append((node, twin))
        return twin

    result = copy(root)
    while pending:
        node, twin = pending.pop()
        for name in node.__match_args__[2:]:
            value = getattr(node, name)
            if isinstance(value, tree.Node):
                value = copy(value)  # type: ignore[arg-type]
            elif type(value) is list and name != "operators":
                value = [copy(item) for item in value]
            setattr(twin, name, value)
    return result
