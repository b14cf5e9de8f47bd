"""Random ideals, written so that both systems read them. A case depends on its number alone."""

from dataclasses import dataclass
from itertools import product
from math import prod
from random import Random

from flint import fmpq, fmpq_mpoly_ctx, fmpz_mat

SINGULAR_FACTORS_BELOW = 2**29


@dataclass(frozen=True)
class Field:
    characteristic: int
    modulus: str = ""  # the minimal polynomial of the generator a, if there is one

    def __str__(self):
        prime_field = f"ZZ/({self.characteristic})" if self.characteristic else "QQ"
        return f"{prime_field}[a]/({self.modulus})" if self.modulus else prime_field


# Each with its share of the cases.
FIELDS = {
    Field(0): 24,
    Field(2): 12,
    Field(3): 10,
    Field(5): 4,
    Field(101): 8,
    Field(32003): 6,
    Field(65537): 2,
    Field(2**29 - 3): 4,
    Field(2**31 - 1): 3,
    Field(2**31 + 11): 1,
    Field(2**63 - 25): 1,
    Field(2**64 + 13): 1,
    Field(2, "a^2 + a + 1"): 6,
    Field(2, "a^3 + a + 1"): 2,
    Field(3, "a^2 + 1"): 3,
    Field(101, "a^2 - 2"): 2,
    Field(0, "a^2 - 2"): 5,
    Field(0, "a^2 + a + 1"): 2,
    Field(0, "a^3 - a - 1"): 1,
}


@dataclass(frozen=True)
class Case:
    number: int
    family: str
    field: Field
    names: tuple[str, ...]
    ordering: str | list[list[int]]
    generators: list[str]
    other: list[str]  # a second ideal, to intersect with, divide by and saturate by
    dividend: str
    element: str
    eliminated: list[str]

    @property
    def is_decomposable_in_any_dimension(self):
        return self.family in ("principal", "monomial", "zero")


def multiplicity_budget(random, field):
    """Small where Singular is slow: over extensions, over QQ and for large primes."""
    if field.modulus:
        return 18 if field.characteristic else 8
    return random.choice((36, 36, 36, 120)) if 0 < field.characteristic < 2**31 else 16


class Maker:
    def __init__(self, random, field, names):
        self.random, self.field = random, field
        self.context = fmpq_mpoly_ctx.get((*names, "a"))
        *self.xs, self.a = self.context.gens()
        self.budget = multiplicity_budget(random, field)

    def number(self):
        if p := self.field.characteristic:
            return self.random.choice((self.random.randrange(p), self.random.randint(-2, 2)))
        if self.random.random() < 0.02 and not self.field.modulus:
            return self.random.choice((2**31 - 1, 2**31 - 19, fmpq(1, 2**31 - 1), 10**20 + 1))
        return fmpq(self.random.randint(-5, 5), self.random.choice((1, 1, 1, 1, 1, 2, 3)))

    def scalar(self):
        has_generator = self.field.modulus and self.random.random() < 0.4
        return self.number() + self.a * (self.number() if has_generator else 0)

    def monomial(self, degree):
        return prod(self.random.choices(self.xs, k=degree), start=self.a**0)

    def sparse(self, degree, terms=3):
        return sum(self.scalar() * self.monomial(self.random.randint(0, degree)) for _ in range(terms))

    def dense(self, degree):
        exponents = (e for e in product(range(degree + 1), repeat=len(self.xs)) if sum(e) <= degree)
        return sum(self.scalar() * prod(map(pow, self.xs, e)) for e in exponents)

    def monic_in(self, x, degree):
        return x**degree + sum(self.scalar() * x**k for k in range(degree))

    def degrees(self, highest):
        """One for each indeterminate, with a product within the budget."""
        while True:
            degrees = [self.random.randint(1, highest) for _ in self.xs]
            if prod(degrees) <= self.budget:
                return degrees

    def coordinates(self):
        """The indeterminates after a change of coordinates."""
        xs = self.random.sample(self.xs, len(self.xs))
        return [x + sum(self.random.choice((0, 0, 1, -1)) * y for y in xs[:k]) for k, x in enumerate(xs)]

    def text(self, f):
        f += self.a * 0
        if p := self.field.characteristic:
            f = self.context.from_dict({e: c.p % p for e, c in f.terms()})
        return str(f)


def dense(make):
    return [make.dense(degree) for degree in make.degrees(3)]


def sparse(make):
    powers = zip(make.xs, make.degrees(6), strict=True)
    return [x**degree + make.sparse(degree - 1, make.random.randint(1, 3)) for x, degree in powers]


def non_radical(make):
    """Its generators have repeated factors; over a small field some have derivative zero."""
    generators = []
    for x, degree in zip(make.xs, make.degrees(6), strict=True):
        power = make.random.randint(min(2, degree), min(3, degree))
        low, rest = divmod(degree, power)
        repeated = x**low + make.sparse(low - 1, 2) + make.random.randint(0, 1) * make.monomial(1)
        generators.append(repeated**power * make.monic_in(x, rest))
    return generators


