"""Built-ins for strings, and for values as text."""

from __future__ import annotations

import sys

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.bounds import check_list, check_string
from minlang.runtime.values.latex import latex
from minlang.runtime.values.printing import brief, indented, show
from minlang.runtime.values.types import Value

builtin = Topic("strings").builtin

_DASHES = 31
_SURROGATES = range(0xD800, 0xE000)


@builtin(
    "sprint(value: ANY) -> STRING",
    example='sprint(1/2) + "!";',
    output="1/2!",
    words="Singular: string; Macaulay2: toString",
)
def sprint(value: Value) -> str:
    """What `print` would write, as a string."""
    return show(value)


@builtin(
    "substring(S: STRING, start: INT, length: INT) -> STRING",
    example='substring("minimal", 2, 3);',
    output="ini",
)
def substring(text: str, start: int, length: int) -> str:
    """So many characters of a string, from a position counted from 1; fewer if the string ends first."""
    if start < 1 or length < 0:
        raise EvaluationError("the start must be at least 1, and the length at least 0")
    return text[start - 1 : start - 1 + length]


@builtin("dashes() -> STRING", example="dashes();", output="-" * _DASHES)
def dashes() -> str:
    """A line of dashes, to set parts of the output apart."""
    return "-" * _DASHES


@builtin("ConcatStrings(L: LIST of STRING) -> STRING", example='ConcatStrings(["a", "b"]);', output="ab")
def concat_strings(texts: list[str]) -> str:
    """The strings of a list, joined."""
    check_string(sum(map(len, texts)))
    return "".join(texts)


@builtin("format(value: ANY, width: INT) -> STRING", example='"[" + format(42, 5) + "]";', output="[   42]")
def right_aligned(value: Value, width: int) -> str:
    """What `print` would write, with spaces in front to make up a width."""
    check_string(width)
    return show(value).rjust(max(width, 0))


@builtin(
    "ascii(S: STRING) -> LIST of INT",
    "ascii(code: INT) -> STRING",
    "ascii(codes: LIST of INT) -> STRING",
    example='ascii("A");  ascii([72, 105]);',
    output="[65]\nHi",
)
def character_codes(value: str | int | list[int]) -> str | list[int]:
    """The codes of a string's characters, or the string with the given codes. They are Unicode's."""
    if isinstance(value, str):
        check_list(len(value))
        return list(map(ord, value))
    codes = [value] if isinstance(value, int) else value
    for code in codes:
        if not 0 <= code <= sys.maxunicode or code in _SURROGATES:
            raise EvaluationError(f"no character has the code {brief(code)}")
    return "".join(map(chr, codes))


@builtin("indent(value: ANY, opt levels: INT)", example="indent([x, [y, z]]);", output="[\n  x,\n  [y, z]\n]")
def indent(session: Session, value: Value, levels: int = 1) -> None:
    """Prints a list, a record or an ideal with one item a line, down to so many levels, 1 by default."""
    session.write((value if isinstance(value, str) else indented(value, levels)) + "\n")


@builtin(
    "latex(value: ANY) -> STRING",
    aliases=["LaTeX"],
    example="latex(x^10 - y/2);",
    output=r"x^{10} - \frac{1}{2} y",
    words="Macaulay2: tex",
)
def as_latex(value: Value) -> str:
    """A value as LaTeX, for mathematics mode. A factorisation is a product, a primary decomposition an
    intersection, and the results of Solve and BettiDiagram are tables. It needs amsmath and amssymb, and
    for letters that are neither Latin nor Greek a TeX that knows Unicode."""
    return latex(value)
