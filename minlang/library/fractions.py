"""Built-ins for fields of rational functions."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import (
    QQ,
    ZZ,
    FractionField,
    Homomorphism,
    PolynomialRing,
    Ring,
    RingElement,
    fraction_field,
    polynomials,
)
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Table, Value

builtin = Topic("rings").builtin


@builtin(
    "NewFractionField(R: RING) -> RING",
    example='K := NewFractionField(NewPolyRing(QQ, "a,b"));  Use K;  (a^2 - b^2)/(a + b)^2;',
    output="(a - b)/(a + b)",
    words="rational functions, parameters, symbolic coefficients; Macaulay2: frac",
)
def new_fraction_field(ring: Ring) -> Ring:
    """The field of fractions of a polynomial ring over ZZ or any field. In a polynomial ring over it, the
    indeterminates of R are parameters. QQ(a,b)[x,y] is a short way to declare such a ring."""
    return fraction_field(ring)


@builtin(
    "IsFractionField(R: RING) -> BOOL",
    example="IsFractionField(NewFractionField(CurrentRing));",
    output="true",
)
def is_fraction_field(ring: Ring) -> bool:
    """Whether R is QQ or a field of rational functions."""
    return ring is QQ or isinstance(ring, FractionField)


@builtin(
    "EmbeddingHom(K: RING) -> RINGHOM",
    example="phi := EmbeddingHom(NewFractionField(CurrentRing));  phi(x)/phi(x*y);",
    output="1/y",
)
def embedding(field: Ring) -> Homomorphism:
    """The map from BaseRing(K) into its field of fractions K."""
    if not is_fraction_field(field):
        raise EvaluationError(f"{field} is not a field of fractions")
    return Homomorphism.canonical(field.base or ZZ, field)


def _lowest_terms(f: RingElement) -> tuple[RingElement, RingElement] | tuple[int, int]:
    """A constant of a polynomial ring counts as its coefficient."""
    while isinstance(f.ring, PolynomialRing) and f.ring.is_constant(f.poly):
        f = polynomials.constant_coefficient(f)
    if isinstance(f.ring, FractionField):
        return f.ring.lowest_terms(f.poly)
    if f.is_rational():
        return int(f.as_rational().p), int(f.as_rational().q)
    raise EvaluationError(f"{f.quoted()} is not a fraction: it belongs to {f.ring}")


@builtin(
    "num(f: RINGELEM) -> RINGELEM | INT",
    example="Use NewFractionField(CurrentRing);  num(1/x + 1/y);",
    output="x + y",
)
def numerator(f: RingElement) -> RingElement | int:
    """The numerator of a rational function in lowest terms, in the BaseRing of its field."""
    return _lowest_terms(f)[0]


@builtin(
    "den(f: RINGELEM) -> RINGELEM | INT",
    example="Use NewFractionField(CurrentRing);  den(1/x + 1/y);",
    output="x*y",
)
def denominator(f: RingElement) -> RingElement | int:
    """The denominator of a rational function in lowest terms, in the BaseRing of its field."""
    return _lowest_terms(f)[1]


@builtin(
    "GenericCondition(I: IDEAL | LIST of RECORD)"
    " -> record[RemainingFactor: RINGELEM, factors: LIST of RINGELEM, multiplicities: LIST of INT]",
    example="Use NewFractionField(CurrentRing)[u,v];  GenericCondition(ideal(x*u + y*v - 1, u - v)).factors;",
    output="[x + y]",
    words="degenerate cases, specialise parameters, non-degeneracy condition",
)
def generic_condition(given: Ideal | list[Value]) -> Record:
    """A non-zero polynomial in the parameters, factored as by `factor`. Wherever no factor vanishes, putting
    values into the reduced Gröbner basis of I gives the reduced basis of its generators with those values.
    Where one vanishes, that may or may not be so. For the list that Solve gives under `conditions := true`,
    it says where that list is right."""
    from minlang.algebra.ideals import specialisation

    if isinstance(given, Ideal):
        factors, field = specialisation.generic_condition(given), specialisation.field_of(given.ring)
    elif isinstance(given, Table) and given.condition is not None:
        field = specialisation.field_of(given.condition[0])
        factors = [field.numerator(polynomials.moved_by_name(g, field)) for g in given.condition[1]]
    else:
        raise EvaluationError(
            "this list must come straight from Solve, with parameters and conditions := true"
        )
    one = field.base.one
    return {"RemainingFactor": one, "factors": factors, "multiplicities": [1] * len(factors)}
