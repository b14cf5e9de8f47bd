"""Compares radicals and components in positive dimension with Singular's, on random ideals:
python tests/differential/components.py [--count N] [--first K]. Macaulay2, if found, settles disputes."""

# ruff: noqa: E402
import argparse
import shutil
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from math import prod
from pathlib import Path
from random import Random

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from algebra.fields import interpreted
from differential.cases import Field, Maker
from differential.singular import NoAnswer, Singular

from minlang.engine.modular import workers

FIELDS = {
    Field(0): 10,
    Field(2): 4,
    Field(3): 4,
    Field(7): 1,
    Field(32003): 4,
    Field(2, "a^2 + a + 1"): 1,
    Field(0, "a^2 + 1"): 1,
}


def sparse(make):
    return [make.sparse(3) for _ in range(make.random.randint(2, len(make.xs)))]


def products(make):
    pool = [make.sparse(2, 2) + x for x in make.random.choices(make.xs, k=4)]
    return [prod(make.random.choices(pool, k=make.random.randint(1, 3))) for _ in range(3)]


def binomials(make):
    def term():
        return make.monomial(make.random.randint(1, 4))

    return [term() - make.number() * term() for _ in range(make.random.randint(2, 4))]


def product_of_ideals(make):
    first, second = ([make.sparse(2, 2) + x for x in make.random.sample(make.xs, 2)] for _ in range(2))
    second[0] = make.random.choice([first[0], second[0]])
    return [f * g for f in first for g in second]


def mixed_products(make):
    """No generator factors."""
    f, g, h = products(make)
    return [f + make.monomial(1) * g, g + h, h + make.number() * f]


def tower(make):
    """Roots of related polynomials: they split over the parameters alone, or are inseparable."""
    x, y, *rest = make.random.sample(make.xs, len(make.xs))
    degree = make.random.choice([2, 2, 3])
    u, v = (make.random.choice(rest) + make.scalar() for _ in range(2))
    last = y**degree - u ** make.random.randint(1, 3) * v ** make.random.choice([0, degree, 1])
    return [make.random.choice([1, v]) * (x + make.number() * y) ** degree - u, last]


def minors(make):
    a, b, c, d, e, f = (
        make.monomial(make.random.randint(1, 2)) + make.random.choice([0, 0, 1]) for _ in range(6)
    )
    return [a * e - b * d, a * f - c * d, b * f - c * e]


FAMILIES = [sparse, products, binomials, product_of_ideals, mixed_products, tower, minors]


@dataclass(frozen=True)
class Case:
    number: int
    field: Field
    names: tuple[str, ...]
    ordering: str
    generators: list[str]

    @property
    def source(self):
        p, modulus = self.field.characteristic, self.field.modulus
        field = f"ZZ/({p})" if p else "QQ"
        setup = f"Use A ::= {field}[a]; K := A/ideal({modulus});" if modulus else f"K := {field};"
        ring = f"Use P ::= K[{','.join(self.names)}], {self.ordering};"
        return f"{setup} {ring} I := ideal(P, [{', '.join(self.generators)}]);"


def case(number):
    """The first ideal of positive dimension that this number gives."""
    random = Random(number)
    (field,) = random.choices(list(FIELDS), list(FIELDS.values()))
    while True:
        names = ("x", "y", "z", "w")[: random.choice([3, 3, 4])]
        generators = FAMILIES[number % len(FAMILIES)](Maker(random, field, names))
        integral = [g * prod({c.q for c in g.coeffs()}) for g in generators]
        ordering = random.choice(["DegRevLex", "DegRevLex", "DegLex", "Lex"])
        found = Case(number, field, names, ordering, list(map(str, integral)))
        if int(interpreted(f"{found.source} dim(I);")[1]) > 0:
            return found


def singular_opinion(method):
    def opinion(case, singular):
        call = f"""list L = {method}(I); ideal J = radical(I); int k; short = 0; string(J);
            for (k = 1; k <= size(L); k++) {{ string(L[k][1]); string(L[k][2]); }}"""
        return singular.ask(case, call)

    return opinion


