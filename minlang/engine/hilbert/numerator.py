"""The numerator of the Hilbert series of P/I, for a monomial ideal I, by Bigatti's pivots.

The denominator is the product of 1 - t^w over the weights w of the indeterminates. Generators are given by
their exponents, and need not be minimal.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, compress, count, repeat
from math import comb, prod
from operator import le, mul

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.polynomials.orders import Exponents, Weights
from minlang.engine.polynomials.residues import as_bytes
from minlang.engine.polynomials.systems import Shape

Degree = tuple[int, ...]

_SPARSE = fmpz_mpoly_ctx.get(("t",))
_T = _SPARSE.gen(0)


def numerator(leads: Iterable[Exponents], weights: Sequence[int] | None = None) -> dict[int, int]:
    """The non-zero coefficient of each degree. The weights are not negative, and 1 unless given."""
    generators = list(set(leads))
    if not generators:
        return {0: 1}
    weights = weights or [1] * len(generators[0])
    is_narrow = len(weights) <= tuning.KERNEL_HILBERT_INDETERMINATES and all(map(any, generators))
    if is_narrow and (dense := _by_kernel(generators, weights)) is not None:
        return dense
    found = _numerator(generators, weights)
    return {int(degree): int(c) for (degree,), c in reversed(list(found.terms()))}


def numerator_of_leads(shape: Shape) -> dict[int, int]:
    """The same from the kernel's table, without unpacking it."""
    n = shape.monomials.nvars
    leads = shape.packed_leads() if n <= tuning.KERNEL_HILBERT_INDETERMINATES else None
    if leads and (dense := _of_table(leads, [1] * n)) is not None:
        return dense
    return numerator(shape.leading_exponents)


def multigraded_numerator(leads: Sequence[Exponents], grading: Weights) -> dict[Degree, int]:
    """For a row of weights a grading. The first non-zero weight of each indeterminate must be positive.

    A degree is written as one number, with signed digits in a base that no degree of a term reaches half of.
    """
    tops = list(map(max, zip(*leads, strict=True)))
    half = 1 + max(sum(map(mul, map(abs, row), tops)) + max(map(abs, row)) for row in grading)
    places = [(2 * half) ** k for k in reversed(range(len(grading)))]
    weights = [sum(map(mul, column, places)) for column in zip(*grading, strict=True)]
    offset = half * sum(places)
    return {
        tuple((number + offset) // place % (2 * half) - half for place in places): c
        for number, c in numerator(leads, weights).items()
    }


def degree(leads: Iterable[Exponents], codimension: int) -> int:
    """The multiplicity of P/I. For the codimension of a finite staircase, it is the staircase's size."""
    return _at_one(numerator(leads), codimension)


def size(numerator: Mapping[int, int]) -> tuple[int, int] | None:
    """The codimension and multiplicity of a module with this numerator; None if it is zero."""
    if not any(numerator.values()):
        return None
    return next((order, value) for order in count() if (value := _at_one(numerator, order)))


def _at_one(numerator: Mapping[int, int], order: int) -> int:
    """The numerator over (1 - t)^order, at t = 1."""
    value: int = sum(map(mul, numerator.values(), map(comb, numerator, repeat(order))))
    return -value if order % 2 else value


def _numerator(generators: list[Exponents], weights: Sequence[int]) -> fmpz_mpoly:
    """Generators that share no indeterminate multiply."""
    if not all(map(any, generators)):
        return _SPARSE.constant(0)
    degrees: Counter[int] = Counter()
    factors = []
    for positions, part in _connected_parts(generators):
        if len(part) == 1:
            degrees[sum(part[0][i] * weights[i] for i in positions)] += 1
        else:
            narrowed = [tuple(map(t.__getitem__, positions)) for t in part]
            factors.append(_connected_numerator(narrowed, [weights[i] for i in positions]))
    return prod([(1 - _T**d) ** k for d, k in degrees.items()] + factors, start=_SPARSE.constant(1))


def _connected_parts(generators: list[Exponents]) -> Iterator[tuple[list[int], list[Exponents]]]:
    """The generators in groups that share no indeterminate, each with the positions that it uses."""
    positions = range(len(generators[0]))
    parts: list[tuple[set[int], list[Exponents]]] = []
    for t in generators:
        support, members, apart = set(compress(positions, t)), [t], []
        for part in parts:
            if support.isdisjoint(part[0]):
                apart.append(part)
            else:
                part[0].update(support)
                part[1].extend(members)
                support, members = part
        parts = [*apart, (support, members)]
    return ((sorted(support), members) for support, members in parts)


def _by_kernel(generators: list[Exponents], weights: Sequence[int]) -> dict[int, int] | None:
    with suppress(OverflowError):
        return _of_table(as_bytes(list(chain.from_iterable(generators))), weights)
    return None


def _of_table(exponents: bytes, weights: Sequence[int]) -> dict[int, int] | None:
    if kernel.enabled:
        with suppress(OverflowError):  # a high degree or a large coefficient; the pieces have smaller ones
            found = memoryview(kernel.native.hilbert_numerator(as_bytes(weights), exponents)).cast("q")
            return {d: c for d, c in enumerate(found) if c}
    return None


def _connected_numerator(generators: list[Exponents], weights: Sequence[int]) -> fmpz_mpoly:
    """For a pivot p, the series of I is that of I + (p), plus t^deg(p) times that of I : p."""
    if (dense := _by_kernel(generators, weights)) is not None:
        return _SPARSE.from_dict({(d,): c for d, c in dense.items()})
    minimal = minimal_generators(generators)
    uses = [len(minimal) - column.count(0) for column in zip(*minimal, strict=True)]
    if max(uses) == 1:
        return _numerator(minimal, weights)
    i = _middle([i for i, k in enumerate(uses) if k == max(uses)])
    e = _middle(sorted(t[i] for t in minimal if 0 < t[i] < sum(t)))
    added = [t for t in minimal if t[i] < e] + [tuple(e * (j == i) for j in range(len(uses)))]
    colon = list({(*t[:i], max(t[i] - e, 0), *t[i + 1 :]) for t in minimal})
    return _numerator(added, weights) + _T ** (e * weights[i]) * _numerator(colon, weights)


def _middle(items: Sequence[int]) -> int:
    return items[len(items) // 2]


def minimal_generators(terms: Iterable[Exponents]) -> list[Exponents]:
    """Those that no other divides, by increasing degree."""
    kept: list[Exponents] = []
    for t in sorted(set(terms), key=lambda t: (sum(t), t)):
        if not any(all(map(le, s, t)) for s in kept):
            kept.append(t)
    return kept
