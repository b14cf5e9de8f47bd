"""An ideal as source for another system, which must be able to hold it: some wrap around in silence.

The bounds are those of Singular 4.3.1, Macaulay2 1.21 and msolve 0.10.1 on a 64-bit machine.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, count

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, Symbol
from minlang.engine import common_multiple, rationals
from minlang.errors import AlgebraError

# No system reserves such a name, but Macaulay2 labels its input and output i1, o1 and so on.
_SAFE_NAME = re.compile(r"(?![io][0-9])[a-z][0-9]*")


class _Problem:
    """The ideal over a prime field with parameters, under names that are safe everywhere.

    The relations of a quotient ring or an extension field are further generators.
    """

    def __init__(self, ideal: Ideal) -> None:
        ring = ideal.ring
        if ring.is_over_integers or not ring.ambient.nvars:
            raise AlgebraError(f"exporting needs a polynomial ring over a field, not {ring}")
        self.characteristic, self.order = ring.characteristic, ring.ambient_order
        names = _safe_names(ring.ambient_symbols)
        self.indeterminates, self.parameters = names[: ring.ambient.nvars], names[ring.ambient.nvars :]
        self.notes = [
            f"{new} stands for {ascii(str(old))[1:-1]}"
            for old, new in zip(ring.ambient_symbols, names, strict=True)
            if str(old) != new
        ]
        if ring.relations:
            self.notes.append("the last generators are the relations of the ring and its coefficients")
        joint = PolynomialRing(ring.prime_field, list(map(Symbol, names)))
        polys = [*(g.poly for g in ideal.generators if g), *ring.relations]
        elements = [_integral(RingElement(joint, ring.ambient.numerator(f))) for f in polys]
        self.generators, self._polys = list(map(str, elements)), [f.poly for f in elements]

    def degrees(self) -> list[int]:
        return [f.total_degree() for f in self._polys]

    def exponents(self, positions: slice) -> list[int]:
        """The highest in each generator. The parameters come after the indeterminates."""
        return [e for f in self._polys for e in f.degrees()[positions]]

    def weights_of_terms(self, rows: Iterable[Sequence[int]]) -> Iterator[int]:
        """The positive and the negative share apart, since a sum may overflow on its way."""
        for row in rows:
            for term in chain.from_iterable(f.monoms() for f in self._polys):
                parts = [weight * e for weight, e in zip(row, term, strict=False)]
                yield sum(part for part in parts if part > 0)
                yield sum(part for part in parts if part < 0)

    def field(self, system: str, prime_field: str, fractions: str | None, bits: int | None = None) -> str:
        """`fractions` is the system's pattern for k(t), which it has for characteristics of so many bits."""
        if not self.parameters:
            return prime_field
        if fractions is None:
            raise AlgebraError(f"{system} has no parameters: give them values, or make them indeterminates")
        if bits is not None:
            _require(system, "parameters to have a characteristic", [self.characteristic], bits)
        return fractions.format(prime_field, ",".join(self.parameters))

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
    return f if f.ring.characteristic else f * common_multiple(c.q for c in rationals(f.poly))


def _numbers(numbers: Sequence[int]) -> str:
    return ",".join(str(int(n)) for n in numbers)


def _require(system: str, what: str, numbers: Iterable[int], bits: int) -> None:
    if any(abs(n) >> bits for n in numbers):
        raise AlgebraError(f"{system} needs {what} below 2^{bits}")


def _require_weights(system: str, problem: _Problem, rows: Sequence[Sequence[int]]) -> None:
    """The system keeps every weight in a C int, and also a term's degree by each of these rows."""
    _require(system, "an ordering with weights", chain.from_iterable(problem.order.weights), 31)
    _require(system, "terms whose weighted degree is", problem.weights_of_terms(rows), 31)


def _singular_bits(exponents: int) -> int:
    """Singular gives each exponent 16 bits, and more where that takes no further word."""
    return 32 if exponents <= 2 else 20 if exponents in (3, 5, 6, 9) else 16


def _singular(problem: _Problem) -> list[str]:
    n, k = len(problem.indeterminates), len(problem.parameters)
    _require("Singular", "a characteristic", [problem.characteristic], 31)
    _require("Singular", "exponents in this ring", problem.exponents(slice(n)), _singular_bits(n) - 1)
    _require(
        "Singular",
        "exponents of these parameters",
        problem.exponents(slice(n, None)),
        min(_singular_bits(k), 31),
    )
    _require_weights("Singular", problem, problem.order.weights[:1])
    named = {"DegRevLex": "dp", "DegLex": "Dp", "Lex": "lp"}.get(problem.order.name)
    order = named or f"M({','.join(map(_numbers, problem.order.matrix))})"
    field = ",".join([str(problem.characteristic), *problem.parameters])
    return [
        *(f"// {note}" for note in problem.notes),
        f"ring R = ({field}),({','.join(problem.indeterminates)}),{order};",
        f"ideal I =\n  {problem.listed('0')};",
    ]


def _macaulay2(problem: _Problem) -> list[str]:
    _require("Macaulay2", "a characteristic", [problem.characteristic], 63)
    _require("Macaulay2", "degrees", problem.degrees(), 31)
    _require_weights("Macaulay2", problem, problem.order.weights)
    field = f"ZZ/{problem.characteristic}" if problem.characteristic else "QQ"
    field = problem.field("Macaulay2", field, "frac({}[{}])", 29)
    weights = ", ".join(f"Weights => {{{_numbers(row)}}}" for row in problem.order.weights)
    order = {"DegRevLex": "GRevLex", "DegLex": "GLex", "Lex": "Lex"}.get(problem.order.name, f"{{{weights}}}")
    return [
        *(f"-- {note}" for note in problem.notes),
        f"R = ({field})[{','.join(problem.indeterminates)}, MonomialOrder => {order}];",
        f"I = ideal matrix(R, {{{{\n  {problem.listed('0')}}}}});",
    ]


def _msolve(problem: _Problem) -> list[str]:
    _require("msolve", "a characteristic", [problem.characteristic], 31)
    field = problem.field("msolve", str(problem.characteristic), None)
    if not problem.generators:
        raise AlgebraError("msolve cannot read the zero ideal")
    _require("msolve", "degrees", problem.degrees(), 16)
    generators = ",\n".join(problem.generators).replace(" ", "")
    return [",".join(problem.indeterminates), field, generators]


def _cocoa(problem: _Problem) -> list[str]:
    field = f"NewZZmod({problem.characteristic})" if problem.characteristic else "QQ"
    field = problem.field("CoCoA", field, 'NewFractionField(NewPolyRing({}, "{}"))')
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
