"""Built-ins for the kernels and images of ring homomorphisms."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.maps import images
from minlang.algebra.rings import FractionField, Homomorphism, PolynomialRing, Ring, RingElement, symbol_range
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import polynomial_ring, ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Value

builtin = Topic("rings").builtin

_CUSP = "Use T ::= QQ[t];  P ::= QQ[u,v];  phi := PolyAlgebraHom(P, T, [t^2, t^3]);  "
_COORDINATES = "L: LIST of (RINGELEM | RAT)"


@builtin(
    "ker(phi: RINGHOM) -> IDEAL",
    example='Use P ::= QQ[x,y];  T ::= QQ[t];  ker(PolyAlgebraHom(P, T, "t^2, t^3"));',
    output="ideal(x^3 - y^2)",
    words="kernel; Singular: kernel; Macaulay2: kernel",
)
def kernel(phi: Homomorphism) -> Ideal:
    """The ideal of the elements that a homomorphism sends to 0: the relations among its images."""
    return images.kernel(phi)


@builtin("IsInjective(phi: RINGHOM) -> BOOL", example=_CUSP + "IsInjective(phi);", output="false")
def is_injective(phi: Homomorphism) -> bool:
    """Whether the kernel is zero."""
    return images.kernel(phi).is_zero()


@builtin("IsSurjective(phi: RINGHOM) -> BOOL", example=_CUSP + "IsSurjective(phi);", output="false")
def is_surjective(phi: Homomorphism) -> bool:
    """Whether the image is the whole codomain."""
    return images.is_surjective(phi)


@builtin(
    "IsInImage(phi: RINGHOM, f: RINGELEM | RAT) -> BOOL",
    example=_CUSP + "IsInImage(phi, t^5);",
    output="true",
    words="subalgebra membership",
)
def is_in_image(phi: Homomorphism, f: Operand) -> bool:
    """Whether f is phi of something."""
    return images.preimages(phi, [phi.codomain(f)])[0] is not None


@builtin(
    "preimage0(phi: RINGHOM, f: RINGELEM | RAT) -> RINGELEM",
    example=_CUSP + "preimage0(phi, t^5 + 1);  preimage0(phi, t);",
    output="u*v + 1\n0",
)
def preimage(phi: Homomorphism, f: Operand) -> RingElement:
    """An element that phi sends to f, or 0 if there is none."""
    return images.preimages(phi, [phi.codomain(f)])[0] or phi.domain.zero


@builtin(
    f"implicit({_COORDINATES}) -> IDEAL",
    f"implicit(P: RING, {_COORDINATES}) -> IDEAL",
    example="P ::= QQ[x,y,z];  Use QQ[s,t];  implicit(P, [s^2, s*t, t^2]);",
    output="ideal(y^2 - x*z)",
    words="implicitization, parametrisation, algebraic relations",
)
def implicit(session: Session, *arguments: Value) -> Ideal:
    """The ideal of the relations among polynomials or rational functions, which is that of the variety they
    parametrise. It lies in P, or in a new ring with the indeterminates x[1], x[2] and so on."""
    coordinates = arguments[-1]
    target = ring_among(coordinates, session.ring)
    if len(arguments) == 2:
        source = polynomial_ring(arguments[0])
    else:
        source = PolynomialRing(_coefficients(target), symbol_range("x", [(1, len(coordinates))]))
    return images.kernel(Homomorphism.of_algebras(source, target, coordinates))


def _coefficients(ring: Ring) -> Ring:
    return polynomial_ring(ring.base if isinstance(ring, FractionField) else ring).base


@builtin(
    f"ImplicitHypersurface({_COORDINATES}, opt method: STRING) -> RINGELEM",
    f"ImplicitHypersurface(P: RING, {_COORDINATES}, opt method: STRING) -> RINGELEM",
    example="Use QQ[t];  ImplicitHypersurface([t^2 - 1, t^3 - t]);",
    output="x[1]^3 + x[1]^2 - x[2]^2",
)
def implicit_hypersurface(session: Session, *arguments: Value) -> RingElement:
    """The monic generator of `implicit`, where L parametrises a hypersurface. The name of one of CoCoA's
    methods changes nothing."""
    basis = implicit(session, *(each for each in arguments if not isinstance(each, str))).groebner_basis()
    if len(basis) != 1:
        reason = "several equations, which `implicit` gives" if basis else "no equation"
        raise EvaluationError(f"this is not a hypersurface: it has {reason}")
    return basis[0]
