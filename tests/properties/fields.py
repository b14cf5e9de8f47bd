"""Fields of coefficients, each with some elements and some polynomials that are irreducible over it."""

from dataclasses import dataclass
from itertools import count, islice
from math import prod
from random import Random

from flint import fmpz, fmpz_mod_poly_ctx


@dataclass(frozen=True)
class Field:
    """The scalars are distinct elements, the simplest first; the irreducibles are distinct too."""

    name: str
    characteristic: int
    scalars: tuple[str, ...]
    irreducibles: tuple[tuple[int, str], ...]  # the degree, above 1, and a monic polynomial in {0}
    declaration: str = ""

    def __repr__(self):
        return self.name

    @property
    def source(self):
        return self.declaration or f"K ::= {self.name};"


def primes_from(start, step):
    return (n for n in count(start, step) if fmpz(n).is_prime())


def driver_primes(how_many):
    """The first primes that the multi-modular algorithms try."""
    return list(islice(primes_from(2**31, -1), how_many))


def prime_field(p):
    random, polynomials, found = Random(p), fmpz_mod_poly_ctx(p), {}
    for degree in (2, 3):
        draws = (polynomials([random.randrange(p) for _ in range(degree)] + [1]) for _ in count())
        for f in islice((f for f in draws if f.is_irreducible()), 2):
            found[degree, " + ".join(f"{c}*{{0}}^{k}" for k, c in enumerate(f.coeffs()))] = None
    residues = dict.fromkeys(
        n % p for n in (0, 1, -1, 2, -2, p // 2, random.randrange(p), random.randrange(p))
    )
    return Field(f"ZZ/({p})", p, tuple(map(str, residues)), tuple(found))


P1, P2, P3 = driver_primes(3)

# Points that collide, or escape to infinity, modulo the first primes.
UNLUCKY = (f"{P1}", f"1/{P1}", f"{P1 * P2 + 1}", f"1/{P2 * P3}", f"{prod(driver_primes(5))}")

QQ = Field(
    "QQ",
    0,
    ("0", "1", "-1", "2", "1/2", "-7/3", *UNLUCKY, "10^60 + 1", "3^40/2^70"),
    ((2, "{0}^2 - 2"), (2, "{0}^2 + 1"), (2, f"{{0}}^2 - {P1}"), (3, "{0}^3 - 2"), (3, "{0}^3 - {0} - 1")),
)

# x^2 + x + c is irreducible when c has trace 1, and x^3 + c when c is no cube.
GF4 = Field(
    "GF(4)",
    2,
    ("0", "1", "a", "a + 1"),
    ((2, "{0}^2 + {0} + a"), (2, "{0}^2 + {0} + a + 1"), (3, "{0}^3 + a"), (3, "{0}^3 + {0} + 1")),
)

NUMBER_FIELD = Field(
    "QQ(sqrt 2)",
    0,
    ("0", "1", "a", "-a", "1 + a/2", "-2", UNLUCKY[0], f"a/{P1}", "10^30*a"),
    ((2, "{0}^2 - 3"), (2, "{0}^2 - a"), (2, "{0}^2 + 1"), (3, "{0}^3 - 3")),
    "Use A ::= QQ[a]; K := A/ideal(a^2 - 2);",
)

SMALL_FIELDS = [prime_field(2), prime_field(3), prime_field(101)]
AT_WIDTH_LIMITS = [
    prime_field(next(primes_from(2**k, step))) for k in (16, 31, 32, 63, 64) for step in (-1, 1)
]
FIELDS = [*SMALL_FIELDS, *AT_WIDTH_LIMITS, GF4, QQ, NUMBER_FIELD]
