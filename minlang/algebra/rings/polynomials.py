"""Taking polynomials apart and putting them together."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from operator import mul

from flint import fmpq

from minlang.algebra.rings import estimates
from minlang.algebra.rings.element import MixedRingsError, Operand, RingElement
from minlang.algebra.rings.polynomial_ring import PolynomialRing, Term
from minlang.algebra.rings.ring import Ring
from minlang.algebra.rings.substitution import substitute
from minlang.engine import Exponents, Scalar, common_factor, common_multiple, rationals
from minlang.errors import AlgebraError


def ring_of(f: RingElement) -> PolynomialRing:
    if not isinstance(f.ring, PolynomialRing):
        raise AlgebraError(f"{f.quoted()} is not a polynomial: it belongs to {f.ring}")
    return f.ring


def terms(f: RingElement) -> list[Term]:
    return ring_of(f).terms(f.poly)


def leading_term(f: RingElement) -> Term:
    return ring_of(f).leading_term(f.poly)


def constant_coefficient(f: RingElement) -> RingElement:
    ring = ring_of(f)
    return dict(terms(f)).get((0,) * ring.nvars, ring.base.zero)


def is_power_product(f: RingElement) -> bool:
    return len(f.poly) == 1 and leading_term(f)[1] == 1


def is_indeterminate(f: RingElement) -> bool:
    return isinstance(f.ring, PolynomialRing) and is_power_product(f) and degree(f) == 1


def position(x: RingElement) -> int:
    """Where an indeterminate stands in its ring, from 0."""
    if not is_indeterminate(x):
        raise AlgebraError(f"{x.quoted()} is not an indeterminate of a polynomial ring")
    return leading_term(x)[0].index(1)


def is_parameter(x: RingElement) -> bool:
    ring = x.ring
    return any(x == ring.generator(i) for i in range(ring.ambient.nvars, len(ring.ambient_symbols)))


def variable_position(x: RingElement) -> int:
    """Where an indeterminate or a parameter stands among the ambient symbols of its ring."""
    ring = x.ring
    if not is_parameter(x):
        return position(x)
    at = next(i for i in range(ring.ambient.nvars, len(ring.ambient_symbols)) if x == ring.generator(i))
    if any(ring.ambient.numerator(g).degrees()[at] for g in ring.relations):
        raise AlgebraError(f"{x} cannot vary: it occurs in the relations of {ring}")
    return at


def used_positions(f: RingElement) -> list[int]:
    return [i for i, d in enumerate(f.poly.degrees()[: ring_of(f).nvars]) if d > 0]


def degree(f: RingElement, at: int | None = None) -> int:
    """The total degree, or that in one indeterminate."""
    ring = ring_of(f)
    if not f:
        raise AlgebraError("the zero polynomial has no degree")
    if at is not None:
        return int(f.poly.degrees()[at])
    if not ring.base.ambient.nvars:
        return int(f.poly.total_degree())
    return int(max(sum(t[: ring.nvars]) for t in f.poly.monoms()))


def monic(f: RingElement) -> RingElement:
    return f / leading_term(f)[1]


def coefficients_in(f: RingElement, positions: Iterable[int]) -> list[Term]:
    """As a polynomial in these indeterminates, whose coefficients are polynomials in the others."""
    ring, chosen = ring_of(f), set(positions)
    groups: dict[Exponents, list[Term]] = {}
    for exponents, coefficient in terms(f):
        inside = tuple(e if i in chosen else 0 for i, e in enumerate(exponents))
        outside = tuple(0 if i in chosen else e for i, e in enumerate(exponents))
        groups.setdefault(inside, []).append((outside, coefficient))
    return [(t, ring.from_terms(groups[t])) for t in sorted(groups, key=ring.order.key, reverse=True)]


def coefficient_list(f: RingElement, at: int) -> list[RingElement]:
    """The coefficients of the powers of one indeterminate, the constant first."""
    estimates.check_dense_degree(f.poly.degrees()[at])
    known = {t[at]: c for t, c in coefficients_in(f, [at])}
    return [known.get(e, f.ring.zero) for e in range(max(known, default=-1) + 1)]


def dense_coefficients(f: RingElement, at: int) -> list[RingElement]:
    """Those of a polynomial in one indeterminate, in the ring of coefficients, the constant first."""
    estimates.check_dense(f.poly)
    known = {t[at]: c for t, c in terms(f)}
    return [known.get(e, ring_of(f).base.zero) for e in range(max(known, default=-1) + 1)]


def from_coefficients(coefficients: Sequence[Operand], x: RingElement) -> RingElement:
    """The polynomial in the indeterminate x with these coefficients, the constant first."""
    ring, at = ring_of(x), position(x)
    if not all(ring.base.receives(c.ring) for c in coefficients if isinstance(c, RingElement)):
        return ring.sum(x**e * c for e, c in enumerate(coefficients))
    before, after = (0,) * at, (0,) * (ring.nvars - at - 1)
    if not ring.base.ambient_symbols:  # numbers need no polynomial of their own
        numbers = (ring.base(c).scalar for c in coefficients)
        return ring.element(ring.ambient.from_terms({(*before, e, *after): c for e, c in enumerate(numbers)}))
    return ring.from_terms(((*before, e, *after), ring.base(c)) for e, c in enumerate(coefficients))


def of_scalars(field: Ring, coefficients: Iterable[Scalar]) -> list[RingElement]:
    """The ambient ring's scalars, as elements of a field without generators."""
    return [RingElement(field, field.ambient.constant(c)) for c in coefficients]


