"""Built-ins that move values from one ring to another."""

from __future__ import annotations

from minlang.algebra.rings import (
    QQ,
    ZZ,
    FractionField,
    Homomorphism,
    PrimeField,
    QuotientRing,
    Ring,
    polynomials,
)
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import elements_of, map_elements, polynomial_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Value

builtin = Topic("rings").builtin


@builtin(
    "BringIn(E: RINGELEM | RAT | LIST | MAT | IDEAL) -> ANY",
    "BringIn(R: RING, E: RINGELEM | RAT | LIST | MAT | IDEAL) -> ANY",
    example="f := x^2 + 7*y;  Use ZZ/(5)[y,x];  BringIn(f);",
    output="x^2 + 2*y",
    words="change ring; Singular: imap",
)
def bring_in(session: Session, *arguments: Value) -> Value:
    """Moves a polynomial, or a list, matrix or ideal of them, into R or the ring in use. Each indeterminate
    goes to the one with the same name, and a residue moves as the integer that it prints as."""
    ring, value = (session.ring, *arguments)[-2:]
    return map_elements(value, ring, lambda f: polynomials.moved_by_name(f, ring))


@builtin(
    "PolyAlgebraHom(P: RING, R: RING, images: LIST of (RINGELEM | RAT) | STRING) -> RINGHOM",
    example='T ::= QQ[t];  phi := PolyAlgebraHom(CurrentRing, T, "t, t^2, t^3");  phi(x*y + z);',
    output="2*t^3",
    words="ring map; Singular: map; Macaulay2: map",
)
def algebra_homomorphism(source: Ring, target: Ring, images: list[Operand] | str) -> Homomorphism:
    """The homomorphism from the polynomial ring P to R that keeps the coefficients and sends the
    indeterminates to the images. Call it on an element, a list or a matrix."""
    elements = elements_of(target, images)
    return Homomorphism.of_algebras(polynomial_ring(source), target, elements)


@builtin(
    "PolyRingHom(P: RING, R: RING, coefficients: RINGHOM,"
    " images: LIST of (RINGELEM | RAT) | STRING) -> RINGHOM",
    example="""
        Use A ::= QQ[i];  K := A/ideal(i^2 + 1);
        conjugation := InducedHom(K, PolyAlgebraHom(A, K, "-i"));
        Use P ::= K[x];  phi := PolyRingHom(P, P, conjugation, [x^2]);  phi(x + i);
    """,
    output="x^2 - i",
    words="ring map; Singular: map; Macaulay2: map",
)
def ring_homomorphism(
    source: Ring, target: Ring, coefficients: Homomorphism, images: list[Operand] | str
) -> Homomorphism:
    """The homomorphism from the polynomial ring P to R that maps the coefficients as given, into R or a ring
    that R is made from, and sends the indeterminates to the images."""
    elements = elements_of(target, images)
    return coefficients.extended(polynomial_ring(source), target, elements)


@builtin(
    "InducedHom(Q: RING, phi: RINGHOM) -> RINGHOM",
    example="""
        Use P ::= QQ[x,y];  Q := P/ideal(x^2 - y);  T ::= QQ[t];
        psi := InducedHom(Q, PolyAlgebraHom(P, T, "t, t^2"));  psi(RingElem(Q, x*y));
    """,
    output="t^3",
)
def induced_homomorphism(ring: Ring, phi: Homomorphism) -> Homomorphism:
    """The map from Q = P/I that phi gives, a map from P that sends I to 0. Q may also be the field of
    fractions of P; then it is an error to apply the map where a denominator goes to 0."""
    if isinstance(ring, QuotientRing):
        return phi.induced(ring)
    if isinstance(ring, FractionField) and ring.base == phi.domain:
        images = dict(zip(phi.domain.ambient_symbols, phi.images, strict=True))
        return Homomorphism(ring, phi.codomain, [images[symbol] for symbol in ring.ambient_symbols])
    if phi.domain is not ZZ or ring.base is not None or ring is ZZ:
        raise EvaluationError(f"{ring} is neither a quotient of {phi.domain} nor its field of fractions")
    if ring.characteristic not in (0, phi.codomain.characteristic):
        raise EvaluationError(f"there is no homomorphism from {ring} to {phi.codomain}")
    return Homomorphism(ring, phi.codomain, [])


@builtin(
    "CoeffEmbeddingHom(P: RING) -> RINGHOM",
    example="phi := CoeffEmbeddingHom(CurrentRing);  RingOf(phi(LC(2*x)));",
    output="QQ[x,y,z]",
)
def coefficient_embedding(ring: Ring) -> Homomorphism:
    """The map from the coefficients of a polynomial ring to its constants."""
    return Homomorphism.canonical(polynomial_ring(ring).base, ring)


@builtin(
    "QQEmbeddingHom(R: RING) -> RINGHOM", example="phi := QQEmbeddingHom(ZZ/(7));  phi(1/2);", output="-3"
)
def rational_embedding(ring: Ring) -> Homomorphism:
    """The map from QQ to R. It is an error to apply it to a fraction that has no value in R."""
    return Homomorphism(QQ, ring, [])


@builtin(
    "CanonicalHom(R: RING, S: RING) -> RINGHOM",
    example="Use P ::= QQ[x];  pi := CanonicalHom(P, P/ideal(x^2 + 1));  pi(x^3);",
    output="-x",
)
def canonical_homomorphism(source: Ring, target: Ring) -> Homomorphism:
    """The natural map from R to a ring S that is made from it, as from K to K[x] or from P to P/I."""
    return Homomorphism.canonical(source, target)


@builtin(
    "QuotientingHom(Q: RING) -> RINGHOM",
    example="pi := QuotientingHom(CurrentRing/ideal(x - y));  pi(x*y);",
    output="y^2",
)
def quotienting_homomorphism(ring: Ring) -> Homomorphism:
    """The natural map from P onto the quotient ring P/I."""
    if not isinstance(ring, QuotientRing | PrimeField):
        raise EvaluationError(f"{ring} is not a quotient ring")
    return Homomorphism.canonical(ring.base or ZZ, ring)


@builtin("domain(phi: RINGHOM) -> RING", example="domain(CanonicalHom(QQ, CurrentRing));", output="QQ")
def domain(phi: Homomorphism) -> Ring:
    """The ring that a homomorphism maps from."""
    return phi.domain


@builtin(
    "codomain(phi: RINGHOM) -> RING", example="codomain(CanonicalHom(QQ, CurrentRing));", output="QQ[x,y,z]"
)
def codomain(phi: Homomorphism) -> Ring:
    """The ring that a homomorphism maps to."""
    return phi.codomain
