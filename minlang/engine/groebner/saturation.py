"""Three ways to I : f^infinity. Bases are reduced, for DegRevLex."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from minlang import limits
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.buchberger import TracedRun
from minlang.engine.groebner.elimination import after_new, colon
from minlang.engine.groebner.f4 import f4
from minlang.engine.hilbert.numerator import numerator
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly


def _cut(series: Mapping[int, int], divisor: System) -> dict[int, int]:
    """The numerator after division by a regular element."""
    shift, cut = sum(divisor.shape.leading_exponents[0]), Counter(series)
    cut.subtract({degree + shift: c for degree, c in series.items()})
    return {degree: c for degree, c in cut.items() if c}


def by_colons(basis: Basis, f: Poly) -> Basis:
    """The powers of a monomial double, so this way suits high exponents."""
    while (larger := colon(basis, f)).leading_exponents != basis.leading_exponents:
        basis = larger
        if len(f) == 1 and 2 * max(f.degrees()) <= limits.BASIS_EXPONENT:
            f = (f / f.coefficient(0)) ** 2
    return basis


def by_last_indeterminate(basis: Basis, f: Poly) -> Basis:
    """Homogenised, and with y^d = f for a new last y, the basis divided by powers of y is one of the
    saturation (Bayer). With y first instead, y^d leads, and the rest of the basis is free of y."""
    p, order, n = basis.ring.characteristic, basis.system.order, basis.ring.nvars
    if not len(divisor := basis.reduced(f)):
        return Basis(System.of_monomials(order, [(0,) * n], p))
    if not any(divisor.shape.leading_exponents[0]):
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
