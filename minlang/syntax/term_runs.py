"""Takes the middle of a long written-out polynomial as one token, which spares a token and a node a factor.

A run is a stretch of plain terms, such as `+ 3*x^2*y[1] - (1/2)*z`, with an operand before it and another
sign after it. So it can stand as one summand, whatever surrounds the sum.
"""

import re
from collections.abc import Iterator

from minlang.syntax.lexer import tokenize
from minlang.syntax.tokens import KEYWORDS, OPERAND_ENDS, Token

_DIVISOR = r"\s*+/\s*+[1-9][0-9]*+"
_INDICES = r"\[\s*+[0-9]{1,9}+(?:\s*+,\s*+[0-9]{1,9}+)*+\s*+\]"
_POWER = rf"[A-Za-z_]\w*+(?:{_INDICES})?+(?:\s*+\^\s*+[0-9]{{1,9}}+)?+"
_FACTOR = rf"(?:[0-9]++|{_POWER}|\(-?[0-9]++(?:{_DIVISOR})?+\))"
_TERM = rf"[+-]\s*+{_FACTOR}(?:\s*+\*\s*+{_FACTOR}|{_DIVISOR})*+\s*+(?=\+|-(?!-))"
_RUN = re.compile(rf"(?:{_TERM}){{1,50000}}+", re.ASCII)
_WORD = re.compile(r"[A-Za-z_]\w*")


def tokens_with_runs(text: str, shortest: int) -> Iterator[Token]:
    """As `tokenize` without comments, but a run of at least `shortest` characters is `+` and TERMS."""
    tokens, previous = tokenize(text, comments=False), ";"
    examined, in_stars = 0, False
    while token := next(tokens, None):
        may_begin = token.kind in ("+", "-") and previous in OPERAND_ENDS and not in_stars
        if may_begin and token.start >= examined and (run := _RUN.match(text, token.start)):
            examined = run.end()
            if examined - token.start >= shortest and not _has_keyword(run[0]):
                yield Token("+", "", token.start, token.start)
                yield Token("TERMS", "", token.start, token.start + len(run[0].rstrip()))
                tokens = tokenize(text, examined, comments=False)
                continue
        previous = token.kind
        in_stars ^= previous == "***"
        yield token


def _has_keyword(run: str) -> bool:
    return any(word.lower() in KEYWORDS for word in set(_WORD.findall(run)))
