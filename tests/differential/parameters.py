"""Compares answers over fields of rational functions with Singular's, on random ideals:
python tests/differential/parameters.py [--count N] [--first K].

Singular reads minlang's printed answers and judges them. It finds minimal primes with the parameters as
indeterminates, since its methods over ZZ/(p)(t) take that field to be perfect.
"""

# ruff: noqa: E402
import argparse
import sys
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from math import prod
from pathlib import Path
from random import Random

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from differential import cases
from differential.ours import TooSlow, time_limit
from differential.singular import ORDERINGS, NoAnswer, Singular
from flint import fmpq_mpoly_ctx
from scripts import output_of

from minlang.errors import MinlangError

CHARACTERISTICS = [0, 0, 0, 0, 2, 2, 3, 3, 5, 32003]


class Maker(cases.Maker):
    def __init__(self, random, field, names, parameters):
        self.random, self.field, self.budget = random, field, 6
        self.context = fmpq_mpoly_ctx.get((*names, *parameters))
        self.xs, self.parameters = list(self.context.gens()[: len(names)]), self.context.gens()[len(names) :]
        self.a = self.parameters[0]

    def number(self):
        return self.random.randint(-3, 3)

    def scalar(self):
        factors = self.random.choices(self.parameters, k=self.random.choice((0, 0, 1, 1, 1, 2)))
        return self.random.choice((0, self.number())) + self.number() * prod(factors, start=self.a**0)


def roots(make):
    """Related roots: they split, or in characteristic p have nilpotents that no single one shows."""
    degree = make.field.characteristic if make.field.characteristic in (2, 3) else 2
    t, xs = make.random.choice(make.parameters), make.coordinates()
    values = [t, t * make.scalar() ** degree, t + make.scalar() ** degree, make.scalar(), t**2]
    return [x ** (degree if k < 2 else 1) - make.random.choice(values) for k, x in enumerate(xs)]


def homogeneous(make):
    """In the indeterminates and parameters together, as in geometry."""
    symbols = [*make.xs, *make.parameters]

    def form(degree):
        return sum(make.number() * prod(make.random.choices(symbols, k=degree)) for _ in range(5))

    return [form(degree) for degree in make.degrees(2)]


FAMILIES = [
    roots,
    homogeneous,
    cases.dense,
    cases.sparse,
    cases.non_radical,
    cases.grid,
    cases.conjugates,
    cases.fat_points,
    cases.binomial,
    cases.unstructured,
    cases.unit,
]


@dataclass(frozen=True)
class Case:
    number: int
    field: cases.Field
    indeterminates: tuple[str, ...]
    parameters: tuple[str, ...]
    ordering: str
    generators: list[str]
    other: str
    element: str

    @property
    def names(self):
        return self.indeterminates + self.parameters


def case(number):
    random = Random(number)
    field, family = cases.Field(random.choice(CHARACTERISTICS)), FAMILIES[number % len(FAMILIES)]
    names = tuple("xyz"[: random.choice((1, 2, 2) if family is cases.fat_points else (1, 2, 2, 2, 3))])
    parameters = tuple("ab"[: random.choice((1, 2))])
    make = Maker(random, field, names, parameters)
    generators = list(map(make.text, family(make) or [0]))
    other, element = make.text(make.monomial(1) + make.scalar()), make.text(make.sparse(2, 2) + make.xs[0])
    return Case(number, field, names, parameters, random.choice(list(ORDERINGS)), generators, other, element)


SCRIPT = """
define Show(name, L)
  print "ideal ", name, " = 0"; foreach g in L do print ", ", g; endforeach; println ";";
enddefine;
define ShowAll(name, ideals)
  println "list ", name, ";";
  foreach J in ideals do
    print name, " = ", name, " + list(ideal(0"; foreach g in ReducedGBasis(J) do print ", ", g; endforeach;
    println "));";
  endforeach;
enddefine;
Use R ::= {case.field}({parameters})[{names}], {case.ordering};
I := ideal(R, [{generators}]);  J := ideal(R, [{case.other}]);  f := RingElem(R, {case.element});
Show("oBasis", ReducedGBasis(I));  Show("oForm", [NF(f^2, I)]);  Show("oMeet", gens(intersection(I, J)));
Show("oColon", gens(I : J));  Show("oSaturation", gens(saturate(I, J)));  Show("oPart", gens(elim([x], I)));
Show("oMinimal", [MinPoly(f, I, x) | k in [1] and dim(R/I) = 0]);
Show("oRadical", gens(radical(I)));
ShowAll("oPrimes", MinimalPrimes(I));  ShowAll("oComponents", PrimaryDecomposition(I));
println "intvec oTests = ", dim(R/I), ", ", len([1 | b in [IsRadical(I)] and b]), ", ",
  len([1 | b in [IsPrimary(I)] and b]), ", ", len([1 | b in [IsMaximal(I)] and b]), ";";
"""

