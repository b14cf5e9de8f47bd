"""The roots of a polynomial, as exact numbers."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate, count, product
from typing import cast

from flint import acb_poly, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.engine.numbers.algebraic import Algebraic, PointValue, exactly, value_at
from minlang.engine.numbers.algebraic_points import orbit_of_roots
from minlang.engine.numbers.annihilators import irreducible_factors
from minlang.engine.numbers.balls import Ball
from minlang.engine.numbers.refinement import sifted
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.types import Poly
from minlang.engine.polynomials.univariates import as_dense, as_sparse
from minlang.errors import AlgebraError


def all_roots(q: fmpz_poly) -> list[Algebraic]:
    """Each once. For an irreducible polynomial the real ones come first, in increasing order."""
    return list(_all_roots(tuple(q.coeffs())))


@lru_cache(maxsize=32)
def _all_roots(coefficients: tuple[fmpz, ...]) -> tuple[Algebraic, ...]:
    t = ambient_ring(0, 1).indeterminate(0)
    factors = irreducible_factors(fmpz_poly(list(coefficients)))
    return tuple(value_at(point, t) for q in factors for point in orbit_of_roots(q).points())


def root_within(q: fmpz_poly, ball: Ball) -> Algebraic:
    """The one root of a polynomial in the box around a ball."""
    with ctx.workprec(ball.precision):
        box, inside = ball.enclosure(), set[Algebraic]()

    def may_be_alone(root: Algebraic, precision: int) -> bool:
        if box.contains(z := root.enclosure(precision)):
            inside.add(root)
        return len(inside) < 2 and box.overlaps(z)

    for root in sifted(all_roots(q), may_be_alone):
        if may_be_alone(root, 32):
            return root
    raise AlgebraError(f"{ball} does not single out a root of {q}")


def real_roots(coefficients: Sequence[Algebraic]) -> list[tuple[Algebraic, int]]:
    """In increasing order, with their multiplicities. The constant comes first, and not all are 0.

    The roots of f are among those of its norm. By the fundamental theorem of algebra just deg f pairs
    (root, k) have f = f' = ... = f^(k) = 0, so balls find them, and no value has to be proved zero.
    """
    degree = next((k for k in reversed(range(len(coefficients))) if not coefficients[k].is_zero), None)
    if degree is None:
        raise ValueError("every number is a root of the zero polynomial")
    coefficients = coefficients[: degree + 1]

    @cache
    def derivatives(precision: int) -> list[acb_poly]:
        f = acb_poly([c.enclosure(precision) for c in coefficients])
        return list(accumulate(range(degree), lambda g, _: g.derivative(), initial=f))

    def may_vanish(pair: tuple[Algebraic, int], precision: int) -> bool:
        return all(g(pair[0].enclosure(precision)).contains(0) for g in derivatives(precision)[: pair[1] + 1])

    m, residues = _in_one_field(coefficients)
    t, y = ambient_ring(0, 2).indeterminates()
    norm = as_dense(_norm(sum((as_sparse(h).compose(y) * t**k for k, h in enumerate(residues)), t * 0), m, y))
    pairs = sifted(list(product(all_roots(norm.numer()), range(degree))), may_vanish, degree)
    return sorted(Counter(root for root, _ in pairs if root.is_real).items())


def _norm(f: Poly, m: fmpz_poly, y: Poly) -> Poly:
    """Up to a constant, the product of f over the roots y of m. y is the second indeterminate."""
    is_long = len(f) * m.degree() ** 2 > tuning.QUICK_NORM_WORK
    return interruptible(f.resultant, as_sparse(fmpq_poly(m)).compose(y), 1, is_long=is_long)


def _in_one_field(numbers: Sequence[Algebraic]) -> tuple[fmpz_poly, list[fmpq_poly]]:
    """An irreducible polynomial, and polynomials whose values at one of its roots are the numbers."""
    points = {x.point for x in numbers if isinstance(x, PointValue)}
    if len(points) == 1 and not any(x.operands for x in numbers):
        return points.pop().orbit.polynomial, list(map(_residue, numbers))
    generator, residues = exactly(0), list[fmpq_poly]()
    for x in numbers:
        generator, old, new = _adjoined(generator, x)
        residues = [*(h(old) % generator.minimal_polynomial() for h in residues), new]
    return generator.minimal_polynomial(), residues


def _residue(x: Algebraic) -> fmpq_poly:
    if isinstance(x, PointValue):
        return x.point.orbit.parametrisation.residue(x.numerator, x.denominator)
    return fmpq_poly([cast(fmpq, x.rational())])


def _adjoined(a: Algebraic, b: Algebraic) -> tuple[Algebraic, fmpq_poly, fmpq_poly]:
    """A primitive element c = a + k*b, and a and b as polynomials in it.

    Let R(t, k) be the product of t - a' - k*b' over the conjugates a' of a and b' of b. For almost all k,
    c is a simple root of it, and then b = -R_k/R_t there. To first order in e, the norm is R(t, k + e).
    """
    t, y, e = ambient_ring(0, 3).indeterminates()
    p = as_sparse(fmpq_poly(a.minimal_polynomial()))
    for k in count():
        norm = _norm(
            p.compose(t - k * y) - e * y * p.derivative(0).compose(t - k * y), b.minimal_polynomial(), y
        )
        by_t, by_k = (as_dense(norm.derivative(i).subs({2: 0})) for i in (0, 2))
        m = fmpq_poly((c := a + b * exactly(k)).minimal_polynomial())
        if by_t % m:
            residue = -by_k * by_t.xgcd(m)[1] % m
            return c, fmpq_poly([0, 1]) - k * residue, residue
    raise AssertionError("the integers ran out")
