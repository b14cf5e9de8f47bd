"""Irreducible factors in several indeterminates, over a prime field of any size."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from minlang import tuning
from minlang.control.long_calls import interruptible
from minlang.engine.factoring.hensel import Arithmetic, lines
from minlang.engine.polynomials.rings import AmbientRing, univariate
from minlang.engine.polynomials.types import Poly, Univariate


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


def _by_lifting(ring: AmbientRing, f: Poly) -> list[Poly]:
    """The monic factors of a squarefree f."""
    positions = [i for i, degree in enumerate(f.degrees()) if degree > 0]
    for line in lines(Arithmetic(ring), positions):
        moved = line.moved(f)
        on_line = {t[line.at]: c for t, c in ring.terms(line.restricted(moved))}
        dense = univariate(ring.characteristic, (on_line.get(e, 0) for e in range(f.total_degree() + 1)))
        local = [_in(ring.indeterminate(line.at), u) for u, _ in dense.factor()[1]]
        if sum(u.total_degree() for u in local) == f.total_degree():  # none is repeated, or lost
            found = line.recombined(moved, local) if positions[1:] else local
            return [g / g.leading_coefficient() for g in found]
    raise AssertionError("the lines ran out")


def _in(x: Poly, f: Univariate) -> Poly:
    unit = x.monomial(0)
    return x.context().from_dict({tuple(e * i for i in unit): int(c) for e, c in enumerate(f.coeffs()) if c})