JUDGE = """
if (!defined(inside)) {{
  proc inside(ideal A, ideal B) {{ return(size(reduce(A, std(B))) == 0); }}
  proc same(ideal A, ideal B) {{ return(inside(A, B) && inside(B, A)); }}
}}
ring F = ({case.field.characteristic}, {parameters}), ({names}), {ordering};
{ours}
ideal G = simplify(std(imap(D, I)), 3); ideal J = {case.other}; poly f = {case.element};
int k; int m; int hits; int good = size(oBasis) == size(G);
for (k = 1; k <= size(G); k++) {{ good = good && oBasis[k + 1] == G[k]; }}
"basis " + string(good); attrib(G, "isSB", 1);
"dimension " + string(oTests[1] == dim(G));
"normal form " + string(oForm[2] == reduce(f^2, G));
"intersection " + string(same(oMeet, intersect(G, J)));
ideal S = quotient(G, J); "colon " + string(same(oColon, S));
while (!inside(quotient(S, J), S)) {{ S = quotient(S, J); }}
"saturation " + string(same(oSaturation, S));
"elimination " + string(same(oPart, eliminate(G, x)));
if (dim(G) == 0) {{
  ring T = ({case.field.characteristic}, {parameters}), ({names}, t), dp;
  ideal U = subst(eliminate(imap(F, G) + ideal(t - imap(F, f)), {product}), t, x);
  setring F; "minimal polynomial " + string(same(oMinimal, imap(T, U))); kill T;
}}
{structure}
kill k, m, hits, good, F;
"""

STRUCTURE = """
setring D; list L = minAssChar(I); setring F; list L = imap(D, L); list theirs; ideal root = 1;
for (k = 1; k <= size(L); k++) {
  if (dim(std(L[k])) >= 0) { theirs = theirs + list(L[k]); root = intersect(root, L[k]); }
}
good = size(theirs) == size(oPrimes);
for (k = 1; k <= size(theirs); k++) {
  hits = 0; for (m = 1; m <= size(oPrimes); m++) { hits = hits + same(theirs[k], oPrimes[m]); }
  good = good && hits == 1;
}
"minimal primes " + string(good);
"radical " + string(same(oRadical, root) && oTests[2] == inside(root, G));
ideal whole = 1; for (k = 1; k <= size(oComponents); k++) { whole = intersect(whole, oComponents[k]); }
good = same(whole, G);
if (dim(G) <= 0) {  // then a component is primary if it lies in just one of the primes
  good = good && size(oComponents) == size(theirs) && oTests[3] == (size(theirs) == 1);
  good = good && oTests[4] == (oTests[2] && oTests[3]);
  for (k = 1; k <= size(oComponents); k++) {
    hits = 0; for (m = 1; m <= size(theirs); m++) { hits = hits + inside(oComponents[k], theirs[m]); }
    good = good && hits == 1;
  }
}
"components " + string(good);
"""


def fields_of(case):
    return {"case": case, "names": ",".join(case.indeterminates), "parameters": ",".join(case.parameters)}


def answers(case, seconds):
    """As Singular's source."""
    with time_limit(seconds):
        return output_of(SCRIPT.format(generators=", ".join(case.generators), **fields_of(case)))


def verdicts(case, ours, singular):
    """Whether each answer is right. Where Singular finds no primes in time, the rest is still judged."""
    known = {
        "ordering": ORDERINGS[case.ordering],
        "product": "*".join(case.indeterminates),
        **fields_of(case),
    }
    try:
        lines = singular.ask(case, JUDGE.format(ours=ours, structure=STRUCTURE, **known))
    except NoAnswer as reason:
        print(f"case {case.number}: Singular gives no primes: {reason}", flush=True)
        lines = singular.ask(case, JUDGE.format(ours=ours, structure="", **known))
    return {line[:-2]: line[-2:] == " 1" for line in lines}


def run(numbers, seconds):
    """How often each question was agreed on, and the failures."""
    agreed, failures = Counter(), []
    with closing(Singular(seconds)) as singular:
        for number in numbers:
            try:
                judged = verdicts(case(number), answers(case(number), seconds), singular)
            except (MinlangError, TooSlow) as error:
                judged = {f"minlang: {error}": False}
            except NoAnswer as reason:
                print(f"case {number}: Singular: {reason}", flush=True)
                continue
            agreed.update(question for question, is_right in judged.items() if is_right)
            if wrong := [question for question, is_right in judged.items() if not is_right]:
                failures.append(f"case {number}: {', '.join(wrong)}")
                print("FAILED", failures[-1], flush=True)
    return agreed, failures


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000, help="how many cases (default 2000)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=10, help="how long a system may take for a case")
    options = parser.parse_args()
    agreed, failures = run(range(options.first, options.first + options.count), options.seconds)
    for question, count in sorted(agreed.items()):
        print(f"{count:6} agree on: {question}")
    print(f"{options.count} ideals, {agreed.total()} answers agree, {len(failures)} failures")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())
