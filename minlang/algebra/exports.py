"""An ideal as source for another system."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import count

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, Symbol, prime_field
from minlang.engine.polynomials.integers import common_multiple
from minlang.errors import AlgebraError

# No system reserves such a name, but Macaulay2 labels its input and output i1, o1 and so on.
_SAFE_NAME = re.compile(r"(?![io][0-9])[a-z][0-9]*")


class _Problem:
    """The ideal over a prime field with parameters, under names that are safe everywhere.

    The relations of a quotient ring or an extension field are further generators.
    """

    def __init__(self, ideal: Ideal) -> None:
        ring = ideal.ring
        if ring.is_over_integers or not ring.flat.nvars:
            raise AlgebraError(f"exporting needs a polynomial ring over a field, not {ring}")
        self.characteristic, self.order = ring.characteristic, ring.flat_order
        names = _safe_names(ring.flat_symbols)
        self.indeterminates, self.parameters = names[: ring.flat.nvars], names[ring.flat.nvars :]
        self.notes = [
            f"{new} stands for {ascii(str(old))[1:-1]}"
            for old, new in zip(ring.flat_symbols, names, strict=True)
            if str(old) != new
        ]
        if ring.relations:
            self.notes.append("the last generators are the relations of the ring and its coefficients")
        scalars = prime_field(self.characteristic) if self.characteristic else QQ
        joint = PolynomialRing(scalars, list(map(Symbol, names)))
        polys = [*(g.poly for g in ideal.generators if g), *ring.relations]
        numerators = (f.numerator if ring.parameters else f for f in polys)
        self.generators = [str(_integral(RingElement(joint, f))) for f in numerators]

    def require_characteristic(self, system: str, bits: int) -> None:
        if self.characteristic >> bits:
            raise AlgebraError(f"{system} needs a characteristic below 2^{bits}")

    def listed(self, zero: str) -> str:
        return ",\n  ".join(self.generators or [zero])


def _safe_names(symbols: Sequence[Symbol]) -> list[str]:
    """m[1,2] becomes m12 if that is free, and else one of v1, v2 and so on."""
    taken, names = {str(symbol) for symbol in symbols}, []
    spare = (name for k in count(1) if (name := f"v{k}") not in taken)
    for symbol in symbols:
        name = symbol.head + "".join(map(str, symbol.indices))
        if not _SAFE_NAME.fullmatch(name) or (symbol.indices and name in taken):
            name = next(spare)
        taken.add(name)
        names.append(name)
    return names


def _integral(f: RingElement) -> RingElement:
    return f if f.ring.characteristic else f * common_multiple(c.q for c in f.poly.coeffs())


def _numbers(numbers: Sequence[int]) -> str:
    return ",".join(str(int(n)) for n in numbers)


def _singular(problem: _Problem) -> list[str]:
    problem.require_characteristic("Singular", 31)
    named = {"DegRevLex": "dp", "DegLex": "Dp", "Lex": "lp"}.get(problem.order.name)
    order = named or f"M({','.join(map(_numbers, problem.order.matrix))})"
    field = ",".join([str(problem.characteristic), *problem.parameters])
    return [
        *(f"// {note}" for note in problem.notes),
        f"ring R = ({field}),({','.join(problem.indeterminates)}),{order};",
        f"ideal I =\n  {problem.listed('0')};",
    ]


def _macaulay2(problem: _Problem) -> list[str]:
    problem.require_characteristic("Macaulay2", 63)
    field = f"ZZ/{problem.characteristic}" if problem.characteristic else "QQ"
    if problem.parameters:
        field = f"frac({field}[{','.join(problem.parameters)}])"
    weights = ", ".join(f"Weights => {{{_numbers(row)}}}" for row in problem.order.matrix)
    order = {"DegRevLex": "GRevLex", "DegLex": "GLex", "Lex": "Lex"}.get(problem.order.name, f"{{{weights}}}")
    return [
        *(f"-- {note}" for note in problem.notes),
        f"R = ({field})[{','.join(problem.indeterminates)}, MonomialOrder => {order}];",
        f"I = ideal matrix(R, {{{{\n  {problem.listed('0')}}}}});",
    ]


def _msolve(problem: _Problem) -> list[str]:
    problem.require_characteristic("msolve", 31)
    if problem.parameters:
        raise AlgebraError("msolve has no parameters: give them values, or make them indeterminates")
    generators = ",\n".join(problem.generators or ["0"]).replace(" ", "")
    return [",".join(problem.indeterminates), str(problem.characteristic), generators]


def _cocoa(problem: _Problem) -> list[str]:
    field = f"NewZZmod({problem.characteristic})" if problem.characteristic else "QQ"
    if problem.parameters:
        field = f'NewFractionField(NewPolyRing({field}, "{",".join(problem.parameters)}"))'
    rows = ",".join(f"[{_numbers(row)}]" for row in problem.order.matrix)
    order = "" if problem.order.name == "DegRevLex" else f", matrix([{rows}]), 0"
    generators = ",\n  ".join(f'RingElem(R, "{g}")' for g in problem.generators)
    return [
        *(f"-- {note}" for note in problem.notes),
        f'R := NewPolyRing({field}, "{",".join(problem.indeterminates)}"{order});',
        "use R;",
        f"I := ideal(R, [\n  {generators}]);",
    ]


_WRITERS: dict[str, Callable[[_Problem], list[str]]] = {
    "Singular": _singular,
    "Macaulay2": _macaulay2,
    "msolve": _msolve,
    "CoCoA": _cocoa,
}


def exported(ideal: Ideal, system: str) -> str:
    """It declares a ring R and an ideal I. Each generator is multiplied by its denominator."""
    for name, write in _WRITERS.items():
        if name.lower() == system.lower():
            return "\n".join(write(_Problem(ideal))) + "\n"
    raise AlgebraError(f"cannot export to {system[:40]!r}: the systems are {', '.join(_WRITERS)}")
