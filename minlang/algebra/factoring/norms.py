"""Factoring in several indeterminates over a small finite field, from the norm to the prime field."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from minlang.algebra.factoring.divisors import gcd
from minlang.algebra.factoring.one_indeterminate import univariate_factors
from minlang.algebra.factoring.simple_extension import simple_extension
from minlang.algebra.rings import RingElement, polynomials
from minlang.algebra.rings.arithmetic import dense_call
from minlang.engine import ambient_ring


def factors_by_norms(f: RingElement) -> list[RingElement]:
    """The distinct irreducible factors, by Trager's method."""
    return [g for part, is_prime in _parts(f) for g in ([part] if is_prime else _conjugates(part))]


def _parts(f: RingElement) -> Iterator[tuple[RingElement, bool]]:
    """The gcd of f with each irreducible factor of its norm, and whether it is proved irreducible.

    A part is a product of distinct conjugates, and a simple factor of the norm has only one beneath it.
    """
    ring = polynomials.ring_of(f)
    extension, n = simple_extension(ring.base), ring.nvars
    ambient = ambient_ring(ring.characteristic, n + 1)
    terms = polynomials.terms(f)
    rows = zip(terms, extension.in_theta([c for _, c in terms]), strict=True)
    lifted = ambient.from_terms({(*t, e): c for (t, _), row in rows for e, c in enumerate(row) if c})
    modulus = ambient.from_terms({(*[0] * n, e): c for e, c in enumerate(extension.modulus.coeffs()) if c})
    found = dense_call(
        ambient, lambda: modulus.resultant(lifted, n).factor()[1], [lifted, modulus], is_slow=True
    )
    for g, multiplicity in found:
        factor = ring.from_terms((t[:n], ring.base(ring.rational(c))) for t, c in ambient.terms(g))
        yield gcd(f, factor), multiplicity == 1


def _conjugates(part: RingElement) -> list[RingElement]:
    """Shifts x by theta*y^s until the norms of the conjugates differ, as they do once s exceeds the
    degree."""
    ring = polynomials.ring_of(part)
    at, *others = polynomials.used_positions(part)
    if not others:
        return [g for g, _ in univariate_factors(part, at)]
    x, y, theta = ring.generator(at), ring.generator(others[0]), simple_extension(ring.base).theta
    factors: list[RingElement] = []
    waiting, steps = [part], count()
    while waiting:
        shift = theta * y ** next(steps)
        shifted, waiting = [polynomials.substituted(f, {at: x + shift}) for f in waiting], []
        for g, is_prime in (pair for f in shifted for pair in _parts(f)):
            (factors if is_prime else waiting).append(polynomials.substituted(g, {at: x - shift}))
    return factors
