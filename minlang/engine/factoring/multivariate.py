"""Irreducible factors of polynomials over a prime field of any size."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from math import prod
from random import Random

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.engine.polynomials.rings import AmbientRing, Poly, Univariate, univariate


def is_quick(f: Poly) -> bool:
    """Whether FLINT factors it before anyone would want to interrupt."""
    return bool(len(f) <= tuning.QUICK_FACTOR_TERMS and f.total_degree() <= tuning.QUICK_FACTOR_DEGREE)


def factors(ring: AmbientRing, f: Poly) -> list[tuple[Poly, int]]:
    """With their multiplicities, for f other than zero. Constants are left out."""
    return interruptible(factors_at_once, ring, f, is_long=not is_quick(f))


def distinct_factors(ring: AmbientRing, polynomials: Iterable[Poly]) -> list[Poly]:
    """The irreducible polynomials that divide any of these."""
    found: list[Poly] = []
    for f in sorted(polynomials, key=len):
        for g in found:
            while not (division := divmod(f, g))[1]:
                f = division[0]
        found += [g for g, _ in factors(ring, f)]
    return found


def factors_at_once(ring: AmbientRing, f: Poly) -> list[tuple[Poly, int]]:
    """For a caller that sees to interrupts itself."""
    try:
        return [(g, int(count)) for g, count in f.factor()[1]]
    except OverflowError:  # python-flint 0.9 sorts the factors as if every residue fitted 31 bits
        return [(g, count) for count, part in _squarefree_parts(f) for g in _by_lifting(ring, part)]


def _squarefree_parts(f: Poly) -> Iterator[tuple[int, Poly]]:
    """The product of the factors of each multiplicity, where the characteristic exceeds the degree."""
    repeated = f
    for i in range(len(f.degrees())):
        repeated = repeated.gcd(f.derivative(i))
    distinct, count = f / repeated, 1
    while not distinct.is_constant():
        further = distinct.gcd(repeated)
        if not (part := distinct / further).is_constant():
            yield count, part
        distinct, repeated, count = further, repeated / further, count + 1


def _by_lifting(ring: AmbientRing, f: Poly) -> Iterator[Poly]:
    """Factors a squarefree f on a line that keeps its degree, and finds the least products that lift."""
    p, random, xs = ring.characteristic, Random(0), ring.indeterminates()
    at, *others = (i for i, degree in enumerate(f.degrees()) if degree > 0)
    while True:
        shifts = [
            xs[at] * random.randrange(p) + random.randrange(p) if i in others else 0 for i in range(len(xs))
        ]
        moved = f.compose(*(x + shift for x, shift in zip(xs, shifts, strict=True)))
        on_line = {t[at]: c for t, c in ring.terms(moved) if t[at] == sum(t)}
        unit, found = univariate(p, (on_line.get(e, 0) for e in range(f.total_degree() + 1))).factor()
        if sum(u.degree() for u, _ in found) == f.total_degree():
            break
    if not others:
        yield from (_monic(_in(xs[at], u)) for u, _ in found)
        return
    back = [x - shift for x, shift in zip(xs, shifts, strict=True)]
    moved, local, size = moved / int(unit), [u for u, _ in found], 1
    while 2 * size <= len(local):
        for chosen in combinations(local, size):
            rest = [u for u in local if u not in chosen]
            if (g := _lifted(ring, moved, at, prod(chosen), prod(rest))) is not None:
                yield _monic(g.compose(*back))
                moved, local = moved / g, rest
                break
        else:
            size += 1
    yield _monic(moved.compose(*back))


def _lifted(ring: AmbientRing, f: Poly, at: int, u: Poly, v: Poly) -> Poly | None:
    """The factor of f that is u on the axis of one indeterminate, where f is u*v (Hensel)."""
    x = ring.indeterminate(at)
    u, v, inverse = (_in(x, g) for g in (u, v, v.xgcd(u)[1]))
    left, right = u, v
    while error := f - left * right:
        graded = [(sum(t) - t[at], t, c) for t, c in ring.terms(error)]
        lowest = min(degree for degree, _, _ in graded)
        step = ring.from_terms({t: c for degree, t, c in graded if degree == lowest})
        correction = inverse * step % u
        left, right = left + correction, right + (step - correction * v) / u
        if left.total_degree() > u.total_degree() or right.total_degree() > v.total_degree():
            return None
    return left


def _in(x: Poly, f: Univariate) -> Poly:
    unit = x.monomial(0)
    return x.context().from_dict({tuple(e * i for i in unit): int(c) for e, c in enumerate(f.coeffs()) if c})


def _monic(f: Poly) -> Poly:
    return f / f.leading_coefficient()