def grid(make):
    """Many components, which no coordinate separates."""
    generators = []
    for x, degree in zip(make.coordinates(), make.degrees(6), strict=True):
        parts = []
        while degree:
            parts.append(make.random.randint(1, min(2, degree)))
            degree -= parts[-1]
        generators.append(prod(make.monic_in(x, part) for part in parts))
    return generators


def triangular(make):
    """A Lex basis, though not a reduced one."""
    generators = []
    for k, degree in enumerate(make.degrees(4)):
        later = make.xs[k + 1 :]
        tails = [prod(make.random.choices(later or [1], k=make.random.randint(0, 3))) for _ in range(degree)]
        roots = [make.scalar() * tail for tail in tails]
        generators.append(prod(make.xs[k] - root for root in roots) + make.random.choice((0, 0, 1)))
    return generators


def conjugates(make):
    """One polynomial in every coordinate: each coordinate looks prime, and the ideal is not."""
    coefficients = [make.scalar() for _ in range(2 + (3 ** len(make.xs) <= make.budget))] + [1]
    xs = make.coordinates()
    return [sum(c * x**k for k, c in enumerate(coefficients)) for x in xs[:3]] + [x - 1 for x in xs[3:]]


def fat_points(make):
    generators = [1]
    for _ in range(make.random.randint(1, 3 if len(make.xs) < 3 else 2)):
        local = [x - make.scalar() for x in make.coordinates()]
        point = [u ** make.random.randint(1, 2) for u in local] + [local[0] * local[-1]]
        generators = [f * g for f in generators for g in point]
    return generators


def binomial(make):
    count = len(make.xs) + make.random.randint(-1, 1)
    sides = [make.monomial(make.random.randint(0, 3)) for _ in range(2 * count)]
    return [
        s - make.random.choice((1, make.scalar())) * t for s, t in zip(sides, sides[count:], strict=False)
    ]


def unstructured(make):
    return [
        make.sparse(3 if make.budget > 20 else 2) for _ in range(make.random.randint(1, len(make.xs) + 1))
    ]


def positive_dimensional(make):
    """Small, as the Lex basis of a dense curve of high degree defeats both systems."""
    make.budget = min(make.budget, 12)
    generators = make.random.choice((dense if len(make.xs) < 4 else sparse, sparse, non_radical))(make)
    generators.pop(make.random.randrange(len(generators)))
    return [g * make.random.choice((1, 1, make.monomial(1))) for g in generators]


def unused_indeterminate(make):
    every = make.xs
    make.xs = make.random.sample(every, max(1, len(every) - 1))
    generators = make.random.choice((dense, non_radical, grid))(make)
    make.xs = every
    return generators


def monomial(make):
    return [make.monomial(make.random.randint(1, 5)) for _ in range(make.random.randint(1, 5))]


def principal(make):
    factors = [make.sparse(2) for _ in range(make.random.randint(1, 2))]
    return [prod(factors) * make.random.choice((1, factors[0]))]


def unit(make):
    f, g = make.sparse(2), make.sparse(2)
    return [f, g, f * make.sparse(1) + g * make.sparse(1) + 1]


def zero(make):
    return [0] * make.random.randint(1, 2)


FAMILIES = {
    dense: 10,
    sparse: 12,
    non_radical: 14,
    grid: 10,
    triangular: 8,
    conjugates: 6,
    fat_points: 10,
    binomial: 6,
    unstructured: 8,
    positive_dimensional: 8,
    unused_indeterminate: 4,
    monomial: 3,
    principal: 4,
    unit: 2,
    zero: 1,
}


def random_ordering(random, n):
    name = random.choice(("DegRevLex", "DegRevLex", "Lex", "DegLex", "Matrix"))
    while name == "Matrix":
        rows = [[random.randint(-2 if i else 0, 3) for _ in range(n)] for i in range(n)]
        if fmpz_mat(rows).det() and all(next(filter(None, column)) > 0 for column in zip(*rows, strict=True)):
            return rows
    return name


def case(number):
    random = Random(number)
    (field,), (family,) = (
        random.choices(list(shares), list(shares.values())) for shares in (FIELDS, FAMILIES)
    )
    sizes = (1, 2, 2, 2, 3) if field.modulus else (1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 6)
    names = tuple("xyzwuv"[: random.choice(sizes)])
    make = Maker(random, field, names)
    generators = family(make) or [0]
    generators += random.choice(([], [], [], [0], generators[:1]))
    random.shuffle(generators)
    other = random.choice(
        (
            [make.monomial(1)],
            [make.sparse(1)],
            [make.sparse(2, 2), make.monomial(1)],
            [x - random.randint(0, 1) for x in make.xs],
            [x**2 - x for x in make.xs[:2]],
        )
    )
    return Case(
        number,
        family.__name__,
        field,
        names,
        random_ordering(random, len(names)),
        list(map(make.text, generators)),
        list(map(make.text, other)),
        make.text(make.sparse(5, 4)),
        make.text(random.choice((make.monomial(1), make.dense(1), make.sparse(2)))),
        random.sample(names, random.randint(1, max(1, len(names) - 1))),
    )
