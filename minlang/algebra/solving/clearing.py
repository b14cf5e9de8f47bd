"""From relations to a problem. Each root and each irrational constant becomes an indeterminate."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm, prod

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, fraction_field, polynomials, symbol_range
from minlang.algebra.solving import constants
from minlang.algebra.solving.expressions import (
    Comparison,
    Expression,
    Power,
    Product,
    Relation,
    Sum,
    Variable,
    parts,
)
from minlang.algebra.solving.problem import Inequality, Problem, Radical, Ratio
from minlang.engine import Algebraic
from minlang.errors import AlgebraError

_SIGNS = {"<": "negative", "<=": "nonpositive", ">": "positive", ">=": "nonnegative"}


def cleared(relations: Sequence[Relation], unknowns: Sequence[str], parameters: Sequence[str]) -> Problem:
    system = _Cleared(relations, unknowns, parameters)
    if parameters:
        ideal, nonzero = _over_parameters(system)
    else:
        equations = system.equations + constants.relations(system.constants, system.generators)
        ideal, nonzero = Ideal(system.ring, equations), list(system.nonzero)
    return Problem(ideal, system.unknowns, nonzero, system.inequalities, system.radicals, system.constants)


def _over_parameters(system: _Cleared) -> tuple[Ideal, list[RingElement]]:
    """The constants and parameters move into the field. Only inequations in the parameters alone are left."""
    from minlang.algebra.solving.triangular import distinct_factors, symbol_of, with_inverses

    numbers = QQ
    if system.constants:
        ring = PolynomialRing(QQ, list(map(symbol_of, system.generators)))
        numbers = Ideal(ring, constants.relations(system.constants, ring.indeterminates())).quotient_ring()
    field = fraction_field(PolynomialRing(numbers, list(map(symbol_of, system.parameters))))
    factors = distinct_factors(list(system.nonzero)) if all(system.nonzero) else [system.ring.zero]
    first = polynomials.position(system.parameters[0])
    inverted = [g for g in factors if any(k < first for k in polynomials.used_positions(g))]
    ideal = with_inverses(
        field, list(map(symbol_of, _solving_order(system)[::-1])), system.equations, inverted
    )
    return ideal, [polynomials.moved_by_name(g, ideal.ring) for g in factors if g not in inverted]


def _solving_order(system: _Cleared) -> list[RingElement]:
    """Formulas are short if each unknown or root is, where possible, the only new one in some equation."""
    waiting = {
        polynomials.position(x): x for x in (*system.unknowns[::-1], *(r.root for r in system.radicals))
    }
    supports, order = [set(polynomials.used_positions(f)) for f in system.equations], []
    while waiting:
        alone = (
            k for support in supports if len(support & waiting.keys()) == 1 for k in support & waiting.keys()
        )
        order.append(waiting.pop(next(alone, next(iter(waiting)))))
    return order


class _Cleared:
    """Polynomials over QQ in the unknowns, then the roots, the constants and the parameters."""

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
        self.radicals = [Radical(self._roots[u], n, self._ratio(u)) for u, n in self._indices.items()]
        self.equations = [radical.equation for radical in self.radicals]
        for relation in relations:
            self._add(self._ratio(relation.left), relation.comparison, self._ratio(relation.right))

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
        if comparison in _SIGNS:
            self.inequalities.append(Inequality(left, _SIGNS[comparison], right))

    def _ratio(self, expression: Expression) -> Ratio:
        one = self.ring.one
        match expression:
            case Variable(name):
                return self._variables[name], one
            case Sum(operands):
                terms = list(map(self._ratio, operands))
                total = self.ring.sum(f for f, g in terms if g is one), one
                for term in terms:
                    total = total if term[1] is one else _sum(total, term)
                return total
            case Product(operands):
                factors = list(map(self._ratio, operands))
                below = [g for _, g in factors if g is not one]
                return prod((f for f, _ in factors), start=one), prod(below, start=one)
            case Power(base, exponent):
                if exponent.q == 1:
                    return self._power(*self._ratio(base), int(exponent.p))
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
