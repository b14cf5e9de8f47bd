"""Factoring over an extension field K of QQ or of ZZ/(p)."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import flint

from minlang.algebra.flat import flat_ring
from minlang.algebra.ideals.divisors import gcd
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.ideals.simple_extension import simple_extension
from minlang.algebra.rings import RingElement, polynomials, sizes
from minlang.algebra.rings.long_calls import dense_call, interruptible

_QUICK_SIZE = 2_000


def irreducible_factors(f: RingElement) -> list[tuple[RingElement, int]]:
    """Each with its multiplicity, for f other than zero."""
    sizes.check_dense(f.poly)
    positions = polynomials.used_positions(f)
    if not positions:
        return []
    if len(positions) == 1:
        return (_by_flint if f.ring.characteristic else _by_decomposition)(f, positions[0])
    factors = [g for part, is_prime in _parts(f) for g in ([part] if is_prime else _conjugates(part))]
    return [(g, _multiplicity(g, f)) for g in factors]


def _coefficients(f: RingElement, at: int) -> list[RingElement]:
    known = {t[at]: c for t, c in polynomials.terms(f)}
    return [known.get(e, polynomials.ring_of(f).base.zero) for e in range(max(known) + 1)]


def _by_decomposition(f: RingElement, at: int) -> list[tuple[RingElement, int]]:
    """The primary components of (f) in K[z] are the powers of its irreducible factors."""
    z, x = own_indeterminate(polynomials.ring_of(f).base), f.ring.generator(at)
    ideal = Ideal(z.ring, [polynomials.from_coefficients(_coefficients(f, at), z)])
    factors = []
    for component in ideal.flat.primary_decomposition():
        prime = component.radical()
        (g,) = Ideal.computed(z.ring, prime).groebner_basis()
        multiplicity = component.multiplicity() // prime.multiplicity()
        factors.append((polynomials.from_coefficients(_coefficients(g, 0), x), multiplicity))
    return factors


def _by_flint(f: RingElement, at: int) -> list[tuple[RingElement, int]]:
    """FLINT has every finite field, once it is written with one generator."""
    extension, p = simple_extension(polynomials.ring_of(f).base), f.ring.characteristic
    coefficients = extension.in_theta(_coefficients(f, at))

    def factor() -> list[tuple[list[list[int]], int]]:
        residues = flint.fmpz_mod_poly_ctx(p)
        modulus = residues(list(map(int, extension.modulus.coeffs())))
        field = flint.fq_default_ctx(modulus=modulus, fq_type="FQ")
        poly = flint.fq_default_poly(
            [field(residues(list(map(int, c)))) for c in coefficients], flint.fq_default_poly_ctx(field)
        )
        return [([list(map(int, c.to_list())) for c in g.coeffs()], e) for g, e in poly.factor()[1]]

    size = len(coefficients) * extension.degree * p.bit_length()
    return [
        (polynomials.from_coefficients(list(map(extension.from_theta, g)), f.ring.generator(at)), e)
        for g, e in interruptible(factor, is_long=size > _QUICK_SIZE)
    ]


def _parts(f: RingElement) -> Iterator[tuple[RingElement, bool]]:
    """Trager's step: the gcd of f with each irreducible factor of its norm, and whether it is proved prime.

    A part is a product of distinct conjugates, and a simple factor of the norm has only one beneath it.
    """
    ring = polynomials.ring_of(f)
    extension, n = simple_extension(ring.base), ring.nvars
    flat = flat_ring(ring.characteristic, n + 1)
    terms = polynomials.terms(f)
    rows = zip(terms, extension.in_theta([c for _, c in terms]), strict=True)
    lifted = flat.from_terms({(*t, e): c for (t, _), row in rows for e, c in enumerate(row) if c})
    modulus = flat.from_terms({(*[0] * n, e): c for e, c in enumerate(extension.modulus.coeffs()) if c})
    found = dense_call(
        flat, lambda: modulus.resultant(lifted, n).factor()[1], [lifted, modulus], is_slow=True
    )
    for g, multiplicity in found:
        factor = ring.from_terms((t[:n], ring.base(ring.rational(c))) for t, c in flat.terms(g))
        yield f if len(found) == multiplicity == 1 else gcd(f, factor), multiplicity == 1


def _conjugates(part: RingElement) -> list[RingElement]:
    """Splits a product of distinct conjugates by shifting x until their norms differ.

    The shift by s*theta does so for all but finitely many rational s. A finite field may have too few
    constants, and there theta*y^s does once s exceeds the degree.
    """
    ring = polynomials.ring_of(part)
    at, *others = polynomials.used_positions(part)
    if not others:
        return [g for g, _ in irreducible_factors(part)]
    x, y, theta = ring.generator(at), ring.generator(others[0]), simple_extension(ring.base).theta
    factors: list[RingElement] = []
    waiting, steps = [part], count()
    while waiting:
        s = next(steps)
        shift = theta * y**s if ring.characteristic else theta * (s + 1)
        shifted, waiting = [polynomials.substituted(f, {at: x + shift}) for f in waiting], []
        for g, is_prime in (pair for f in shifted for pair in _parts(f)):
            (factors if is_prime else waiting).append(polynomials.substituted(g, {at: x - shift}))
    return factors


def _multiplicity(g: RingElement, f: RingElement) -> int:
    times, rest = 0, f.poly
    while (rest := f.ring.divide(rest, g.poly)) is not None:
        times += 1
    return times
