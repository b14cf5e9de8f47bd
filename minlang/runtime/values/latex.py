"""Values as LaTeX, for mathematics mode."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from minlang.algebra.rings import QQ, ZZ, FractionField, GaloisField, PolynomialRing, QuotientRing, Ring
from minlang.runtime.values.latex_names import symbol, text
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import SCALARS, Decomposition, Record, Table, Value, type_name

_ATOM = r"\([^()/]*+\)|(?:[\w^]|\[[-\d,]+\])++"
_PIECE = re.compile(
    rf"(?P<bracket>\()?(?P<above>{_ATOM})/(?P<below>{_ATOM})(?(bracket)\))"
    r"|\^(?:(?P<exponent>\d+)|\((?P<negative>-\d+)\))|(?P<times>\*(?=\d))|\*|(?P<number>\d+)"
    r"|(?P<name>[^\W\d]\w*(?:\[[-\d,]+\])?)"
)
_FACTORISATION = {"RemainingFactor", "factors", "multiplicities"}
_WORDS = ("multiplicity", "real", "where", "yes", "no")
_PMATRIX_COLUMNS = 10  # amsmath takes no more


def latex(value: Value) -> str:
    typeset = TYPESETTERS.get(type_name(value))
    return typeset(value) if typeset else text(show(value))


def _list(items: list[Value]) -> str:
    if isinstance(items, Table) and items.text != "[]":
        return _table(items.text)
    if isinstance(items, Decomposition):
        return r" \cap ".join(map(latex, items)) or _span([1])
    return rf"\left[ {_listed(items)} \right]"


def array(columns: str, *blocks: list[list[str]]) -> str:
    """With a rule between the blocks of rows."""
    body = r" \\ \hline ".join(r" \\ ".join(map(" & ".join, rows)) for rows in blocks)
    return rf"\begin{{array}}{{{columns}}} {body} \end{{array}}"


def _table(printed: str) -> str:
    printed, _, provided = printed.partition("\nprovided ")
    if provided:
        return rf"{_table(printed)} \quad {text('provided')}\ " + _formula(provided).replace("<>", r"\ne")
    if printed == "[]":
        return _list([])
    heading, *rows = (re.split(r" {3,}", line.strip()) for line in printed.splitlines())
    count = len(heading) - heading[::-1].index("multiplicity") - 1  # of the coordinates

    def cells(row: list[str]) -> list[str]:
        return [text(cell) if k >= count and cell in _WORDS else value(cell) for k, cell in enumerate(row)]

    def value(cell: str) -> str:
        long_fraction = re.fullmatch(r"(-?\d+/\d+) \((\S+)\)", cell)
        return r" \approx ".join(map(_formula, long_fraction.groups() if long_fraction else [cell]))

    return array("r" * count + "|" + "c" * (len(heading) - count), [cells(heading)], list(map(cells, rows)))


def _record(record: Record) -> str:
    if record.keys() == _FACTORISATION and (product := _factorisation(record)):
        return product
    if {name: type_name(value) for name, value in record.items()} == {"Diagram": "MAT", "FirstShift": "INT"}:
        return betti_diagram(record["FirstShift"], record["Diagram"].rows)
    entries = [f"{text(name)} = {latex(record[name])}" for name in sorted(record)]
    return rf"\left\{{ {', '.join(entries)} \right\}}"


def _factorisation(record: Record) -> str | None:
    """A factorisation as a product; None for a record that only has the fields of one."""
    constant, factors, counts = (record[name] for name in sorted(_FACTORISATION))
    if not (isinstance(factors, list) and isinstance(counts, list) and len(factors) == len(counts)):
        return None
    if any(type(n) is not int for n in counts) or any(
        type_name(f) not in SCALARS for f in [constant, *factors]
    ):
        return None

    def bracketed(f: Value, unless: str) -> str:
        return latex(f) if re.fullmatch(unless, show(f)) else rf"\left( {latex(f)} \right)"

    powers = [
        bracketed(f, r"[\w\[\],]+") + _exponent(show(n)) * (n != 1)
        for f, n in zip(factors, counts, strict=True)
    ]
    if not powers:
        return latex(constant)
    if counts == [1] and show(constant) == "1":
        return latex(factors[0])
    times = r" \cdot " if any(show(f)[0].isdigit() and " " not in show(f) for f in factors) else " "
    scale = {"1": "", "-1": "-"}.get(show(constant), bracketed(constant, r"\S+") + times)
    return scale + times.join(powers)


def _span(generators: Iterable[Value]) -> str:
    return rf"\left\langle {_listed(list(generators) or [0])} \right\rangle"


def _matrix(rows: Iterable[Iterable[Value]]) -> str:
    cells = [list(map(latex, row)) for row in rows]
    if not any(cells):
        return r"\left( \; \right)"  # an empty pmatrix has its brackets the wrong way round
    if len(cells[0]) > _PMATRIX_COLUMNS:
        return rf"\left( {array('c' * len(cells[0]), cells)} \right)"
    body = r" \\ ".join(map(" & ".join, cells))
    return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


def _module(module: Value) -> str:
    if module is not module.free:
        return _span(module.generators)
    ring = _ring_as_operand(module.ring)
    runs = [(shift, len(list(run))) for shift, run in groupby(module.shifts)]
    summands = (
        ring + f"({_listed([-d for d in shift])})" * any(shift) + _exponent(str(count)) * (count > 1)
        for shift, count in runs
    )
    return r" \oplus ".join(summands) or "0"


def _series(series: Value) -> str:
    top, factors = series.texts()
    return (
        rf"\frac{{{_formula(top)}}}{{{_formula(' '.join(factors))}}}" if series.denominator else _formula(top)
    )


def _function(function: Value) -> str:
    values, start = function.first_values()
    cases = [f"{latex(value)} & t = {d}" for d, value in values.items()]
    body = r" \\ ".join([*cases, rf"{latex(function.series.polynomial())} & t \geq {start}"])
    return rf"H(t) = \begin{{cases}} {body} \end{{cases}}"


def betti_diagram(first: int, rows: Sequence[Sequence[Value]]) -> str:
    totals = list(map(sum, zip(*rows, strict=True)))
    body = [[latex(r), *(latex(n) if n else "-" for n in row)] for r, row in enumerate(rows, first)]
    heading, foot = ["", *map(str, range(len(totals)))], [text("total"), *map(latex, totals)]
    return array("r|" + "r" * len(totals), [heading], body, [foot])


def _listed(items: list[Value]) -> str:
    return ", ".join([latex(item) for item in items])


def _ring(ring: Ring) -> str:
    if ring is QQ or ring is ZZ:
        return rf"\mathbb{{{str(ring)[0]}}}"
    if isinstance(ring, GaloisField):
        return rf"\mathbb{{F}}_{{{show(ring.size)}}}"
    if isinstance(ring, QuotientRing):
        return f"{_ring(ring.base)} / {_span(ring.ideal.generators)}"
    if isinstance(ring, PolynomialRing):
        return f"{_ring_as_operand(ring.base)}[{_formula(', '.join(map(str, ring.symbols)))}]"
    if isinstance(ring, FractionField):
        constants = _ring(QQ if ring.constants is ZZ else ring.constants)
        return f"{constants}({_formula(', '.join(map(str, ring.parameters)))})"
    return rf"\mathbb{{F}}_{{{show(ring.characteristic)}}}"


def _ring_as_operand(ring: Ring) -> str:
    return rf"\left( {_ring(ring)} \right)" if type(ring) is QuotientRing else _ring(ring)


def _formula(printed: str) -> str:
    """From the printed form, so that the terms stand in the same order."""
    return _PIECE.sub(_piece, printed)


def _piece(match: re.Match[str]) -> str:
    if match["above"]:
        above, below = (_formula(match[part].strip("()")) for part in ("above", "below"))
        return rf"\frac{{{above}}}{{{below}}}"
    if exponent := match["exponent"] or match["negative"]:
        return _exponent(exponent)
    if match["times"]:
        return r" \cdot "
    return symbol(match["name"]) if match["name"] else match["number"] or " "


def _exponent(digits: str) -> str:
    return f"^{digits}" if len(digits) == 1 else f"^{{{digits}}}"


TYPESETTERS: dict[str, Callable[[Value], str]] = {
    **dict.fromkeys(SCALARS, lambda scalar: _formula(show(scalar))),
    "LIST": _list,
    "RECORD": _record,
    "RING": _ring,
    "IDEAL": lambda ideal: _span(ideal.generators),
    "MAT": lambda matrix: _matrix(matrix.rows),
    "MODULE": _module,
    "MODULEELEM": lambda vector: _matrix([f] for f in vector.components),
    "HILBERTSERIES": _series,
    "HILBERTFN": _function,
}
