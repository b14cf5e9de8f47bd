"""Built-ins for all the Gröbner bases of an ideal at once."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import RingElement
from minlang.runtime.builtins.registry import Topic

builtin = Topic("modular steps").builtin


@builtin(
    "GroebnerFanReducedGBases(I: IDEAL) -> LIST of LIST of RINGELEM",
    example="Use QQ[x,y];  GroebnerFanReducedGBases(ideal(2*x + 3*y, y^2 - 4));",
    output="[[x + (3/2)*y, y^2 - 4], [(2/3)*x + y, x^2 - 9]]",
    words="groebner fan; Singular: groebnerFan",
)
def groebner_fan_reduced_bases(ideal: Ideal) -> list[list[RingElement]]:
    """The reduced Gröbner bases of I for all term orderings, one for each leading term ideal, starting with
    ReducedGBasis(I). They are written in the ring of I, and each is monic for its own ordering."""
    from minlang.algebra.fan.walk import reduced_bases

    return list(map(list, reduced_bases(ideal)))


@builtin(
    "UniversalGBasis(I: IDEAL) -> LIST of RINGELEM",
    example="Use QQ[x,y];  UniversalGBasis(ideal(2*x + 3*y, y^2 - 4));",
    output="[x + (3/2)*y, y^2 - 4, x^2 - 9]",
)
def universal_basis(ideal: Ideal) -> list[RingElement]:
    """A Gröbner basis of I for every term ordering at once: the union of its reduced bases, made monic."""
    from minlang.algebra.fan import walk

    return walk.universal_basis(ideal)


@builtin("EssentialDen(I: IDEAL) -> INT", example="EssentialDen(ideal(2*x + 3*y + 5*z));", output="1")
def essential_den(ideal: Ideal) -> int:
    """The greatest common divisor of DenSigma(I) over all term orderings, for an ideal over QQ. Only its
    primes can divide a denominator of MinPoly(f, I) when f has integer coefficients."""
    from minlang.algebra.fan.walk import essential_denominator

    return essential_denominator(ideal)
