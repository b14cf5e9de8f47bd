"""The solutions of a problem with parameters, each component in the roots of one polynomial."""

from __future__ import annotations

from dataclasses import replace

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.ideals.quotient_algebra import multiplicity
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, Symbol, fraction_field, polynomials
from minlang.algebra.solving.complex_points import complex_points
from minlang.algebra.solving.field_points import FieldPoint, components, place, rational_components
from minlang.algebra.solving.problem import SIGNS, Problem, finite, number_field
from minlang.algebra.solving.representations import in_terms_of, numerators, primitive_element
from minlang.engine import distinct_roots, value_at

# Past these, a coordinate is a quotient: as a polynomial it has the discriminant in its denominators.
_LOW_DEGREE = 4
_FEW_TERMS = 40


def generic_solutions(problem: Problem, *, quotients: bool) -> list[FieldPoint]:
    """Those of least degree first. Without `quotients`, no denominator has z in it."""
    ideal, ring = finite(problem.candidates())
    z = own_indeterminate(ring.base, ring.symbols)
    parts = [
        (prime, size) for prime, size in components(ideal) if not any(f in prime for f in problem.nonzero)
    ]
    found = [(point, z) for point in sorted(rational_components(parts), key=place)]
    found += [_in_one_root(prime, size, z, quotients) for prime, size in parts if multiplicity(prime) > 1]
    found.sort(key=lambda pair: polynomials.degree(pair[1]))
    return [kept for point, m in found if (kept := _with_conditions(problem, point, m))]


def _in_one_root(prime: Ideal, size: int, z: RingElement, quotients: bool) -> tuple[FieldPoint, RingElement]:
    ring = prime.polynomial_ring("solving")
    form, minimal = primitive_element(prime, z)
    roots = distinct_roots(ring.characteristic, [t[0] for t, _ in polynomials.terms(minimal)])
    is_long = roots == multiplicity(prime) > _LOW_DEGREE and z.ring.ambient.length(minimal.poly) > _FEW_TERMS
    if quotients and is_long and not ring.has_relations:
        field, slope = fraction_field(z.ring), polynomials.derivative(minimal, 0)
        pairs = zip(ring.indeterminates(), numerators(prime, form, minimal), strict=True)
        values = [field(z) if x == form else field(g) / slope for x, g in pairs]
    else:
        values = in_terms_of(prime, form, z)
    return FieldPoint(tuple(values), size // roots), minimal


def _with_conditions(problem: Problem, point: FieldPoint, m: RingElement) -> FieldPoint | None:
    """With those that are not decided; None if one fails at every root."""
    conditions: dict[tuple[str, RingElement], None] = {}
    asked = [("real", x) for x in problem.unknowns if problem.real]
    asked += [(each.sign, each.left[0]) for each in problem.inequalities]  # as `problem_of` states them
    for fact, f in asked:
        value = polynomials.substituted(f, dict(enumerate(point.coordinates)), m.ring)
        value = Ideal(m.ring, [m]).normal_form(value)
        if (truth := _truth_values(problem, fact, value, m)) == {False}:
            return None
        if False in truth:
            conditions[fact, value] = None
    return replace(point, polynomial=m, conditions=tuple(conditions))


def _truth_values(problem: Problem, fact: str, value: RingElement, m: RingElement) -> set[bool]:
    """Those that the condition may take at the roots of m. They are narrowed where only numbers occur."""
    modulus = m if polynomials.used_positions(value) else m.ring.generator(0)
    field = number_field(problem.ring) if problem.constants else None
    ring = PolynomialRing(field or QQ, polynomials.ring_of(m).symbols)
    if not all(_names(f) <= set(ring.ambient_symbols) for f in (value, modulus)):
        return {False, True}
    value, modulus = (polynomials.moved_by_name(f, ring) for f in (value, modulus))
    roots = complex_points(
        Problem(Ideal(ring, [modulus]), ring.indeterminates(), constants=problem.constants), 1
    )
    return {value_at(root.exact, value.poly).sign() in SIGNS[fact] for root in roots}


def _names(f: RingElement) -> set[Symbol]:
    parts = f.ring.ambient.numerator(f.poly), f.ring.ambient.denominator(f.poly)
    return {
        x for g in parts for x, degree in zip(f.ring.ambient_symbols, g.degrees(), strict=True) if degree > 0
    }
