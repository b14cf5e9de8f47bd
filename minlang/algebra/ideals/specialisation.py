"""For which values of the parameters a generic answer holds."""

from __future__ import annotations

from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.rings import FractionField, Ring, RingElement, polynomials
from minlang.errors import AlgebraError


def field_of(ring: Ring) -> FractionField:
    """The last field of rational functions that the ring is built on."""
    for below in ring.tower():
        if isinstance(below, FractionField):
            return below
    raise AlgebraError(f"{ring} has no parameters: declare them as in Use QQ(a,b)[x,y];")


def generic_condition(ideal: Ideal) -> list[RingElement]:
    """Irreducible polynomials in the parameters, smallest first, in the ring whose fractions the field holds.

    Where none vanishes, the reduced basis specialises to the reduced basis of the specialised generators.
    """
    ring = ideal.lifted().polynomial_ring("a generic condition")
    field = field_of(ring)
    found = [
        field.numerator(RingElement(field, field.ambient.constant(h.coefficient(0))))
        for h in ideal.ambient.generic_condition(ring.ambient_order)
    ]
    standard = [h if field.base.parameters else polynomials.normalised(h) for h in found]
    return sorted(standard, key=lambda h: (polynomials.degree(h), len(h.poly), str(h)))
