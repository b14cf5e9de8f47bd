"""Ideals built from known primary components.

A maximal ideal is written as its reduced Lex basis, so different texts are different ideals. Its generators
are local parameters, so monomials in them generate a primary ideal of known colength. Components at different
maximal ideals are comaximal, so their product is their intersection.
"""

import os
from dataclasses import dataclass
from itertools import product
from math import prod
from operator import le
from random import Random

from flint import fmpz_mat
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from properties.fields import NUMBER_FIELD, QQ, Field
from scripts import Run

# MINLANG_EXAMPLES=100 makes a long run, with that many times the examples.
SCALE = int(os.environ.get("MINLANG_EXAMPLES", "1"))


def examples(count):
    return settings(
        max_examples=count * SCALE,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


@dataclass(frozen=True)
class Component:
    prime: tuple[str, ...]
    degree: int  # of the residue field
    primary: tuple[str, ...]
    length: int


@dataclass(frozen=True, repr=False)
class Example:
    field: Field
    names: tuple[str, ...]
    ordering: list[list[int]]
    components: list[Component]
    source: str
    """Defines the ring R, the ideal I, the lists Primary and Prime, and an element f."""

    def __repr__(self):
        return self.source

    @property
    def multiplicity(self):
        return sum(component.degree * component.length for component in self.components)

    def start(self):
        run = Run()
        run.output(self.source)
        return run


def holds(run, claim):
    return run.output(f"{claim};") == "true"


def named_orderings(n):
    identity = [[int(i == j) for j in range(n)] for i in range(n)]
    reverse = [[-entry for entry in row] for row in identity[:0:-1]]
    return {"DegRevLex": [[1] * n, *reverse], "Lex": identity, "DegLex": [[1] * n, *identity[:-1]]}


def random_matrix_ordering(random, n):
    while True:
        rows = [[random.randint(-2 if i else 0, 3) for _ in range(n)] for i in range(n)]
        if fmpz_mat(rows).det() and all(next(filter(None, column)) > 0 for column in zip(*rows, strict=True)):
            return rows


def random_ring(random, field, names):
    """Its declaration, and the matrix of its ordering."""
    named, listed = named_orderings(len(names)), ",".join(names)
    if name := random.choice([*named, None]):
        return f"{field.source} Use R ::= K[{listed}], {name};", named[name]
    rows = random_matrix_ordering(random, len(names))
    return f'{field.source} R := NewPolyRing(K, "{listed}", matrix({rows}), 0); Use R;', rows


def random_scalar(random, field):
    """Mostly a simple one, so that points share coordinates."""
    return f"({random.choice(field.scalars[: random.choice((2, 4, None))])})"


def random_polynomial(random, field, names, degree):
    terms = (random.choices(names, k=random.randint(0, degree)) for _ in range(random.randint(1, 4)))
    return " + ".join("*".join([random_scalar(random, field), *term]) for term in terms)


def random_maximal_ideal(random, field, xs):
    """Extensions of coprime degrees, and coordinates that depend on the first of them."""
    generators, degrees, root = [], [1], None
    for x in xs:
        degree, polynomial = random.choice(field.irreducibles)
        if random.random() < 0.3 and degree not in degrees:
            generators.append(polynomial.format(x))
            degrees.append(degree)
            root = root or x
        else:
            slope = f" - {random_scalar(random, field)}*{root}" if root else ""
            generators.append(f"{x} - {random_scalar(random, field)}{slope}")
    return tuple(generators), prod(degrees)


def random_component(random, field, xs):
    prime, degree = random_maximal_ideal(random, field, xs)
    parameters = [f"({g})" for g in random.sample(prime, len(prime))]
    if len(xs) > 1:
        bend = random.choice(("0", parameters[0], f"{parameters[0]}^2" if degree == 1 else "0"))
        parameters[1] = f"({parameters[1]} + {bend})"
    box = [random.choice((1, 1, 1, 2, 2, 3, 4)) if k < 2 else 1 for k in range(len(xs))]
    box = box if random.random() < 0.6 else [1] * len(xs)
    corners = [tuple(e * (i == k) for i in range(len(xs))) for k, e in enumerate(box)]
    if min(box[:2]) > 1 and len(xs) > 1 and random.random() < 0.5:
        corners.append((1, 1, 0)[: len(xs)])
    primary = ("*".join(f"{u}^{e}" for u, e in zip(parameters, c, strict=True) if e) for c in corners)
    return Component(prime, degree, tuple(primary), len(staircase(corners, max(box))))


def staircase(corners, bound):
    """The exponents below the bound that lie above no corner."""
    box = product(range(bound), repeat=len(corners[0]))
    return [e for e in box if not any(all(map(le, corner, e)) for corner in corners)]


def random_components(random, field, names):
    xs = [
        f"({x}{''.join(random.choice(('', '', f' + {y}')) for y in names[:k])})" for k, x in enumerate(names)
    ]
    room, found = {QQ: 12, NUMBER_FIELD: 7}.get(field, 20), {}
    for _ in range(random.randint(1, 7)):
        component = random_component(random, field, xs)
        if component.prime not in found and (size := component.degree * component.length) <= room:
            found[component.prime] = component
            room -= size
    return list(found.values())


def ideal_text(generators):
    return f"ideal(R, [{', '.join(generators)}])"


def random_example(random, field):
    names = ["x", "y", "z"][: random.choice((1, 2, 2, 2, 3, 3))]
    while not (components := random_components(random, field, names)):
        pass
    random.shuffle(names)
    ring, ordering = random_ring(random, field, names)
    lines = [
        ring,
        f"Primary := [{', '.join(ideal_text(c.primary) for c in components)}];",
        f"Prime := [{', '.join(ideal_text(c.prime) for c in components)}];",
        # Products have many generators, so all but the last are shortened on the way.
        "I := ideal(one(R)); foreach Q in Primary do I := ideal(R, GBasis(I))*Q; endforeach;",
        f"G := {random.choice(('gens(I)', 'reversed(gens(I))', 'GBasis(I)'))};",
        f"I := ideal(R, concat({random.choice(('[]', '[]', '[0]', '[last(G)]', '[0, x*G[1]]'))}, G));",
        f"f := zero(R) + {random_polynomial(random, field, names, 2)};",
    ]
    return Example(field, tuple(names), ordering, components, "\n".join(lines))


def known_ideals(field):
    # Hypothesis starts from the simplest draws; a seed gives rich examples even in a short run.
    return st.integers(0, 2**32).map(lambda seed: random_example(Random(f"{field} {seed}"), field))
