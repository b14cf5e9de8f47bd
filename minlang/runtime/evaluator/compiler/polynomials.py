"""Long polynomials written out term by term, which are built in one step instead of by arithmetic."""

from __future__ import annotations

import re
from collections.abc import Callable

from flint import fmpq

from minlang.algebra.rings import PolynomialRing, RingElement, estimates
from minlang.runtime.evaluator.compiler.scope import Scope
from minlang.runtime.evaluator.functions import Code, Frame
from minlang.runtime.values.types import Rational, Value
from minlang.syntax import Source, Span, tree
from minlang.syntax.numbers import integer_from_digits
from minlang.syntax.parser import parse_within

_EXPONENT_LIMIT = 2**31

Term = tuple[Rational, list[tuple[int, int]]]
"""A coefficient, and pairs of an atom's number and its exponent."""


class _Irregular(Exception):
    """The sum has a part that is not a number or a power of an atom."""


class _Terms:
    """Reads terms whose atoms, such as `x` and `a[1]`, may turn out to be indeterminates."""

    def __init__(self) -> None:
        self.atoms: list[tree.Node] = []
        self.divisors: set[int] = set()
        self._numbers: dict[object, int] = {}

    def term(self, node: tree.Node, sign: int) -> Term:
        powers: list[tuple[int, int]] = []
        return sign * self._coefficient(node, powers), powers

    def _coefficient(self, node: tree.Node, powers: list[tuple[int, int]]) -> Rational:
        match node:
            case tree.Power(base=base, exponent=tree.Integer(value=n)) if n < _EXPONENT_LIMIT:
                powers.append((self._atom(base), n))
            case tree.Integer():
                return node.value
            case tree.Product():
                return self._product(node, powers)
            case tree.Group():
                return self._coefficient(node.inner, powers)
            case tree.Unary(operator="-"):
                return -self._coefficient(node.operand, powers)
            case _:
                powers.append((self._atom(node), 1))
        return 1

    def _product(self, node: tree.Product, powers: list[tuple[int, int]]) -> Rational:
        coefficient: Rational = 1
        denominator = 1
        for symbol, factor in zip(["*", *node.operators], node.operands, strict=True):
            if symbol == "*":
                coefficient *= self._coefficient(factor, powers)
            elif symbol == "/" and isinstance(factor, tree.Integer) and factor.value:
                denominator *= factor.value
            else:
                raise _Irregular
        return self._fraction(coefficient, denominator)

    def _fraction(self, numerator: Rational, denominator: int) -> Rational:
        if denominator == 1:
            return numerator
        self.divisors.add(denominator)
        return fmpq(numerator) / denominator

    def _atom(self, node: tree.Node) -> int:
        key: object
        if isinstance(node, tree.Name):
            key = node.name
        elif isinstance(node, tree.Index) and isinstance(node.base, tree.Name):
            key = (node.base.name, *map(_literal, node.indices))
        else:
            raise _Irregular
        if key not in self._numbers:
            self._numbers[key] = len(self.atoms)
            self.atoms.append(node)
        return self._numbers[key]


def _literal(node: tree.Node) -> int:
    if not isinstance(node, tree.Integer):
        raise _Irregular
    return node.value


class _TextTerms(_Terms):
    """Reads a `Terms` node straight from its text. Only a power not seen before is parsed."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self._source = source
        self._powers: dict[str, tuple[int, int]] = {}

    def terms(self, node: tree.Terms) -> list[Term]:
        found = re.compile(r"([+-])((?:[^+(-]++|\([^)]*+\))++)").finditer(self._source.text, *node.span)
        return [self._text_term(term[1], term[2], term.start(2)) for term in found]

    def _text_term(self, sign: str, text: str, start: int) -> Term:
        coefficient, denominator, powers = -1 if sign == "-" else 1, 1, []
        for factor in text.split("*"):
            if factor in self._powers:
                powers.append(self._powers[factor])
            else:
                head, *divisors = factor.split("/")
                for divisor in divisors:
                    denominator *= integer_from_digits(divisor.replace(")", "").strip())
                digits = head.strip().strip("(-)")
                if digits.isdigit():
                    coefficient *= integer_from_digits(digits) * (-1 if "-" in head else 1)
                else:
                    powers.append(self._power(head, start))
            start += len(factor) + 1
        return self._fraction(coefficient, denominator), powers

    def _power(self, text: str, start: int) -> tuple[int, int]:
        if text not in self._powers:
            _, [self._powers[text]] = self.term(parse_within(self._source, Span(start, start + len(text))), 1)
        return self._powers[text]


def kept_as_text(node: tree.Terms, scope: Scope) -> Code:
    reader = _TextTerms(scope.source)
    terms = reader.terms(node)
    return _code(reader, terms, scope, lambda: scope.compile(parse_within(scope.source, node.span)))


def written_out(node: tree.Sum, scope: Scope, compile_in_general: Callable[[], Code]) -> Code:
    """The code for a long sum. Unless its atoms are indeterminates of one ring, it is ordinary arithmetic."""
    reader = _Terms()
    signs = [1, *(1 if symbol == "+" else -1 for symbol in node.operators)]
    try:
        terms = [reader.term(operand, sign) for operand, sign in zip(node.operands, signs, strict=True)]
    except _Irregular:
        return compile_in_general()
    return _code(reader, terms, scope, compile_in_general)


def _code(reader: _Terms, terms: list[Term], scope: Scope, compile_in_general: Callable[[], Code]) -> Code:
    atoms = [scope.compile(atom) for atom in reader.atoms]
    general: list[Code] = []

    def evaluate(frame: Frame) -> Value:
        polynomial = _polynomial(terms, reader.divisors, [atom(frame) for atom in atoms])
        if polynomial is not None:
            return polynomial
        # Such a sum has no variables of its own, so compiling it late leaves the frame's size alone.
        if not general:
            general.append(compile_in_general())
        return general[0](frame)

    return evaluate


def _positions(ring: PolynomialRing, atoms: list[Value]) -> list[int] | None:
    """The place of each atom among the ambient indeterminates, if all are such."""
    positions = []
    for atom in atoms:
        if not isinstance(atom, RingElement) or atom.ring is not ring:
            return None
        if len(atom.poly) != 1 or atom.poly.total_degree() != 1 or atom.poly.coefficient(0) != 1:
            return None
        positions.append(atom.poly.monomial(0).index(1))
    return positions


def _polynomial(terms: list[Term], divisors: set[int], atoms: list[Value]) -> RingElement | None:
    ring = atoms[0].ring if atoms and isinstance(atoms[0], RingElement) else None
    if not isinstance(ring, PolynomialRing) or not ring.is_plain:
        return None
    p, positions = ring.characteristic, _positions(ring, atoms)
    if positions is None or any(ring.is_over_integers or (p and d % p == 0) for d in divisors):
        return None
    estimates.check_size(ring.ambient, len(terms), 0)
    coefficients: dict[tuple[int, ...], Rational] = {}
    for coefficient, powers in terms:
        exponents = [0] * ring.ambient.nvars
        for atom, exponent in powers:
            exponents[positions[atom]] += exponent
        key = tuple(exponents)
        coefficients[key] = coefficients.get(key, 0) + coefficient
    if p:
        coefficients = {
            t: int(c.numerator) * pow(int(c.denominator), -1, p) % p for t, c in coefficients.items()
        }
    return ring.element(ring.ambient.from_terms({t: c for t, c in coefficients.items() if c}))
