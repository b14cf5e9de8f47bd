"""Whether two neighbours on a line have a space between them."""

from typing import NamedTuple

from minlang.syntax import tokenize

_TIGHT = frozenset({"*", "/", "^", "..", "."})
_NOTHING_BEFORE = _TIGHT | {",", ";", ")", "]", "applied bracket", "superscript", "superscript sign"}
_NOTHING_AFTER = _TIGHT | {"(", "[", "applied bracket", "sign", "superscript sign"}


class Word(NamedTuple):
    """A token as typed. Its role is its kind, but for a unary `sign`, a `superscript`, a `superscript sign`
    and the `applied bracket` of a call or an index."""

    role: str
    text: str


def needs_space(left: Word, right: Word, had_space: bool) -> bool:
    if (left.role, right.role) == ("*", "***"):
        return True
    if "COMMENT" in (left.role, right.role):
        return right.role not in (",", ";", ")", "]") and left.role not in ("(", "[", "applied bracket")
    if left.role == "not" and right.role == "(":
        return had_space
    if right.role in _NOTHING_BEFORE or left.role in _NOTHING_AFTER:
        return had_space and _would_fuse(left.text, right.text)
    return True


def _would_fuse(left: str, right: str) -> bool:
    """As `- -x` would, to a comment."""
    *_, last = (token for token in tokenize(left) if token.start < token.end)
    return all(token.span != last.span for token in tokenize(left + right))
