"""Built-ins for the structure of an ideal: its dimension, radical and components."""

from __future__ import annotations

from minlang.algebra.components import structure
from minlang.algebra.ideals import Ideal, quotient_algebra
from minlang.algebra.rings import Ring
from minlang.runtime.builtins.registry import Topic

builtin = Topic("structure").builtin


@builtin("IsZeroDim(I: IDEAL) -> BOOL", example="Use QQ[x,y];  IsZeroDim(ideal(x^2, y - x));", output="true")
def is_zero_dim(ideal: Ideal) -> bool:
    """Whether P/I has finite dimension as a vector space, so that I has finitely many solutions, and at
    least one."""
    ideal.lifted().polynomial_ring("a dimension")
    return ideal.flat.is_zero_dimensional() and not ideal.is_unit()


@builtin("IsRadical(I: IDEAL) -> BOOL", example="IsRadical(ideal(x^2, y, z));", output="false")
def is_radical(ideal: Ideal) -> bool:
    """Whether I equals its radical. I must be zero-dimensional, principal or monomial."""
    return structure.is_radical(ideal)


@builtin("IsPrimary(I: IDEAL) -> BOOL", example="IsPrimary(ideal((x^2 + 1)^2, y, z));", output="true")
def is_primary(ideal: Ideal) -> bool:
    """Whether I has exactly one primary component. I must be zero-dimensional, principal or monomial."""
    return structure.is_primary(ideal)


@builtin("IsMaximal(I: IDEAL) -> BOOL", example="IsMaximal(ideal(x^2 - 2, y^2 - 2, z));", output="false")
def is_maximal(ideal: Ideal) -> bool:
    """Whether P/I is a field."""
    return structure.is_maximal(ideal)


@builtin(
    "radical(I: IDEAL) -> IDEAL",
    example="Use QQ[x,y];  radical(ideal((x^2 - 2)^2, (y - x)^3));",
    output="ideal(x - y, y^2 - 2)",
)
def radical(ideal: Ideal) -> Ideal:
    """The ideal of the polynomials that have a power in I, which must be zero-dimensional, principal or
    monomial."""
    return structure.radical(ideal)


@builtin(
    "PrimaryDecomposition(I: IDEAL) -> LIST of IDEAL",
    example="Use QQ[x,y];  PrimaryDecomposition(ideal(x^3 - x^2, y - x));",
    output="[ideal(y - 1, x - 1), ideal(x - y, y^2)]",
)
def primary_decomposition(ideal: Ideal) -> list[Ideal]:
    """Primary ideals with distinct radicals whose intersection is I, smallest first; none can be left out.
    I must be zero-dimensional, principal or monomial."""
    return structure.primary_decomposition(ideal)


@builtin(
    "AssociatedPrimes(I: IDEAL) -> LIST of IDEAL",
    example="AssociatedPrimes(ideal(x^2, x*y));",
    output="[ideal(x), ideal(y, x)]",
)
def associated_primes(ideal: Ideal) -> list[Ideal]:
    """The radicals of the components in PrimaryDecomposition(I), in the same order."""
    return structure.associated_primes(ideal)


def _relations(value: Ring | Ideal) -> Ideal:
    """The ideal I of a ring P/I."""
    if isinstance(value, Ideal):
        return value
    return Ideal.computed(value, value.flat_ideal) if value.has_relations else Ideal(value, [])


@builtin(
    "multiplicity(R: RING | IDEAL) -> INT",
    example="Use P ::= QQ[x,y];  multiplicity(P/ideal(x^2, y^3));",
    output="6",
)
def multiplicity(value: Ring | Ideal) -> int:
    """The degree of P/I. For a zero-dimensional I it is the number of solutions, counted with multiplicity.
    An ideal stands for its quotient ring."""
    return quotient_algebra.multiplicity(_relations(value))


@builtin("dim(R: RING | IDEAL) -> INT", example="Use P ::= QQ[x,y,z];  dim(P/ideal(x*y));", output="2")
def dim(value: Ring | Ideal) -> int:
    """The Krull dimension of P/I, or -1 for the zero ring. An ideal stands for its quotient ring."""
    return _relations(value).flat.dimension()
