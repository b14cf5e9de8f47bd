"""Factoring over the fields where FLINT does not, by reduction to one indeterminate."""

from __future__ import annotations

from collections.abc import Iterator

from minlang.algebra.factoring.arithmetic import ExtensionArithmetic
from minlang.algebra.factoring.divisors import gcd
from minlang.algebra.factoring.norms import factors_by_norms
from minlang.algebra.factoring.one_indeterminate import univariate_factors
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.ideals.quotient_algebra import field_size
from minlang.algebra.rings import RingElement, estimates, polynomials
from minlang.engine import lines


def irreducible_factors(f: RingElement) -> list[tuple[RingElement, int]]:
    """Each with its multiplicity, for f other than zero."""
    estimates.check_dense(f.poly)
    positions = polynomials.used_positions(f)
    if len(positions) == 1:
        return univariate_factors(f, positions[0])
    distinct = _distinct_factors(f) if f.ring.ambient.has_perfect_scalars else _by_generic_fibres(f)
    return [(g, _multiplicity(g, f)) for g in distinct]


def _by_generic_fibres(f: RingElement) -> Iterator[RingElement]:
    """The factors in which x occurs generate the primes over (f) that survive when the others are
    parameters."""
    from minlang.engine import GenericFibre

    ring, ambient = polynomials.ring_of(f), f.ring.ambient
    while positions := polynomials.used_positions(f):
        others = [
            *(i for i in range(ring.nvars) if i != positions[0]),
            *range(ambient.nvars, ambient.joint.nvars),
        ]
        fibre = GenericFibre(ambient.joint, [*map(ambient.numerator, (f.poly, *ring.relations))], others)
        for component in fibre.primary_decomposition():
            multiples = (
                ring.element(ambient.separated(g)) for g in component.radical().contraction().generators
            )
            (g,) = Ideal(ring, multiples).groebner_basis()
            yield g
            f /= g ** _multiplicity(g, f)


def _distinct_factors(f: RingElement) -> set[RingElement]:
    """Monic, and in no fixed order."""
    found: set[RingElement] = set()
    waiting = [f]
    while waiting:
        f = waiting.pop()
        positions = polynomials.used_positions(f)
        if len(positions) <= 1:
            found.update(g for at in positions for g, _ in univariate_factors(f, at))
            continue
        slope = next(filter(None, (polynomials.derivative(f, at) for at in positions)), None)
        if slope is None:
            waiting.append(_pth_root(f))
        elif (common := gcd(f, slope)) != 1:
            waiting += [common, f / common]
        else:
            found.update(map(polynomials.monic, _split_squarefree(f, positions)))
    return found


def _split_squarefree(f: RingElement, positions: list[int]) -> list[RingElement]:
    ring = polynomials.ring_of(f)
    for line in lines(ExtensionArithmetic(ring), positions):
        moved = line.moved(f.poly)
        if line.keeps_degree(moved):
            local = univariate_factors(RingElement(ring, line.restricted(moved)), line.at)
            if all(count == 1 for _, count in local):
                return [RingElement(ring, g) for g in line.recombined(moved, [u.poly for u, _ in local])]
    return factors_by_norms(f)


def _pth_root(f: RingElement) -> RingElement:
    """For a polynomial over a finite field whose derivatives all vanish."""
    ring, p = polynomials.ring_of(f), f.ring.characteristic
    exponent = field_size(ring.base, "a p-th root") // p
    return ring.from_terms((tuple(e // p for e in t), c**exponent) for t, c in polynomials.terms(f))


def _multiplicity(g: RingElement, f: RingElement) -> int:
    times, rest = 0, f.poly
    while (quotient := f.ring.divide(rest, g.poly)) is not None:
        times, rest = times + 1, quotient
    return times
