"""Ideals of positive dimension are built from known primary ideals, hidden, and taken apart again."""

from random import Random

import pytest
from properties.fields import FIELDS, SMALL_FIELDS
from properties.ideals import SCALE, holds
from scripts import Run

NAMED = {field.name: field for field in FIELDS}
OTHERS = [NAMED[name] for name in ("GF(4)", "QQ(sqrt 2)", f"ZZ/({2**64 + 13})")]
CASES = [(field, 4) for field in (*SMALL_FIELDS[:2], NAMED["QQ"])] + [(field, 1) for field in OTHERS]


def regular_sequence(field, random):
    """It generates a prime: coordinates with values, and perhaps one irreducible polynomial in the others."""
    first, second, third = random.sample("XYZ", 3)
    _, irreducible = field.irreducibles[0]
    curved = [
        irreducible.format(first),
        f"{first}^2 - {second}^3",
        f"{first}^2 - {second}",
        f"{first}*{second} - 1",
    ]
    fixed = [f"{x} - ({random.choice(field.scalars[:2])})" for x in (third, second, first)]
    return random.choice([fixed[:1], fixed[:2], fixed[:2], fixed, [fixed[0], random.choice(curved)]])


def built(field, random):
    """Powers of a regular sequence generate a primary ideal. The last component is made to be embedded."""
    sequences = [regular_sequence(field, random) for _ in range(random.randint(1, 2))]
    sequences += [["X", "Y"][: random.randint(1, 2)], ["X", "Y", "Z"]]
    exponents = [[random.choice([1, 1, 2]) for _ in sequence] for sequence in sequences[:-1]] + [[3, 1, 2]]
    primary = [
        [f"({g})^{e}" for g, e in zip(*pair, strict=True)] for pair in zip(sequences, exponents, strict=True)
    ]
    a, b, c = (random.choice(field.scalars[:3]) for _ in range(3))
    x, y, z = random.sample("xyz", 3)

    def listed(ideals):
        return ", ".join(f"ideal({', '.join(generators)})" for generators in ideals)

    run = Run()
    run.output(f"""{field.source} Use R ::= K[x,y,z], {random.choice(["DegRevLex", "Lex"])};
        X := {x} + {y} + ({a})*{z}^{random.randint(1, 2)}; Y := {y} + {z} + ({b}); Z := {z} + ({c});
        Given := [{listed(primary)}]; Below := [{listed(sequences)}];
        I := IntersectionList(Given);
        Prime := MakeSet(Below);
        Primary := [IntersectionList([Given[k] | k in 1..len(Given) and Below[k] = P]) | P in Prime];
        for k := len(Prime) to 1 step -1 do
          Rest := [j in 1..len(Prime) | j <> k];
          if Rest <> [] and IntersectionList([Primary[j] | j in Rest]) = I then
            Prime := [Prime[j] | j in Rest]; Primary := [Primary[j] | j in Rest];
          endif;
        endfor;
        Isolated := [k in 1..len(Prime) | len([P in Prime | IsContained(P, Prime[k])]) = 1];
        define Fresh(J) return ideal(RingOf(J), gens(J)); enddefine;""")
    return run


@pytest.mark.parametrize(("field", "count"), CASES, ids=str)
def test_the_components_found_are_the_ones_put_in(field, count):
    for seed in range(count * SCALE):
        run = built(field, Random(f"{field} {seed}"))
        run.output("Found := PrimaryDecomposition(Fresh(I));")
        assert holds(run, "len(Found) = len(Prime) and IntersectionList(Found) = I")
        assert holds(run, "EqSet([radical(Fresh(Q)) | Q in Found], Prime)")
        assert holds(run, "[Q in Found | not(IsPrimary(Fresh(Q)))] = []")
        assert holds(run, "EqSet(first(Found, len(Isolated)), [Primary[k] | k in Isolated])")
        assert holds(run, "EqSet(MinimalPrimes(Fresh(I)), [Prime[k] | k in Isolated])")
        assert holds(run, "radical(Fresh(I)) = IntersectionList(Prime)")
        assert holds(run, "IsRadical(Fresh(I)) = (I = IntersectionList(Prime))")
        assert holds(run, "IsPrimary(Fresh(I)) = (len(Prime) = 1)")
