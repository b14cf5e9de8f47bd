"""Three ways to I : f^infinity. Bases are reduced, for DegRevLex."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from operator import mul

from minlang import limits
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.groebner.elimination import after_new, colon
from minlang.engine.groebner.f4 import f4
from minlang.engine.groebner.rational import first_image
from minlang.engine.hilbert.numerator import numerator
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly


def _is_regular_at_sight(basis: Basis, divisor: System) -> bool:
    """Whether its leading term shares no indeterminate with those of the basis."""
    occurring = map(any, zip(*basis.leading_exponents, strict=True))
    return not any(map(mul, divisor.shape.leading_exponents[0], occurring))


def _cut(series: Mapping[int, int], divisor: System) -> dict[int, int]:
    """The numerator after division by a regular element."""
    shift, cut = sum(divisor.shape.leading_exponents[0]), Counter(series)
    cut.subtract({degree + shift: c for degree, c in series.items()})
    return {degree: c for degree, c in cut.items() if c}


def is_surely_regular(basis: Basis, f: Poly) -> bool:
    """Whether one prime shows that f is no zero divisor.

    With f of degree d, the series of I + f is at least (1 - t^d) times that of I, and equal just when f is
    regular. At a prime that keeps the series of I, that of I + f can only be larger.
    """
    if not len(divisor := basis.reduced(f)):
        return False
    if _is_regular_at_sight(basis, divisor):
        return True
    least, both = _cut(basis.numerator, divisor), basis.system + divisor
    found = f4(first_image(both.homogenised(both.order)), least)
    return numerator(found.shape.leading_exponents) == least


def by_colons(basis: Basis, f: Poly) -> Basis:
    """The powers of a monomial double, so this way suits high exponents. The test of f spares the last
    colon, by the highest power, which may cost more than all the others."""
    power = f
    while not basis.is_unit and not is_surely_regular(basis, f):
        smaller, basis = basis, colon(basis, power)
        if basis.leading_exponents == smaller.leading_exponents:
            break
        if len(power) == 1 and 2 * max(power.degrees()) <= limits.BASIS_EXPONENT:
            power = (power / power.coefficient(0)) ** 2
    return basis


def by_last_indeterminate(basis: Basis, f: Poly) -> Basis:
    """Homogenised, and with y^d = f for a new last y, the basis divided by powers of y is one of the
    saturation (Bayer). With y first instead, y^d leads, and the rest of the basis is free of y."""
    p, order, n = basis.ring.characteristic, basis.system.order, basis.ring.nvars
    if not len(divisor := basis.reduced(f)):
        return Basis(System.of_monomials(order, [(0,) * n], p))
    if _is_regular_at_sight(basis, divisor):
        return basis

    def guided(generators: System, series: Mapping[int, int]) -> System:
        return f4(generators, series) if p else TracedRun().basis(generators, numerator=series)

    wider, places = degrevlex(n + 2), [*range(n), None, None]
    root = System.of_monomials(wider, [(0,) * (n + 1) + (sum(divisor.shape.leading_exponents[0]),)], p)
    equation = divisor.placed(wider, places, filler=n).followed_by(root)
    found = guided(basis.system.placed(wider, places, filler=n) + equation, _cut(basis.numerator, divisor))
    if not any(lead[-1] for lead in found.shape.leading_exponents):
        return basis
    series = numerator([lead[:-1] for lead in found.shape.leading_exponents])
    found = guided(found.placed(wider, [None, *range(n + 1)], filler=0), series)
    return Basis(found.with_leads(lambda lead: not lead[0]).placed(order, range(1, n + 1)))


def with_inverse(generators: System, f: Poly) -> System:
    """With a new first indeterminate for 1/f. Eliminating that saturates (Rabinowitsch)."""
    wider = ambient_ring(generators.characteristic, generators.order.nvars + 1)
    inverse = wider.indeterminate(0) * wider.moved(f, range(1, wider.nvars)) - 1
    system = System.from_polynomials(wider.characteristic, degrevlex(wider.nvars), [inverse])
    return system + after_new(generators, system.order)
