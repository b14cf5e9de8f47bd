"""From text to tokens, in linear time. What is no token comes out as INVALID, so nothing is raised."""

import re
import unicodedata
from collections.abc import Iterator

from minlang.syntax.tokens import (
    BEFORE_STATEMENT,
    BLOCKS,
    KEYWORDS,
    OPERAND_ENDS,
    OPERATORS,
    SOFT_KEYWORDS,
    Token,
)

# What typeset text has in place of our operators.
_TYPESET = dict.fromkeys("−–‐‑‒", "-") | dict.fromkeys("×·⋅∙∗", "*") | dict.fromkeys("⁄∕", "/")
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FROM_SUPERSCRIPT = str.maketrans(_SUPERSCRIPTS, "0123456789")
_NUMBER_SETS = {"ℚ": "QQ", "ℤ": "ZZ"}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "a": "\a", "\\": "\\", "'": "'"} | dict.fromkeys('"“”', '"')

_OPERATOR = "|".join(map(re.escape, sorted(OPERATORS, key=lambda operator: (-len(operator), operator))))
_TOKEN = re.compile(
    rf"""[\s\u200b\u2060\ufeff]*+(?:
      (?P<word>     [A-Za-z_][A-Za-z0-9_]*+ (?![^\x00-\x7f]) )
    | (?P<DECIMAL>  [0-9]++ \. (?: [0-9]++ | (?![.\w]) ) )
    | (?P<INTEGER>  [0-9]++ )
    | (?P<COMMENT>  (?: -- | // | (?:\A|(?<=\A\ufeff))\#! ) [^\r\n\u2028\u2029]*+ | /\* .*? \*/ )
    | (?P<INVALID>  /\*.*+ | \*\*(?!\*) | [=!+\-*/]= | =[<>] | && | \|\| | \#[^\r\n]*+
                  | ['‘] [^'‘’\r\n]*+ ['’] )
    | (?P<operator> {_OPERATOR} )
    | (?P<long>     "{{3}} .*? "{{3}} )
    | (?P<STRING>   (?!"{{3}}) (?: " (?:[^"\\\r\n]++|\\[^\r\n])*+ "
                               | ["“”„] (?:[^"“”\\\r\n]++|\\[^\r\n])*+ ["“”] ) )
    | (?P<unclosed> "{{3}}.*+ | ["“”„][^\r\n]*+ )
    | (?P<HELP>     \?++ (?: (?!--|//|/\*) [^;\r\n] )*+ )
    | (?P<exponent> [⁺⁻]? [{_SUPERSCRIPTS}]++ )
    | (?P<other>    . )
    | (?P<EOF>      \Z )
    )""",
    re.VERBOSE | re.DOTALL,
)
# What must stand before and after a soft keyword for it to be one.
_SOFT_CONTEXTS = {
    "record": (None, re.compile(r"\s*+\[")),
    "var": ({"(", ","}, re.compile(r"\s++(?!(?i:in|isin|and|or)\b)[^\W\d]")),
    "end": (BEFORE_STATEMENT | OPERAND_ENDS, re.compile(r"\s*+[;,)]")),
}
_ASSIGNED = re.compile(r"\s*+:=")
_POWER_OF_TEN = re.compile(r"\.?[eE]([-+−]?[0-9]++)")
_BEFORE_ON = OPERAND_ENDS | {"print", "println", "***"}
_END_STATEMENT = frozenset(BLOCKS.values()) - {"endfunc"}


def tokenize(text: str, start: int = 0, *, comments: bool = True) -> Iterator[Token]:
    """The tokens from `start`, which must lie between two statements. There is no EOF token."""
    previous = Token(";", ";", start, start)
    in_stars = False
    tokens = _scan(text, start)
    while token := next(tokens, None):
        kind = token.kind
        if kind == "COMMENT":
            if comments:
                yield token
            continue
        if kind in KEYWORDS and not _is_keyword_here(token, previous, text):
            token.kind = "NAME"
        if in_stars:
            in_stars = kind not in ("***", ";")
            for piece in _split_factors(token, text):
                if _implies_product(previous, piece):
                    yield Token("*", "", piece.start, piece.start)
                yield (previous := piece)
            continue
        in_stars = kind == "***"
        if kind in ("INTEGER", "DECIMAL") and (power := _POWER_OF_TEN.match(text, token.end)):
            token = Token("DECIMAL", f"{token.value}e{power[1].replace('−', '-')}", token.start, power.end())
            tokens = _scan(text, token.end)
        elif kind == "NAME" and previous.kind in _BEFORE_ON and _is_on(token, text):
            token.kind = "ON"
        yield (previous := token)
        if token.kind in _END_STATEMENT and _kind_after(token, text) != ";":
            yield (previous := Token(";", "", token.end, token.end))


