"""Values as LaTeX, for mathematics mode."""

from __future__ import annotations

import re

from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import QQ, ZZ, GaloisField, PolynomialRing, QuotientRing, Ring
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value, type_name

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
)
_PIECE = re.compile(
    r"\((?P<bracketed>\d+/\d+)\)|(?P<fraction>\d+/\d+)|\^(?P<exponent>\d+)|\*"
    r"|(?P<head>[^\W\d]\w*)(?:\[(?P<indices>[-\d,]+)\])?"
)
_TEXT_ESCAPES = str.maketrans(
    {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {character: "\\" + character for character in "#$%&_{}"}
)


def latex(value: Value) -> str:
    if type_name(value) in ("INT", "RAT", "RINGELEM"):
        return _formula(show(value))
    if isinstance(value, list):
        return rf"\left[ {_listed(value)} \right]"
    if isinstance(value, dict):
        entries = [f"{_text(name)} = {latex(value[name])}" for name in sorted(value)]
        return rf"\left\{{ {', '.join(entries)} \right\}}"
    if isinstance(value, Ideal):
        return rf"\left\langle {_listed(list(value.generators) or [0])} \right\rangle"
    if isinstance(value, Matrix):
        rows = r" \\ ".join(" & ".join(map(latex, row)) for row in value.rows)
        return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"
    return _ring(value) if isinstance(value, Ring) else _text(show(value))


def _listed(items: list[Value]) -> str:
    return ", ".join([latex(item) for item in items])


def _text(text: str) -> str:
    return rf"\text{{{text.translate(_TEXT_ESCAPES)}}}"


def _ring(ring: Ring) -> str:
    if ring is QQ or ring is ZZ:
        return rf"\mathbb{{{str(ring)[0]}}}"
    if isinstance(ring, GaloisField):
        return rf"\mathbb{{F}}_{{{show(ring.size)}}}"
    if isinstance(ring, QuotientRing):
        return f"{_ring(ring.base)} / {latex(ring.ideal)}"
    if isinstance(ring, PolynomialRing):
        base = rf"\left( {_ring(ring.base)} \right)" if type(ring.base) is QuotientRing else _ring(ring.base)
        return f"{base}[{_formula(', '.join(map(str, ring.symbols)))}]"
    return rf"\mathbb{{F}}_{{{show(ring.characteristic)}}}"


def _formula(printed: str) -> str:
    """From the printed form, so that the terms stand in the same order."""
    return _PIECE.sub(_piece, printed)


def _piece(match: re.Match[str]) -> str:
    if fraction := match["bracketed"] or match["fraction"]:
        above, below = fraction.split("/")
        return rf"\frac{{{above}}}{{{below}}}"
    if exponent := match["exponent"]:
        return f"^{exponent}" if len(exponent) == 1 else f"^{{{exponent}}}"
    return _symbol(match["head"], match["indices"]) if match["head"] else " "


def _symbol(head: str, indices: str | None) -> str:
    if indices is None and (numbered := re.fullmatch(r"([^\W\d_]+)_?(\d+)", head)):
        head, indices = numbered.groups()
    if _GREEK.fullmatch(head):
        head = "\\" + head
    elif len(head) > 1:
        head = rf"\mathit{{{head.translate(_TEXT_ESCAPES)}}}"
    return f"{head}_{{{indices}}}" if indices else head
