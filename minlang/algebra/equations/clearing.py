"""From relations to polynomials over QQ. Each root and each irrational constant becomes an indeterminate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import lcm, prod

from flint import fmpq

from minlang.algebra.equations.expressions import (
    Comparison,
    Expression,
    Power,
    Product,
    Relation,
    Sum,
    Variable,
    parts,
)
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, Symbol, polynomials, symbol_range
from minlang.engine.numbers import Algebraic
from minlang.errors import AlgebraError

Ratio = tuple[RingElement, RingElement]


@dataclass(frozen=True)
class Radical:
    """The indeterminate `root` stands for the principal root of `radicand`."""

    root: RingElement
    index: int
    radicand: Ratio

    @property
    def equation(self) -> RingElement:
        return self.root**self.index * self.radicand[1] - self.radicand[0]


@dataclass(frozen=True)
class Inequality:
    left: Ratio
    comparison: Comparison
    right: Ratio


class Cleared:
    """The ring's indeterminates are the unknowns, then the roots, the constants and the parameters.

    The solutions are the zeros of `equations` at which nothing in `nonzero` vanishes, each constant has its
    value, each root is the principal one, and the inequalities hold.
    """

    def __init__(
        self, relations: Sequence[Relation], unknowns: Sequence[str], parameters: Sequence[str]
    ) -> None:
        self._indices: dict[Expression, int] = {}  # x^(1/2) and x^(1/3) are powers of one root, x^(1/6)
        self._numbers: dict[Algebraic, fmpq | int] = {}  # its value, or its position among the constants
        self.constants: list[Algebraic] = []
        for relation in relations:
            for part in (*parts(relation.left), *parts(relation.right)):
                self._note(part)

        counts = [len(unknowns), len(self._indices), len(self.constants), len(parameters)]
        self.ring = PolynomialRing(QQ, symbol_range("u", [(1, sum(counts))]))
        indeterminates = iter(self.ring.indeterminates())
        self.unknowns, roots, self.generators, self.parameters = (
            [next(indeterminates) for _ in range(count)] for count in counts
        )
        self._variables = dict(zip([*unknowns, *parameters], self.unknowns + self.parameters, strict=True))
        self._roots = dict(zip(self._indices, roots, strict=True))

        self.nonzero: dict[RingElement, None] = {}
        self.inequalities: list[Inequality] = []
        self.radicals = [Radical(self._roots[u], n, self._quotient(u)) for u, n in self._indices.items()]
        self.equations = [radical.equation for radical in self.radicals]
        for relation in relations:
            self._add(self._quotient(relation.left), relation.comparison, self._quotient(relation.right))

    def plain_equations(self, names: Sequence[str]) -> Ideal:
        """Those that have nothing but unknowns, under these names."""
        ring = PolynomialRing(QQ, list(map(Symbol, names)))
        images = dict(enumerate(ring.indeterminates()))
        plain = (f for f in self.equations if images.keys() >= set(polynomials.used_positions(f)))
        return Ideal(ring, [polynomials.substituted(f, images, ring) for f in plain])

    def _note(self, part: Expression) -> None:
        if isinstance(part, Power) and part.exponent.q > 1:
            self._indices[part.base] = lcm(self._indices.get(part.base, 1), int(part.exponent.q))
        elif isinstance(part, Algebraic) and part not in self._numbers:
            rational = part.rational()
            if rational is None and not any(map(part.equals, self.constants)):
                self.constants.append(part)
            positions = (k for k, constant in enumerate(self.constants) if part.equals(constant))
            self._numbers[part] = next(positions) if rational is None else rational

    def _add(self, left: Ratio, comparison: Comparison, right: Ratio) -> None:
        difference, _ = _sum(left, (-right[0], right[1]))
        if comparison == "=":
            self.equations.append(difference)
        if comparison in ("!=", "<", ">"):
            self.nonzero[difference] = None
        if comparison not in ("=", "!="):
            self.inequalities.append(Inequality(left, comparison, right))

    def _quotient(self, expression: Expression) -> Ratio:
        one = self.ring.one
        match expression:
            case Variable(name):
                return self._variables[name], one
            case Sum(operands):
                terms = list(map(self._quotient, operands))
                total = self.ring.sum(f for f, g in terms if g is one), one
                for term in terms:
                    total = total if term[1] is one else _sum(total, term)
                return total
            case Product(operands):
                factors = list(map(self._quotient, operands))
                below = [g for _, g in factors if g is not one]
                return prod((f for f, _ in factors), start=one), prod(below, start=one)
            case Power(base, exponent):
                if exponent.q == 1:
                    return self._power(*self._quotient(base), int(exponent.p))
                return self._power(self._roots[base], one, int((exponent * self._indices[base]).p))
        number = self._numbers[expression] if isinstance(expression, Algebraic) else expression
        return self.generators[number] if isinstance(number, int) else self.ring(number), one

    def _power(self, f: RingElement, g: RingElement, exponent: int) -> Ratio:
        if exponent >= 0:
            return f**exponent, g if g is self.ring.one else g**exponent
        if not f:
            raise AlgebraError("division by zero")
        if f.is_rational():
            return (g / f) ** -exponent, self.ring.one
        self.nonzero[f] = None
        return g**-exponent, f**-exponent


def _sum(first: Ratio, second: Ratio) -> Ratio:
    (a, b), (c, d) = first, second
    if b == d:
        return a + c, b
    common = b.ring.element(b.poly.gcd(d.poly))
    return a * (d / common) + c * (b / common), b * (d / common)