def _kind_after(token: Token, text: str) -> str:
    return next((each.kind for each in _scan(text, token.end) if each.kind != "COMMENT"), "EOF")


def _is_on(token: Token, text: str) -> bool:
    """A variable called `on` is never followed by another operand."""
    return token.value.lower() == "on" and _kind_after(token, text) in ("NAME", "STRING")


def _scan(text: str, position: int) -> Iterator[Token]:
    while (match := _TOKEN.match(text, position)) and (group := match.lastgroup or "EOF") != "EOF":
        start, position = match.span(group)
        value = text[start:position]
        if group == "operator":
            yield Token(value, value, start, position)
        elif group == "word":
            lower = value.lower()
            yield Token(lower if lower in KEYWORDS else "NAME", value, start, position)
        elif group.isupper() and group not in ("STRING", "HELP"):
            yield Token(group, value, start, position)
        else:
            tokens = _rare_tokens(group, text, start, position)
            position = tokens[-1].end
            yield from tokens


def _rare_tokens(group: str, text: str, start: int, end: int) -> list[Token]:
    value = text[start:end]
    match group:
        case "STRING":
            return [Token("STRING", _unescape(value[1:-1]), start, end)]
        case "long":
            return [Token("STRING", _unescape(re.sub(r"\r\n?", "\n", value[3:-3])), start, end)]
        case "HELP":
            return [Token("HELP", value.lstrip("?").strip(), start, start + len(value.rstrip()))]
        case "exponent":
            return _exponent(value, start)
        case "other" if value in _TYPESET:
            return [Token(_TYPESET[value], value, start, end)]
        case "other" if value.isidentifier():
            return [_unicode_word(text, start)]
    return [Token("INVALID", value, start, end)]


def _unescape(content: str) -> str:
    """An unknown escape stays as it is, which suits LaTeX and Windows paths."""

    def meaning(escape: re.Match[str]) -> str:
        return chr(int(escape[1], 16)) if escape[1] else _ESCAPES.get(escape[2], escape[0])

    return re.sub(r"\\(?:x([0-9A-Fa-f]{2})|(.))", meaning, content) if "\\" in content else content


def _exponent(value: str, start: int) -> list[Token]:
    digits = value.lstrip("⁺⁻")
    end = start + len(value)
    sign = [Token("-" if value[0] == "⁻" else "+", value[0], start, start + 1)] if digits != value else []
    number = Token("INTEGER", digits.translate(_FROM_SUPERSCRIPT), end - len(digits), end)
    return [Token("^", "", start, start), *sign, number]


def _unicode_word(text: str, start: int) -> Token:
    """Names are compared in NFKC, as Python's are: `é` has one spelling, and `𝑥₁` is `x1`."""
    end = start + 1
    while end < len(text) and _continues_name(text[end]):
        end += 1
    word = text[start:end]
    word = _NUMBER_SETS.get(word) or unicodedata.normalize("NFKC", word)
    return Token(word.lower() if word.lower() in KEYWORDS else "NAME", word, start, end)


def _continues_name(character: str) -> bool:
    return ("a" + character).isidentifier() and character not in _TYPESET or "₀" <= character <= "₉"


def _is_keyword_here(token: Token, previous: Token, text: str) -> bool:
    """Any word may name a record's field, and the soft keywords may name anything."""
    if previous.kind == "." and previous.end == token.start:
        return False
    if previous.kind in ("[", ",") and _ASSIGNED.match(text, token.end):
        return False
    if token.kind not in SOFT_KEYWORDS:
        return True
    before, after = _SOFT_CONTEXTS[token.kind]
    return (before is None or previous.kind in before) and after.match(text, token.end) is not None


def _split_factors(token: Token, text: str) -> list[Token]:
    """Between `***`, `xy2z` is x, y2 and z. A word with a capital first, or `ideal`, stays whole."""
    word = text[token.start : token.end]
    if token.kind != "NAME" or not word[0].islower() or word == "ideal":
        return [token]
    pieces = []
    for letter in re.finditer(r".[\d_\W₀-₉]*", word):
        name = unicodedata.normalize("NFKC", letter[0])
        pieces.append(Token("NAME", name, token.start + letter.start(), token.start + letter.end()))
    return pieces


def _implies_product(previous: Token, token: Token) -> bool:
    if token.kind == "(" and previous.kind == "NAME":
        return previous.value[0].islower() and previous.value != "ideal"
    if token.kind in ("INTEGER", "DECIMAL"):
        return previous.kind in (")", "]")
    return previous.kind in OPERAND_ENDS and token.kind in ("NAME", "(")
