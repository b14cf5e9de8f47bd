"""A user's names and strings as LaTeX, for mathematics mode. No character of theirs acts as markup."""

from __future__ import annotations

import re

_SPELT = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau "
    "upsilon varphi chi psi omega epsilon vartheta varpi varrho phi "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = dict(zip("αβγδεζηθικλμνξπρςστυφχψωϵϑϖϱϕΓΔΘΛΞΠΣΥΦΨΩ", _SPELT.split(), strict=True))
# pdfTeX has these only in mathematics mode: in text it stops at Greek, and sets other signs for < > and |.
_MATHEMATICAL = (
    {letter: rf"{{\{name}}}" for letter, name in _GREEK.items()}
    | {letter: rf"\mathrm{{{like}}}" for letter, like in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)}
    | {"\N{MICRO SIGN}": r"{\mu}", "<": "{<}", ">": "{>}", "|": "{|}"}
)
_TEXT_RUN = re.compile(f"[^{''.join(_MATHEMATICAL)}]+|.")
_ESCAPES = str.maketrans(
    {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {character: "\\" + character for character in "#$%&_{}"}
    | dict.fromkeys(map(chr, [*range(32), 127]), " ")  # an empty line would end the formula
)
_NAME = re.compile(r"([^\W\d]\w*)(?:\[(-?[0-9]+(?:,-?[0-9]+)*)\])?")
_NUMBERED = re.compile(r"([^\W\d_]+)_?([0-9]+)")

_LETTER = rf"(?:[A-Za-z0-9]|\\(?:{'|'.join(_GREEK.values())}|ell|hbar)(?![A-Za-z]) ?)"
_STYLE = r"\\(?:hat|bar|tilde|d?dot|vec|overline|math(?:rm|it|bf|cal|bb)|boldsymbol|text(?=\{[A-Za-z]+\}))"
_WORD = rf"(?:{_LETTER}|{_STYLE}\{{{_LETTER}++\}})"
_SCRIPT = rf"(?:{_LETTER}++|\{{(?:{_WORD}|[-+*,() ])++\}})"
_DECORATED = re.compile(rf"{_WORD}++(?:_{_SCRIPT}(?:\^{_SCRIPT}|'*)|(?:\^{_SCRIPT}|'*)(?:_{_SCRIPT})?)")


def text(words: str) -> str:
    runs = _TEXT_RUN.findall(words) or [""]
    return "".join(_MATHEMATICAL.get(run) or rf"\text{{{run.translate(_ESCAPES)}}}" for run in runs)


def symbol(name: str) -> str:
    """x1, x_1 and x[1] have a subscript. What could not name an indeterminate is text."""
    if not (match := _NAME.fullmatch(name)):
        return text(name)
    head, indices = match.groups()
    if indices is None and (numbered := _NUMBERED.fullmatch(head)):
        head, indices = numbered.groups()
    return f"{_head(head)}_{{{indices}}}" if indices else _head(head)


def _head(head: str) -> str:
    if (spelt := _GREEK.get(head, head)) in _GREEK.values():
        return "\\" + spelt
    if len(head) == 1 and head.isascii() and head.isalpha():
        return head
    letters = (c.translate(_ESCAPES) if c.isascii() else text(c) for c in head)
    return rf"\mathit{{{''.join(letters)}}}"


def in_place_of_sympys(name: str) -> str | None:
    r"""SymPy prints a name as markup. That suits omega_0 and \hat{x}_{1}, which give None, but not a&b."""
    if _DECORATED.fullmatch(name):
        return f"{{{name}}}" if "'_" in name else None  # its power would be a second superscript
    return None if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) else symbol(name)
