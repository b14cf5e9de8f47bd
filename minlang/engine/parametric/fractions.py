"""k(t)[x0, x1, ...] with the methods of FLINT's polynomials, so that k(t) can stand for a prime field."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from operator import add, le, sub
from typing import TypeGuard, cast

from flint.utils.flint_exceptions import DomainError

from minlang import tuning
from minlang.engine.parametric import coefficients
from minlang.engine.parametric.coefficients import cofactors, product, without_content
from minlang.engine.polynomials.orders import Exponents, degrevlex
from minlang.engine.polynomials.rings import AmbientRing, ambient_ring
from minlang.engine.polynomials.types import Poly, Scalar

Parts = dict[Exponents, Poly]
"""A polynomial of k[t][x]: the non-zero coefficient in k[t] of each power product."""


class ParametricRing(AmbientRing):
    """Its scalars are the elements of `field`, the ring of this kind without indeterminates."""

    has_remainders = False

    def __init__(self, characteristic: int, nvars: int, nparameters: int) -> None:
        self.characteristic = characteristic
        self.nvars = nvars
        self.nparameters = nparameters
        self.coefficients = ambient_ring(characteristic, nparameters)  # k[t]
        self.one = self.coefficients.constant(1)
        self.origin = (0,) * nvars

    def with_nvars(self, nvars: int) -> ParametricRing:
        return parametric_ring(self.characteristic, nvars, self.nparameters)

    @property
    def joint(self) -> AmbientRing:
        return ambient_ring(self.characteristic, self.nvars + self.nparameters)

    def own(self, f: Poly) -> FractionPoly:
        """Code for any coefficients holds this ring's polynomials as `Poly`."""
        assert isinstance(f, FractionPoly)
        return f

    def numerator(self, f: Poly) -> Poly:
        return self.own(f).numerator

    def denominator(self, f: Poly) -> Poly:
        return self.joined({self.origin: self.own(f).denominator})

    def moved(self, f: Poly, positions: Sequence[int | None]) -> FractionPoly:
        f, sources = self.own(f), {at: i for i, at in enumerate(positions)}
        parts = {
            tuple([t[sources[at]] if at in sources else 0 for at in range(self.nvars)]): c
            for t, c in f.parts.items()
        }
        return FractionPoly(self, parts, f.denominator)

    def number(self, c: Scalar) -> Scalar | None:
        return c.number() if isinstance(c, FractionPoly) else super().number(c)

    def _pieces(self, f: Poly) -> list[Poly]:
        return [self.own(f).denominator, *self.own(f).parts.values()]

    def height(self, f: Poly) -> int:
        return max(len(c) * (64 + self.coefficients.height(c)) for c in self._pieces(f))

    def length(self, f: Poly) -> int:
        return sum(map(len, self._pieces(f))) - 1

    def degree(self, f: Poly) -> int:
        return int(f.total_degree() + max(c.total_degree() for c in self._pieces(f)))

    @property
    def field(self) -> ParametricRing:
        return self.with_nvars(0)

    def constant(self, value: Scalar) -> FractionPoly:
        if isinstance(value, FractionPoly):
            parts = {self.origin: value.parts[value.ring.origin]} if value else {}
            return FractionPoly(self, parts, value.denominator)
        c = self.coefficients.constant(value)
        return FractionPoly(self, {self.origin: c} if c else {}, self.one)

    def indeterminate(self, index: int) -> FractionPoly:
        """The parameters are numbered on from the last indeterminate."""
        if index >= self.nvars:
            parameter = self.coefficients.indeterminate(index - self.nvars)
            return FractionPoly(self, {self.origin: parameter}, self.one)
        return FractionPoly(self, {tuple(int(i == index) for i in range(self.nvars)): self.one}, self.one)

    def indeterminates(self) -> Sequence[FractionPoly]:
        return list(map(self.indeterminate, range(self.nvars)))

    def from_terms(self, terms: Mapping[Exponents, Scalar]) -> FractionPoly:
        scalars = {t: scalar for t, c in terms.items() if (scalar := self.field.constant(c))}
        common = coefficients.lcm(self.one, (c.denominator for c in scalars.values()))
        parts = {t: product(c.parts[()], common / c.denominator) for t, c in scalars.items()}
        return FractionPoly(self, parts, common)

    def terms(self, f: Poly) -> list[tuple[Exponents, Scalar]]:
        return list(zip(f.monoms(), f.coeffs(), strict=True))

    def fraction(self, parts: Parts, denominator: Poly) -> FractionPoly:
        """In lowest terms."""
        if not parts:
            return FractionPoly(self, parts, self.one)
        if not denominator.is_constant():
            (denominator, *values), _ = without_content([denominator, *parts.values()])
            parts = dict(zip(parts, values, strict=True))
        return FractionPoly(self, parts, denominator)

    def scalar(self, numerator: Poly, denominator: Poly | None = None) -> FractionPoly:
        """The constant that is a quotient of polynomials of k[t]."""
        return self.fraction({self.origin: numerator} if numerator else {}, denominator or self.one)

    def joined(self, parts: Parts) -> Poly:
        """As a polynomial of k[x, t]."""
        if not self.nvars and parts:
            return parts[()]
        return self.joint.from_terms({t + s: c for t, part in parts.items() for s, c in part.terms()})

    def separated(self, f: Poly, positions: Sequence[int] | None = None) -> FractionPoly:
        """A polynomial of k[x, t]. `positions` says where its ring has the x and then the t."""
        groups: dict[Exponents, dict[Exponents, Scalar]] = {}
        for exponents, c in self.joint.terms(f):
            t = exponents if positions is None else tuple(exponents[i] for i in positions)
            groups.setdefault(t[: self.nvars], {})[t[self.nvars :]] = c
        return FractionPoly(self, {t: self.coefficients.from_terms(g) for t, g in groups.items()}, self.one)


