"""Compares series, minimal generators, syzygies and Betti numbers with Singular's, on random graded ideals
and modules:

    python tests/differential/graded.py [--count N] [--first K]

Each resolution is also checked to be a minimal complex whose Betti numbers give the Hilbert series.
"""

# ruff: noqa: E402
import argparse
import sys
from collections import Counter
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import pairwise, product
from operator import mul
from pathlib import Path
from random import Random

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from differential.cases import Field
from differential.singular import NoAnswer, Singular
from scripts import Run

from minlang.algebra.graded import degrees
from minlang.algebra.graded.series import HilbertSeries
from minlang.algebra.ideals import Ideal
from minlang.algebra.modules import Module

# Each with its share of the cases. The modulus "0" makes the generator a parameter.
FIELDS = {
    Field(0): 8,
    Field(2): 4,
    Field(3): 2,
    Field(32003): 4,
    Field(2**31 - 1): 1,
    Field(2, "a^2 + a + 1"): 1,
    Field(0, "a^2 - 2"): 1,
    Field(0, "0"): 1,
    Field(5, "0"): 1,
}


@dataclass(frozen=True)
class Case:
    field: Field
    names: str
    weights: list[int]
    ordering: str
    shifts: list[int]
    rows: list[list[str]]
    is_ideal: bool
    generators = ("0",)  # for the rings that every question to Singular declares


def case(number):
    random = Random(f"graded {number}")
    (field,) = random.choices(list(FIELDS), FIELDS.values())
    is_ideal, is_small = random.random() < 0.55, bool(field.modulus)
    names = "xyzuv"[: random.randint(2, (5 if is_ideal else 4) - is_small)]
    weights = [random.randint(1, 3) if number % 4 == 0 else 1 for _ in names]
    shifts = [0] if is_ideal else [random.choice([0, 0, 1, 2, -1]) for _ in range(random.randint(1, 3))]

    def form(degree):
        terms = [t for t in product(range(6), repeat=len(names)) if sum(map(mul, t, weights)) == degree]
        chosen = random.sample(terms, min(len(terms), random.choice([1, 1, 2, 2, 3, 4 - is_small])))
        coefficients = ["1", "1", "-1", "2", "-3", "7", *["a", "a + 1"] * is_small]
        powers = ("".join(f"*{x}^{e}" for x, e in zip(names, t, strict=True) if e) for t in chosen)
        return " + ".join(f"({random.choice(coefficients)}){text}" for text in powers) or "0"

    def row():
        degree = max(shifts) + random.choice([1, 2, 2, 3] if is_ideal else [0, 1, 1, 2]) + max(weights) - 1
        return [form(degree - shift) if random.random() < 0.9 else "0" for shift in shifts]

    rows = [row() for _ in range(random.randint(1, 6 - 2 * is_small))]
    if random.random() < 0.3:
        factor = random.choice([*names, "1"])
        rows.append([f"{factor}*({f})" for f in random.choice(rows)])
    ordering = random.choice(["DegRevLex", "DegRevLex", "DegLex", "Lex"])
    return Case(field, names, weights, ordering, shifts, rows, is_ideal)


def script(case):
    p, modulus, names = case.field.characteristic, case.field.modulus, ",".join(case.names)
    lines = [f"K := {f'ZZ/({p})' if p else 'QQ'};"]
    if modulus:
        lines += [
            "Use A ::= K[a];",
            "K := NewFractionField(A);" if modulus == "0" else f"K := A/ideal({modulus});",
        ]
    if max(case.weights) > 1:
        lines.append(f'P := NewPolyRingWeights(K, "{names}", RowMat({case.weights}));  Use P;')
    else:
        lines.append(f"Use P ::= K[{names}], {case.ordering};")
    rows = [", ".join(row) for row in case.rows]
    if case.is_ideal:
        lines.append(f"M := ideal(P, [{', '.join(rows)}]);")
    else:
        lines.append(f"M := submodule(NewFreeModule(P, ColMat({case.shifts})), [[{'], ['.join(rows)}]]);")
    lines.append("H := HilbertSeries(M);  G := MinGens(M);  B := MinSubsetOfGens(M);")
    return "\n".join([*lines, "S := SyzOfGens(M);  R := res(M);"])