def macaulay2_opinion(case, singular):
    if not shutil.which("M2"):
        raise NoAnswer("Macaulay2 is not installed")
    p, modulus = case.field.characteristic, case.field.modulus
    script = f"""R = {f"ZZ/{p}" if p else "QQ"}[{",".join(case.names)}{",a" * bool(modulus)}];
        I = ideal({",".join([*case.generators, modulus or "0_R"])});
        shown = J -> print demark(",", apply(J_* | {{0_R}}, toString));
        shown radical I; scan(primaryDecomposition I, Q -> (shown Q; shown radical Q));"""
    try:
        command = [
            "M2",
            "--silent",
            "--no-readline",
            "--stop",
            "-q",
            "-e",
            f"{' '.join(script.split())} exit 0",
        ]
        return subprocess.run(
            command, capture_output=True, text=True, check=True, timeout=30
        ).stdout.splitlines()
    except subprocess.SubprocessError as error:
        raise NoAnswer("Macaulay2 failed") from error


OPINIONS = {
    "primdecGTZ": singular_opinion("primdecGTZ"),
    "primdecSY": singular_opinion("primdecSY"),
    "Macaulay2": macaulay2_opinion,
}

# The components of a monomial ideal go by dimension alone.
CHECKS = {
    "radical": "radical(I) = Root",
    "associated primes": "len(D) = len(Primes) and EqSet(AssociatedPrimes(I), Primes)",
    "minimal primes": "EqSet(MinimalPrimes(I), [Primes[k] | k in Isolated])",
    "isolated components": "[k in Isolated | not(Primary[k] isin D)] = []",
    "isolated ones first": "I = LT(I) or EqSet(first(D, len(Isolated)), [Primary[k] | k in Isolated])",
}
# One of these a case. They start from the generators, so nothing is answered from memory.
IN_TURN = {
    "intersection": "IntersectionList(D) = I",
    "each is primary": "[Q in D | not(IsPrimary(Fresh(Q)))] = []",
    "IsRadical": "IsRadical(Fresh(I)) = (Root = I)",
    "IsPrimary": "IsPrimary(Fresh(I)) = (len(Primes) = 1)",
    "IsPrime": "IsPrime(Fresh(I)) = (Primes = [I])",
}


def disagreements(case, answer):
    root, *pairs = (f"ideal(P, [{line}])" for line in answer)
    source = f"""{case.source} define Fresh(J) return ideal(RingOf(J), gens(J)); enddefine;
        Root := {root}; Primary := [{", ".join(pairs[::2])}]; Primes := [{", ".join(pairs[1::2])}];
        Isolated := [k in 1..len(Primes) | len([J in Primes | IsContained(J, Primes[k])]) = 1];
        D := PrimaryDecomposition(I);"""
    checks = CHECKS | dict([list(IN_TURN.items())[case.number % len(IN_TURN)]])
    results = interpreted(source + "".join(f"println {check};" for check in checks.values()))[1].split()
    return [question for question, result in zip(checks, results, strict=True) if result != "true"]


def verdict(case, singular):
    """The first opinion that minlang agrees with in full. Singular errs at times, mostly modulo 2 and 3."""
    disputed = []
    for name, opinion in OPINIONS.items():
        try:
            wrong = disagreements(case, opinion(case, singular))
        except NoAnswer:
            continue
        if not wrong:
            return f"agrees with {name}"
        disputed.append(f"{name} on {', '.join(wrong)}")
    return f"DISAGREES with {'; '.join(disputed)}" if disputed else "no other system answers"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5000, help="how many cases (default 5000)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=5, help="how long Singular may take for a case")
    parser.add_argument("--threads", type=int, default=1, help="for minlang (default 1)")
    options, tally = parser.parse_args(), Counter()
    workers.set_threads(options.threads)
    with closing(Singular(options.seconds)) as singular:
        for number in range(options.first, options.first + options.count):
            chosen, start = case(number), time.process_time()
            found = verdict(chosen, singular)
            tally[found] += 1
            if tally.total() % 250 == 0:
                print(dict(tally), file=sys.stderr)
            if not found.startswith("agrees") or time.process_time() - start > options.seconds:
                print(f"{number}: {found}, {time.process_time() - start:.0f} s: {chosen.source}", flush=True)
    for found, count in tally.most_common():
        print(f"{count:6} {found}")
    return int(any(found.startswith("DISAGREES") for found in tally))


if __name__ == "__main__":
    sys.exit(main())
