"""The comment that describes a user's function."""

from minlang.analysis.symbols import UserFunction
from minlang.syntax import Source, tokenize

_LINE_COMMENT = ("--", "//")


def comment_of(function: UserFunction) -> str:
    """The comment directly above its definition, or else the one that opens its body."""
    return _above(function.source, function.start) or _opening(function)


def _above(source: Source, start: int) -> str:
    number, column = source.position(start)
    if source.line(number)[: column - 1].strip():
        return ""
    if number > 1 and source.line(number - 1).rstrip().endswith("*/"):
        opening = source.text.rfind("/*", 0, start)
        return _content(source.text[opening:start].strip()) if opening >= 0 else ""
    first = number
    while first > 1 and source.line(first - 1).lstrip().startswith(_LINE_COMMENT):
        first -= 1
    return "\n".join(_content(source.line(each).strip()) for each in range(first, number)).strip()


def _opening(function: UserFunction) -> str:
    node = function.node
    header = function.source.text[node.start : node.body[0].start if node.body else node.end]
    return "\n".join(_content(token.value) for token in tokenize(header) if token.kind == "COMMENT").strip()


def _content(comment: str) -> str:
    if comment.startswith("/*"):
        return "\n".join(line.strip().lstrip("*").strip() for line in comment[2:-2].splitlines()).strip()
    return comment.lstrip(comment[0]).strip()