def _question(case, syzygies):
    """Singular's `mres` is not always minimal with weights and shifts, so this takes `syz` step by step."""
    p, modulus = case.field.characteristic, case.field.modulus
    weights, shifts = (", ".join(map(str, numbers)) for numbers in (case.weights, case.shifts))
    vectors = ", ".join(f"[{', '.join(row)}]" for row in case.rows)
    return f"""
        ring W = {f"({p}, a)" if modulus else p}, ({", ".join(case.names)}), (wp({weights}), C);
        {f"minpoly = {modulus};" * (modulus not in ("", "0"))}
        module M = {vectors}; module ours = {", ".join(map(str, syzygies.generators)) or "0"};
        module theirs = syz(M);
        "syzygies", size(reduce(ours, std(theirs))) + size(reduce(theirs, std(ours)));
        intvec below = {shifts}; intvec above, graded; int step, j, next; module kept, basis;
        for (step = 0; size(M) > 0 && step < 9; step++) {{
            M = simplify(M, 2); graded = 0; above = 0; kept = 0; basis = std(kept);
            for (j = 1; j <= ncols(M); j++) {{ graded[j] = deg(leadmonom(M[j])) + below[nrows(lead(M[j]))]; }}
            for (next = min(graded[1..ncols(M)]); next <= max(graded[1..ncols(M)]); next++) {{
                for (j = 1; j <= ncols(M); j++) {{
                    if (graded[j] == next) {{ if (reduce(M[j], basis) != 0) {{
                        kept[size(kept) + 1] = M[j]; above[size(kept)] = next; basis = std(basis + M[j]);
                        "generator", step, next;
                    }} }}
                }}
            }}
            M = syz(kept); below = above;
        }}
        kill W, below, above, graded, step, j, next;
    """


def as_module(item):
    return Module.of_elements(item.ring, item.generators) if isinstance(item, Ideal) else item


def faults_of_resolution(items, resolved):
    """What keeps a list from being the minimal resolution of an ideal or a module."""
    modules, grading = list(map(as_module, items)), degrees.grading(resolved.ring)
    if (items[0] != resolved) if items else not resolved.is_zero():
        yield "it resolves something else"
    numerator = Counter()
    for i, module in reversed(list(enumerate(modules))):
        if [v.term_degrees() for v in module.generators] != [{d} for d in module.degrees]:
            yield f"map {i} does not have its degrees"
        if i and any(f and module.ring.is_constant(f.poly) for v in module.generators for f in v.components):
            yield f"map {i} is not minimal"
        numerator, later = Counter(module.degrees), numerator
        numerator.subtract(later)
        if HilbertSeries.of(numerator, grading) != module.hilbert_series():
            yield f"the Betti numbers from {i} on do not give the series, so it is not exact"
    for i, (module, following) in enumerate(pairwise(modules)):
        if not (following.matrix() * module.matrix()).is_zero():
            yield f"it is no complex at {i}"


def disagreements(case, singular):
    run = Run()
    run.output(script(case))
    found = run.interpreter.variables()
    given, items = found["M"], found["R"]
    yield from faults_of_resolution(items, given)
    plain = Field(case.field.characteristic)
    answer = [line.split() for line in singular.ask(replace(case, field=plain), _question(case, found["S"]))]
    if answer[0] != ["syzygies", "0"]:
        yield "syzygies"
    theirs = Counter((int(i), int(degree)) for _, i, degree in answer[1:])
    if Counter((i, d) for i, item in enumerate(items) for (d,) in as_module(item).degrees) != theirs:
        yield "Betti numbers"
    numerator = Counter()
    for (i, degree), count in theirs.items():
        numerator[degree,] += (-1) ** i * count
    if HilbertSeries.of(numerator, (tuple(case.weights),)) != found["H"]:
        yield "series"
    for name in "GB":
        span = Ideal(given.ring, found[name]) if case.is_ideal else Module(given.free, found[name])
        if span != given or len(found[name]) != sum(n for (i, _), n in theirs.items() if not i):
            yield "minimal generators"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000, help="how many cases (default 2000)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=10, help="how long Singular may take for a case")
    options, tally = parser.parse_args(), Counter()
    with closing(Singular(options.seconds)) as singular:
        for number in range(options.first, options.first + options.count):
            try:
                wrong = list(disagreements(case(number), singular))
            except NoAnswer as reason:
                print(f"Singular gives no answer for case {number}: {reason}", flush=True)
                tally["unanswered"] += 1
                continue
            tally["failed" if wrong else "agree"] += 1
            if wrong:
                print(f"FAILED case {number}: {', '.join(wrong)}\n{script(case(number))}", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(tally.items())))
    return int(bool(tally["failed"]))


if __name__ == "__main__":
    sys.exit(main())
