"""Built-ins that move values from one ring to another."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.rings import ZZ, Homomorphism, PrimeField, QuotientRing, Ring, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import map_elements, polynomial_ring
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
)
def algebra_homomorphism(
    session: Session, source: Ring, target: Ring, images: list[Operand] | str
) -> Homomorphism:
    """The homomorphism from the polynomial ring P to R that keeps the coefficients and sends the
    indeterminates to the images. Call it on an element, a list or a matrix."""
    elements = session.read_elements(target, images) if isinstance(images, str) else images
    return Homomorphism.of_algebras(polynomial_ring(source), target, elements)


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


@builtin(
    "ker(phi: RINGHOM) -> IDEAL",
    example='Use P ::= QQ[x,y];  T ::= QQ[t];  ker(PolyAlgebraHom(P, T, "t^2, t^3"));',
    output="ideal(x^3 - y^2)",
)
def kernel(phi: Homomorphism) -> Ideal:
    """The ideal of the elements that a homomorphism sends to 0: the relations among its images."""
    return constructions.kernel(phi)
