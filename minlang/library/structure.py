"""Built-ins for the structure of an ideal: its dimension, radical and components."""

from __future__ import annotations

from minlang.algebra.components import structure
from minlang.algebra.ideals import Ideal, quotient_algebra
from minlang.algebra.rings import Ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.values.types import Decomposition

builtin = Topic("structure").builtin


@builtin(
    "IsZeroDim(I: IDEAL) -> BOOL",
    example="Use QQ[x,y];  IsZeroDim(ideal(x^2, y - x));",
    output="true",
    words="finitely many solutions; SymPy: is_zero_dimensional",
)
def is_zero_dim(ideal: Ideal) -> bool:
    """Whether P/I has finite dimension as a vector space, so that I has finitely many solutions, and at
    least one."""
    ideal.lifted().polynomial_ring("a dimension")
    return ideal.ambient.is_zero_dimensional() and not ideal.is_unit()


@builtin("IsRadical(I: IDEAL) -> BOOL", example="IsRadical(ideal(x^2, y, z));", output="false")
def is_radical(ideal: Ideal) -> bool:
    """Whether I equals its radical."""
    return structure.is_radical(ideal)


@builtin("IsPrimary(I: IDEAL) -> BOOL", example="IsPrimary(ideal((x^2 + 1)^2, y, z));", output="true")
def is_primary(ideal: Ideal) -> bool:
    """Whether I has exactly one primary component."""
    return structure.is_primary(ideal)


@builtin(
    "IsPrime(I: IDEAL) -> BOOL",
    example="IsPrime(ideal(x^2 - z, y^2 - z^3));",
    output="false",
    words="irreducible variety; Macaulay2: isPrime",
)
def is_prime(ideal: Ideal) -> bool:
    """Whether P/I is an integral domain."""
    return structure.is_prime(ideal)


@builtin(
    "IsIntegralDomain(R: RING) -> BOOL",
    example="Use P ::= QQ[x,y];  IsIntegralDomain(P/ideal(y^2 - x^3));",
    output="true",
    words="zero divisors",
)
def is_integral_domain(ring: Ring) -> bool:
    """Whether R has no zero divisors and is not the zero ring. For P/I this is IsPrime(I)."""
    return not ring.has_relations or structure.is_prime(_relations(ring))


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
    """The ideal of the polynomials that have a power in I."""
    return structure.radical(ideal)


@builtin(
    "PrimaryDecomposition(I: IDEAL) -> LIST of IDEAL",
    example="Use QQ[x,y];  PrimaryDecomposition(ideal(x^3 - x^2, y - x));",
    output="[ideal(y - 1, x - 1), ideal(x - y, y^2)]",
    words="decompose, components; Singular: primdecGTZ, primdecSY; Macaulay2: primaryDecomposition",
)
def primary_decomposition(ideal: Ideal) -> list[Ideal]:
    """Primary ideals with distinct radicals whose intersection is I; none can be left out. Isolated
    components come first, by falling dimension and then by size. Embedded ones follow: they are not unique,
    and a small one is chosen. Those of a monomial ideal go by dimension alone."""
    return Decomposition(structure.primary_decomposition(ideal))


@builtin(
    "AssociatedPrimes(I: IDEAL) -> LIST of IDEAL",
    example="AssociatedPrimes(ideal(x^2, x*y));",
    output="[ideal(x), ideal(y, x)]",
    words="Macaulay2: associatedPrimes, ass",
)
def associated_primes(ideal: Ideal) -> list[Ideal]:
    """The radicals of the components in PrimaryDecomposition(I), in the same order."""
    return structure.associated_primes(ideal)


@builtin(
    "MinimalPrimes(I: IDEAL) -> LIST of IDEAL",
    example="MinimalPrimes(ideal(x*z - y*z, x^2 - y^2));",
    output="[ideal(x - y), ideal(z, x + y)]",
    words="irreducible components; Singular: minAssGTZ, minAssChar; Macaulay2: minimalPrimes, decompose",
)
def minimal_primes(ideal: Ideal) -> list[Ideal]:
    """The least primes that contain I: the irreducible components of its solutions. They come by falling
    dimension, and then by rising degree."""
    return structure.minimal_primes(ideal)


@builtin(
    "IsolatedPoints(I: IDEAL) -> IDEAL",
    example="Use QQ[x,y];  IsolatedPoints(ideal(x*(x - 1)^2, x*y));",
    output="ideal(y, x^2 - 2*x + 1)",
    words="isolated solutions",
)
def isolated_points(ideal: Ideal) -> Ideal:
    """The ideal of the solutions that lie on no curve of solutions, with their multiplicities, ready for
    Solve. It is the whole ring if there are none."""
    return structure.isolated_points(ideal)


@builtin(
    "EquiIsoDec(I: IDEAL) -> LIST of IDEAL",
    example="EquiIsoDec(ideal(x*y*(z - 1), x^2*y*(x - 1)));",
    output="[ideal(x*y), ideal(z - 1, x - 1)]",
    words="equidimensional decomposition; Singular: equidim",
)
def equidimensional_parts(ideal: Ideal) -> list[Ideal]:
    """Unmixed radical ideals that meet in the radical of I: one for each dimension that a minimal prime has,
    the highest first."""
    return structure.equidimensional_parts(ideal)


@builtin(
    "RadicalOfUnmixed(I: IDEAL) -> IDEAL",
    example="RadicalOfUnmixed(ideal((x - y)^2, z^3));",
    output="ideal(z, x - y)",
)
def radical_of_unmixed(ideal: Ideal) -> Ideal:
    """The same as radical(I), under CoCoA's name. I need not be unmixed."""
    return structure.radical(ideal)


def _relations(value: Ring | Ideal) -> Ideal:
    """The ideal I of a ring P/I."""
    if isinstance(value, Ideal):
        return value
    return Ideal.computed(value, value.ambient_ideal) if value.has_relations else Ideal(value, [])


@builtin(
    "multiplicity(R: RING | IDEAL) -> INT",
    example="Use P ::= QQ[x,y];  multiplicity(P/ideal(x^2, y^3));",
    output="6",
    words="number of solutions, degree of an ideal; Singular: vdim, mult; Macaulay2: degree",
)
def multiplicity(value: Ring | Ideal) -> int:
    """The degree of P/I. For a zero-dimensional I it is the number of solutions, counted with multiplicity.
    An ideal stands for its quotient ring."""
    return quotient_algebra.multiplicity(_relations(value))


@builtin(
    "dim(R: RING | IDEAL) -> INT",
    example="Use P ::= QQ[x,y,z];  dim(P/ideal(x*y));",
    output="2",
    words="Krull dimension",
)
def dim(value: Ring | Ideal) -> int:
    """The Krull dimension of P/I, or -1 for the zero ring. An ideal stands for its quotient ring."""
    return _relations(value).ambient.dimension()
