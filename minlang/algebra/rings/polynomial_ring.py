"""Polynomial rings over any ring."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from minlang.algebra.rings import estimates
from minlang.algebra.rings.element import RingElement
from minlang.algebra.rings.printing import polynomial_text, power_product
from minlang.algebra.rings.reduction import Reducer
from minlang.algebra.rings.ring import Ring, is_integral
from minlang.algebra.rings.symbols import Symbol, check_count, declaration
from minlang.caching import cached_property
from minlang.engine import Exponents, Poly, Scalar, TermOrder, Weights, block_order, degrevlex
from minlang.errors import AlgebraError

Term = tuple[Exponents, RingElement]

_INDEXED_PARAMETERS = re.compile(r"(QQ|ZZ/\(\d+\))\([^()]*\[[^()]*\)")  # as in QQ(a[1..3])


class PolynomialRing(Ring):
    base: Ring

    def __init__(
        self,
        base: Ring,
        symbols: Sequence[Symbol],
        order: TermOrder | None = None,
        *,
        grading: Weights = (),
        base_name: str | None = None,
    ) -> None:
        """Without a `grading` every indeterminate has degree 1. `base_name` is how the base was written."""
        self.base = base
        self.symbols = tuple(symbols)
        self.nvars = len(self.symbols)
        self.ambient_symbols = self.symbols + base.ambient_symbols
        _check_symbols(self.symbols, base)
        self.order = order or degrevlex(self.nvars)
        if self.order.nvars != self.nvars:
            raise AlgebraError(f"the ordering is for {self.order.nvars} indeterminates, not {self.nvars}")
        self.grading = () if grading == ((1,) * self.nvars,) else grading
        self.ambient = base.ambient.with_nvars(self.nvars + base.ambient.nvars)
        self.parameters, self.arithmetic = base.parameters, base.arithmetic
        self.has_relations = base.has_relations
        self.is_over_integers = base.is_over_integers
        self._base_name = base_name
        self._padding = (0,) * base.ambient.nvars
        self._names = [str(symbol) for symbol in self.symbols]

    @cached_property
    def ambient_order(self) -> TermOrder:
        return block_order(self.order, self.base.ambient_order)

    @cached_property
    def relations(self) -> list[Poly]:
        """Those of the base, which form a reduced Gröbner basis here too."""
        return [self.embed(g, self.base.ambient) for g in self.base.relations]

    @cached_property
    def _reducer(self) -> Reducer:
        return Reducer(self, self.relations, self.base.ambient_order)

    def normal_form(self, f: Poly) -> Poly:
        return self._reducer(f) if self.has_relations else f

    def check_power(self, f: Poly, n: int) -> None:
        support = {t[: self.nvars] for t in f.monoms()}
        if self.base.is_field():
            estimates.check_degree(max(map(sum, support)) * n)
            if not self.characteristic:
                plain = self.ambient.from_terms({t + self._padding: 1 for t in support})
                estimates.check_power(self.ambient.joint, self.ambient.numerator(plain), n)

    def is_field(self) -> bool:
        return False

    def indeterminates(self) -> list[RingElement]:
        return [self.generator(i) for i in range(self.nvars)]

    def terms(self, f: Poly) -> list[Term]:
        """The exponents and coefficients, in decreasing order."""
        base, n = self.base, self.nvars
        if not base.ambient.nvars:
            return [(t, RingElement(base, base.ambient.constant(c))) for t, c in self._ambient_terms(f)]
        groups: dict[Exponents, dict[Exponents, Scalar]] = {}
        for exponents, c in self.ambient.terms(f):
            groups.setdefault(exponents[:n], {})[exponents[n:]] = c
        decreasing = sorted(groups, key=self.order.key, reverse=True)
        return [(t, RingElement(base, base.ambient.from_terms(groups[t]))) for t in decreasing]

    def _ambient_terms(self, f: Poly) -> list[tuple[Exponents, Scalar]]:
        terms = self.ambient.terms(f)
        if self.order.name != "DegRevLex":
            terms.sort(key=lambda term: self.order.key(term[0]), reverse=True)
        return terms

    def leading_term(self, f: Poly) -> Term:
        if not f:
            raise AlgebraError("the zero polynomial has no leading term")
        if self.base.ambient.nvars:
            return self.terms(f)[0]
        index = 0
        if self.order.name != "DegRevLex":
            keys = list(map(self.order.key, f.monoms()))
            index = keys.index(max(keys))
        coefficient = RingElement(self.base, self.base.ambient.constant(f.coefficient(index)))
        return tuple(map(int, f.monomial(index))), coefficient

    def from_terms(self, terms: Iterable[Term]) -> RingElement:
        """The polynomial with these coefficients, which lie in the base, at distinct exponents."""
        ambient_terms = {t + rest: c for t, value in terms for rest, c in self.base.ambient.terms(value.poly)}
        return RingElement(self, self.ambient.from_terms(ambient_terms))

    def power_product(self, exponents: Exponents) -> RingElement:
        return self.element(self.ambient.from_terms({exponents + self._padding: 1}))

    def is_constant(self, f: Poly) -> bool:
        return all(degree <= 0 for degree in f.degrees()[: self.nvars])

    def divide(self, f: Poly, g: Poly) -> Poly | None:
        if len(g) > 1:
            estimates.check_dense(f)
        if self.has_relations and not g.is_constant():
            return self._divide_with_relations(f, g)
        quotient = self.arithmetic.exact_quotient(self.ambient, f, g)
        return None if quotient is None or (self.is_over_integers and not is_integral(quotient)) else quotient

    def fractions_hint(self) -> str:
        if self.has_relations and not self.base.is_field():
            return ""
        return (
            "\n  for fractions, Use NewFractionField(CurrentRing), or declare parameters, as in QQ(a,b)[x,y]"
        )

    def _divide_with_relations(self, f: Poly, g: Poly) -> Poly | None:
        at = next((i for i, degree in enumerate(g.degrees()[: self.nvars]) if degree > 0), None)
        if at is None:
            return (RingElement(self, f) * (1 / self.leading_term(g)[1])).poly
        quotient, remainder = self.long_division(f, g, at)
        return None if remainder else quotient

    def long_division(self, f: Poly, g: Poly, at: int) -> tuple[Poly, Poly]:
        """In one indeterminate, for as long as the leading coefficient of g divides that of the remainder."""
        x, n = self.ambient.indeterminate(at), g.degrees()[at]
        leading, quotient = g // x**n, self.ambient.constant(0)
        while (degree := f.degrees()[at]) >= n:
            coefficient = self.divide(f // x**degree, leading)
            if coefficient is None:
                break
            term = coefficient * x ** (degree - n)
            quotient, f = (
                quotient + term,
                f - self.normal_form(self.arithmetic.product(self.ambient, term, g)),
            )
        return quotient, f

    def text(self, f: Poly) -> str:
        if not self.base.ambient_symbols:
            terms = [(t, str(self.rational(c))) for t, c in self._ambient_terms(f)]
        else:
            terms = [(t, str(c)) for t, c in self.terms(f)]
        return polynomial_text((c, power_product(self._names, t)) for t, c in terms)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        return (self.symbols, self.order, self.grading, self.base)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, PolynomialRing) and self._identity == other._identity)

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def expression(self) -> str:
        arguments = [self.base.expression, f'"{declaration(self.symbols)}"']
        if self.order.name != "DegRevLex" or self.grading:
            arguments += [self._order_expression(), str(len(self.grading))]
        return f"NewPolyRing({', '.join(arguments)})"

    def _order_expression(self) -> str:
        if self.order.name == "Matrix":
            return f"matrix({[list(row) for row in self.order.weights]})"
        return f"{'' if self.order.name == 'Lex' else 'Std'}{self.order.name}Mat({self.nvars})"

    @property
    def base_text(self) -> str:
        return self._base_name or str(self.base)

    def _declared_over(self, base: str) -> str:
        if self.order.name == "Matrix" or self.grading:
            return self.expression
        ordering = "" if self.order.name == "DegRevLex" else f", {self.order.name}"
        return f"{base}[{declaration(self.symbols)}]{ordering}"

    @property
    def printed(self) -> str:
        base = self.base.printed
        if _INDEXED_PARAMETERS.fullmatch(base):
            return self._declared_over(f"({base})")
        return self._declared_over(self.base.expression if "[" in base else base)

    def __str__(self) -> str:
        return self._declared_over(f"({self.base_text})" if "[" in self.base_text else self.base_text)


def _check_symbols(symbols: tuple[Symbol, ...], base: Ring) -> None:
    if not symbols:
        raise AlgebraError("a polynomial ring needs at least one indeterminate")
    check_count(len(symbols) + len(base.ambient_symbols))
    for symbol, count in Counter(symbols).items():
        if count > 1:
            raise AlgebraError(f"the indeterminate {symbol} is repeated")
    if taken := set(symbols).intersection(base.ambient_symbols):
        raise AlgebraError(f"{min(taken)} already names a generator of the coefficients, {base}")
    arities: dict[str, int] = {}
    for head, indices in symbols + base.ambient_symbols:
        if arities.setdefault(head, len(indices)) != len(indices):
            raise AlgebraError(f"the indeterminates named {head} must all have the same number of indices")