def derivative(f: RingElement, at: int) -> RingElement:
    return RingElement(f.ring if at >= f.ring.ambient.nvars else ring_of(f), f.poly.derivative(at))


def substituted(f: RingElement, values: Mapping[int, Operand], target: Ring | None = None) -> RingElement:
    """Replaces the symbols at these positions, all at once. The others must make sense in `target`."""
    ring, into = f.ring, target or f.ring
    if into.characteristic != ring.characteristic:
        raise MixedRingsError(ring, into)

    def image(i: int) -> RingElement:
        if i in values:
            return into(values[i])
        if isinstance(ring, PolynomialRing) and i >= ring.nvars:
            return into(ring.base.generator(i - ring.nvars))
        return into(ring.generator(i))

    return substitute(ring, f.poly, into, image)


def weighted_degree(ring: PolynomialRing, exponents: Exponents) -> tuple[int, ...]:
    return tuple(sum(map(mul, row, exponents)) for row in ring.grading) or (sum(exponents),)


def leading_form(f: RingElement) -> RingElement:
    ring = ring_of(f)
    if not f:
        raise AlgebraError("the zero polynomial has no leading form")
    graded = [(weighted_degree(ring, term[0]), term) for term in terms(f)]
    top = max(weight for weight, _ in graded)
    return ring.from_terms(term for weight, term in graded if weight == top)


def is_homogeneous(f: RingElement) -> bool:
    return not f or leading_form(f) == f


def homogenising_weights(ring: PolynomialRing, at: int) -> tuple[int, ...]:
    """The degree of each indeterminate, that at this position being 1."""
    if len(ring.grading) > 1 or (ring.grading and ring.grading[0][at] != 1):
        raise AlgebraError("homogenising needs a single grading, in which the new indeterminate has degree 1")
    return ring.grading[0] if ring.grading else (1,) * ring.nvars


def homogenised(f: RingElement, at: int) -> RingElement:
    ring = ring_of(f)
    weights, h = homogenising_weights(ring, at), ring.generator(at)
    forms: dict[int, list[Term]] = {}
    for term in terms(f):
        forms.setdefault(sum(map(mul, weights, term[0])), []).append(term)
    top = max(forms, default=0)
    return ring.sum(ring.from_terms(form) * h ** (top - weight) for weight, form in forms.items())


def denominator(f: RingElement) -> int:
    """The least common multiple of the denominators of the rational numbers in f."""
    if f.ring.parameters:
        raise AlgebraError(f"the denominators in {f.ring} are polynomials, not integers")
    return 1 if f.ring.characteristic else int(common_multiple(c.q for c in rationals(f.poly)))


def parameter_denominator(f: RingElement) -> RingElement:
    """The least polynomial in the parameters that leaves none of them in a denominator of f."""
    return RingElement(f.ring, f.ring.ambient.separated(f.ring.ambient.denominator(f.poly)))


def rational_content(f: RingElement) -> fmpq:
    """The positive number that leaves coprime integer coefficients, in characteristic 0."""
    return fmpq(common_factor(0, (c.p for c in rationals(f.poly))), denominator(f))


def sort_key(a: RingElement) -> list[tuple[Exponents, fmpq]]:
    """Puts the elements of a field in a fixed order."""
    ring, f = a.ring, a.poly
    parts = [ring.ambient.denominator(f), ring.ambient.numerator(f)]
    return [(tuple(map(int, t)), ring.rational(c)) for part in parts for t, c in part.terms()]


def normalised(f: RingElement) -> RingElement:
    """The standard associate: over ZZ and QQ primitive with a positive leading coefficient, else monic."""
    ring = ring_of(f)
    if not f:
        return f
    if ring.characteristic or ring.base.ambient_symbols:
        return monic(f)
    return f / (rational_content(f) if leading_term(f)[1] > 0 else -rational_content(f))


def moved_by_name(f: RingElement, target: Ring) -> RingElement:
    """Sends each indeterminate to its namesake. Residues move as the integers that they print as."""
    positions = {symbol: i for i, symbol in enumerate(target.ambient_symbols)}

    def namesake(i: int) -> RingElement:
        symbol = f.ring.ambient_symbols[i]
        if symbol not in positions:
            raise AlgebraError(f"{target} has no indeterminate {symbol}")
        return target.generator(positions[symbol])

    return substitute(f.ring, f.poly, target, namesake)
