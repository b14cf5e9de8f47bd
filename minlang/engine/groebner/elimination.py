"""Operations on ideals of any dimension that come down to eliminating indeterminates.

Their results are reduced DegRevLex bases, and so are the arguments that are a `Basis`.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, partial

from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.compute import part_of_basis
from minlang.engine.groebner.conversion import converted, driven, lifted
from minlang.engine.polynomials.modules import Tags
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex, elimination_order
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly

_PAIRS = Tags([(), ()])
_products = cache(_PAIRS.vanishing_system)


def _is_free(positions: Sequence[int], lead: Exponents) -> bool:
    return not any(lead[i] for i in positions)


def free_part(basis: Basis, positions: Sequence[int]) -> System:
    """The part of the ideal that is free of those indeterminates."""
    order = basis.system.order
    return converted(
        basis, elimination_order(order.nvars, positions), partial(_is_free, positions)
    ).reordered(order)


def eliminated(generators: System, positions: Sequence[int]) -> System:
    """The same from generators, through the homogenised ones alone."""
    order, wanted = elimination_order(generators.order.nvars, positions), partial(_is_free, positions)
    found = part_of_basis(generators, order, wanted)
    return found.reordered(degrevlex(order.nvars))


def after_new(system: System, order: TermOrder, times: int | None = None) -> System:
    """In a ring with new indeterminates before its own, and times one of those."""
    nvars = system.order.nvars
    return system.placed(order, [*[None] * (order.nvars - nvars), *range(nvars)], times)


def without_first(system: System, count: int) -> Basis:
    nvars = system.order.nvars
    return Basis(system.placed(degrevlex(nvars - count), range(count, nvars)))


def second_components(firsts: System, seconds: System, first_only: System, second_only: System) -> Basis:
    """The b with (0, b) in the module that the pairs (a, b), the (a, 0) and the (0, b) generate.

    (a, b) is a*c + b*d, as in `polynomials.modules`. These must be a basis when d comes first.
    """
    source = _module(firsts, seconds, first_only)
    source += after_new(second_only, source.order, 1)
    return without_first(converted(Basis(source), elimination_order(source.order.nvars, [0]), _is_second), 2)


def _module(firsts: System, seconds: System, first_only: System) -> System:
    order = elimination_order(first_only.order.nvars + 2, [1])
    pairs = after_new(seconds, order, 1).followed_by(after_new(firsts, order, 0))
    return after_new(first_only, order, 0) + _products(first_only.characteristic, order) + pairs


def _is_second(lead: Exponents) -> bool:
    return _PAIRS.component(lead) == 1


def _of_ideals(firsts: System, seconds: System, first_only: Basis, series: Mapping[int, int]) -> Basis:
    """`second_components` for an intersection or a colon, where the homogenised b have this numerator.

    Those operations commute with homogenising, so the result is reduced as it comes.
    """
    p, graded = firsts.characteristic, firsts.order
    n, order = graded.nvars, elimination_order(graded.nvars + 2, [0])
    wide, places = order.homogenised(), [None, None, *range(n), None]
    pairs = firsts.placed(wide, places, 0, n + 2).followed_by(seconds.placed(wide, places, 1, n + 2))
    if firsts is not seconds:  # the divisor has the higher degree
        pairs = pairs.placed(wide, [*range(n + 2), None], filler=n + 2)
    homogeneous = first_only.system.placed(wide, places, 0, n + 2) + _products(p, wide) + pairs
    whole: dict[int, int] = defaultdict(int)  # the parts without c and d, with c and with d, times (1 - t)^2
    for shift, part in (0, {0: 1}), (1, first_only.numerator), (1, series):
        for degree, c in part.items():
            whole[degree + shift] += c
            whole[degree + shift + 1] -= 2 * c
            whole[degree + shift + 2] += c

    whole = {degree: c for degree, c in whole.items() if c}

    def by_primes() -> System:
        source = Basis(_module(firsts, seconds, first_only.system))
        return lifted(source, homogeneous, whole, order, _is_second)

    found = driven(homogeneous, whole, lambda basis: basis.with_leads(_is_second), by_primes)
    return Basis(found.placed(graded, range(2, n + 2)))


def intersection(first: Basis, second: Basis) -> Basis:
    """A contained ideal is worth a look: in high degree the module is far slower."""
    for inner, outer in (first, second), (second, first):
        if outer.may_hold(inner) and outer.contains_all(inner.system):
            return inner
    smaller, larger = sorted((first, second), key=lambda basis: len(basis.system.values))
    return _of_ideals(smaller.system, smaller.system, larger, smaller.numerator)


def colon(basis: Basis, f: Poly) -> Basis:
    system, divisor = basis.system, basis.reduced(f)
    unit = System.of_monomials(system.order, [(0,) * system.order.nvars], system.characteristic)
    if not len(divisor):
        return Basis(unit)
    degree = sum(divisor.shape.leading_exponents[0])
    return _of_ideals(divisor, unit, basis, {0: 1, degree: -1}) if degree else basis


def graph(generators: System, images: Sequence[Poly]) -> System:
    """With a new last indeterminate for each image. Eliminating the others leaves the images' relations."""
    nvars = generators.order.nvars
    wider = ambient_ring(generators.characteristic, nvars + len(images))
    order, new = degrevlex(wider.nvars), wider.indeterminates()[nvars:]
    equations = [y - wider.moved(f, range(nvars)) for y, f in zip(new, images, strict=True)]
    system = generators.placed(order, [*range(nvars), *[None] * len(images)])
    return system + System.from_polynomials(wider.characteristic, order, equations)