@cache
def parametric_ring(characteristic: int, nvars: int, nparameters: int) -> ParametricRing:
    """The one ring of this kind."""
    return ParametricRing(characteristic, nvars, nparameters)


class FractionPoly(Poly):
    """Immutable: `parts` over a monic `denominator` in k[t], with which they share no common factor."""

    __slots__ = ("_sorted", "denominator", "parts", "ring")

    def __init__(self, ring: ParametricRing, parts: Parts, denominator: Poly) -> None:
        if not denominator.is_one() and (unit := denominator.leading_coefficient()) != 1:
            parts, denominator = {t: c / unit for t, c in parts.items()}, denominator / unit
        self.ring, self.parts, self.denominator = ring, parts, denominator
        self._sorted: list[Exponents] | None = None

    @property
    def numerator(self) -> Poly:
        """In k[x, t]."""
        return self.ring.joined(self.parts)

    # Terms

    def __len__(self) -> int:
        return len(self.parts)

    def is_zero(self) -> bool:
        return not self.parts

    def is_one(self) -> bool:
        return self == 1

    def is_constant(self) -> bool:
        return not self.parts or (len(self.parts) == 1 and self.ring.origin in self.parts)

    def number(self) -> Scalar | None:
        """Its value if it lies in k."""
        if not self.parts:
            return 0
        c = self.parts.get(self.ring.origin)
        is_number = c is not None and len(self.parts) == 1 and c.is_constant() and self.denominator.is_one()
        return c.leading_coefficient() if c is not None and is_number else None

    def monoms(self) -> list[Exponents]:
        if self._sorted is None:
            self._sorted = sorted(self.parts, key=degrevlex(self.ring.nvars).key, reverse=True)
        return self._sorted

    def monomial(self, index: int) -> Exponents:
        return self.monoms()[index]

    def coefficient_of(self, exponents: Exponents) -> FractionPoly:
        c, denominator = cofactors(self.parts[exponents], self.denominator)
        return FractionPoly(self.ring.field, {(): c}, denominator)

    def coefficient(self, index: int) -> FractionPoly:
        return self.coefficient_of(self.monomial(index))

    def coeffs(self) -> list[FractionPoly]:
        return list(map(self.coefficient_of, self.monoms()))

    def terms(self) -> list[tuple[Exponents, Scalar]]:
        return self.ring.terms(self)

    def degrees(self) -> tuple[int, ...]:
        return tuple(map(max, zip(*self.parts, strict=True))) if self.parts else (-1,) * self.ring.nvars

    def total_degree(self) -> int:
        return max(map(sum, self.parts), default=-1)

    # Arithmetic

    def __int__(self) -> int:
        return int(cast(Scalar, self.number()))

    def _operand(self, other: object) -> FractionPoly:
        if isinstance(other, FractionPoly) and other.ring is self.ring:
            return other
        return self.ring.constant(cast(Scalar, other))

    def _is_scalar_of(self, other: object) -> TypeGuard[FractionPoly]:
        return isinstance(other, FractionPoly) and other.ring.nvars > self.ring.nvars

    def __eq__(self, other: object) -> bool:
        if self._is_scalar_of(other):
            return other == self
        other = self._operand(other)
        return bool(self.denominator == other.denominator and self.parts == other.parts)

    def __hash__(self) -> int:
        return hash(frozenset((t, len(c), int(c.total_degree())) for t, c in self.parts.items()))

    def __neg__(self) -> FractionPoly:
        return FractionPoly(self.ring, {t: -c for t, c in self.parts.items()}, self.denominator)

    def __add__(self, other: Poly | Scalar) -> FractionPoly:
        if self._is_scalar_of(other):
            return other.__add__(self)
        other = self._operand(other)
        if self.denominator == other.denominator:
            return self.ring.fraction(_sum([*self.parts.items(), *other.parts.items()]), self.denominator)
        mine, theirs = cofactors(self.denominator, other.denominator)
        terms = [(t, product(c, by)) for f, by in ((self, theirs), (other, mine)) for t, c in f.parts.items()]
        return self.ring.fraction(_sum(terms), product(self.denominator, theirs))

    __radd__ = __add__

    def __sub__(self, other: Poly | Scalar) -> FractionPoly:
        return self.__add__(-other)

    def __rsub__(self, other: Poly | Scalar) -> FractionPoly:
        return (-self).__add__(other)

    def __mul__(self, other: Poly | Scalar) -> FractionPoly:
        """By Gauss's lemma, only a numerator and the other's denominator can cancel."""
        if self._is_scalar_of(other):
            return other.__mul__(self)
        ring, other = self.ring, self._operand(other)
        f, g = ring.fraction(self.parts, other.denominator), ring.fraction(other.parts, self.denominator)
        if not f or not g:
            return ring.constant(0)
        if min(len(f), len(g)) > 1 and len(f) * len(g) > tuning.SEPARATE_PAIRS:
            parts = ring.separated(product(f.numerator, g.numerator)).parts
        else:
            pairs = ((s, a, t, b) for s, a in f.parts.items() for t, b in g.parts.items())
            parts = _sum((tuple(map(add, s, t)), product(a, b)) for s, a, t, b in pairs)
        return FractionPoly(ring, parts, product(f.denominator, g.denominator))

    __rmul__ = __mul__

    def __pow__(self, n: int) -> FractionPoly:
        if n < 0:
            return (1 / self) ** -n
        if len(self) == 1:
            parts = {tuple(e * n for e in t): c**n for t, c in self.parts.items()}
        else:
            parts = self.ring.separated(self.numerator**n).parts
        return FractionPoly(self.ring, parts, self.denominator**n)

    def __truediv__(self, other: Poly | Scalar) -> FractionPoly:
        """Raises DomainError, as FLINT does, unless the division is exact."""
        if self._is_scalar_of(other):
            return other.ring.constant(self) / other
        ring, other = self.ring, self._operand(other)
        if not other:
            raise ZeroDivisionError("division by zero")
        values, content = without_content(list(other.parts.values()))
        if len(other) == 1:
            quotient, content = self._shifted(other.monomial(0)), content * values[0]
            if len(quotient) < len(self):
                raise DomainError("the division is not exact")
        else:
            divisor = ring.joined(dict(zip(other.parts, values, strict=True)))
            quotient = self._with_numerator(self.numerator / divisor)
        return quotient * ring.scalar(other.denominator, content)

    def __rtruediv__(self, other: Poly | Scalar) -> FractionPoly:
        return self._operand(other) / self

    def __floordiv__(self, power_product: Poly) -> FractionPoly:
        (exponents,) = power_product.monoms()
        return self._shifted(exponents)

    def _shifted(self, by: Exponents) -> FractionPoly:
        parts = {tuple(map(sub, t, by)): c for t, c in self.parts.items() if all(map(le, by, t))}
        return self.ring.fraction(parts, self.denominator)

    def _with_numerator(self, numerator: Poly) -> FractionPoly:
        return self.ring.fraction(self.ring.separated(numerator).parts, self.denominator)

    def _mapped(self, function: Callable[[Poly], Poly], denominator: Poly) -> FractionPoly:
        parts = {t: image for t, c in self.parts.items() if (image := function(c))}
        return self.ring.fraction(parts, denominator)

    def derivative(self, at: int) -> FractionPoly:
        """The parameters are numbered on from the last indeterminate."""
        if at < self.ring.nvars:
            return self._with_numerator(self.numerator.derivative(at))
        i, d = at - self.ring.nvars, self.denominator
        return self._mapped(
            lambda c: product(c.derivative(i), d) - product(c, d.derivative(i)), product(d, d)
        )

    def subs(self, zeros: Mapping[int, Scalar]) -> FractionPoly:
        """Only zero can be put for an indeterminate."""
        assert not any(zeros.values())
        parts = {t: c for t, c in self.parts.items() if not any(t[i] for i in zeros)}
        return self.ring.fraction(parts, self.denominator)

    def inflate(self, factors: Sequence[int]) -> FractionPoly:
        """Multiplies the exponents of the indeterminates, and then of the parameters, by these factors."""
        n = self.ring.nvars
        parts = {
            tuple(e * k for e, k in zip(t, factors, strict=False)): c.inflate(factors[n:])
            for t, c in self.parts.items()
        }
        return FractionPoly(self.ring, parts, self.denominator.inflate(factors[n:]))

    def __repr__(self) -> str:
        return f"({self.numerator})/({self.denominator})"


def _sum(terms: Iterable[tuple[Exponents, Poly]]) -> Parts:
    parts: Parts = {}
    for t, c in terms:
        parts[t] = parts[t] + c if t in parts else c
    return {t: c for t, c in parts.items() if c}
