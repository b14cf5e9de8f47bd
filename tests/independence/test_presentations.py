"""No answer depends on how the input is written: the field, the ring, or the generators."""

from dataclasses import dataclass
from random import Random

import pytest
from differential.ours import TooSlow, time_limit
from independence import settings
from properties.ideals import SCALE, random_matrix_ordering
from scripts import Run

SAMPLE = 5  # problems for each field; MINLANG_EXAMPLES multiplies it
ERROR = "error: "


@dataclass(frozen=True)
class Writing:
    """Of a field K. Its `names` define each generator that another writing has, and it has not."""

    field: str
    names: str = ""


def extension(relations, names="", *, base="QQ", generators="a", ordering="DegRevLex"):
    return Writing(f"Use A ::= {base}[{generators}], {ordering}; K := A/ideal({relations});", names)


def tower(lower, upper, names="", *, base="QQ", generators="ab"):
    below = f"Use A ::= {base}[{generators[0]}]; F := A/ideal({lower});"
    return Writing(f"{below} Use B ::= F[{generators[1]}]; K := B/ideal({upper});", names)


# Each field has some elements that are not zero, and its writings. The first is the plainest.
FIELDS = {
    "QQ": (
        ["1/2", "-7/3", "10^12"],
        [Writing("K := QQ;", "a := 2/3;"), extension("3*a - 2")],
    ),
    "ZZ/(7)": (
        ["3", "5"],
        [Writing("K := ZZ/(7);", "a := 3;"), extension("3*a - 2", base="ZZ/(7)")],
    ),
    "QQ(sqrt 2)": (
        ["a", "1 + a", "a/3", "1/2"],
        [
            extension("a^2 - 2", "b := a/2; c := (a + 1)/3;"),
            extension("2*b^2 - 1", "a := 2*b;", generators="b"),
            extension("c^2 - 2*c/3 - 1/9", "a := 3*c - 1;", generators="c"),
            extension("2*b^2 - 1, a*b - 1, 2*b - a", generators="a,b"),
        ],
    ),
    "QQ(cube root of 2)": (
        ["a", "a^2 - 1", "a/2"],
        [
            extension("a^3 - 2", "b := a^2/2; c := a/5;"),
            extension("2*b^3 - 1", "a := 2*b^2;", generators="b"),
            extension("125*c^3 - 2", "a := 5*c;", generators="c"),
            extension("a*b - 1, a^3 - 2", generators="b,a", ordering="Lex"),
        ],
    ),
    "QQ(fourth root of 2)": (
        ["a", "a^2", "a^3/2 + 1"],
        [
            extension("a^4 - 2", "b := a^2/2; c := a/3;"),
            tower("2*b^2 - 1", "a^2 - 2*b", generators="ba"),
            tower("2*b^2 - 1", "9*b*c^2 - 1", "a := 3*c;", generators="bc"),
            extension("2*b^2 - 1, 9*c^2 - 2*b", "a := 3*c;", generators="b,c"),
        ],
    ),
    "GF(9)": (
        ["a", "a + 1", "2"],
        [
            extension("a^2 + 1", "b := a + 1;", base="ZZ/(3)"),
            extension("2*b^2 + 2*b + 1", "a := b - 1;", base="ZZ/(3)", generators="b"),
        ],
    ),
    "GF(16)": (
        ["a", "a^2 + a", "a^3"],
        [
            extension("a^4 + a + 1", "b := a^2 + a;", base="ZZ/(2)"),
            tower("b^2 + b + 1", "b*(a^2 + a + b)", base="ZZ/(2)", generators="ba"),
        ],
    ),
    "QQ(t)": (
        ["t", "1/t", "t + 1", "1/2"],
        [
            Writing('K := NewFractionField(NewPolyRing(QQ, "t"));', "a := 1/t;"),
            extension("t*a - 1", base="QQ(t)"),
        ],
    ),
    "QQ(sqrt t)": (
        ["a", "t", "a + 1"],
        [
            extension("a^2 - t", "b := a/t;", base="QQ(t)"),
            extension("t*b^2 - 1", "a := t*b;", base="QQ(t)", generators="b"),
        ],
    ),
}

FACTS = """dim(I); IsRadical(I); IsPrimary(I); IsPrime(I); IsMaximal(I); IsInRadical(f, I); IsElem(f*g, I);
    len(PrimaryDecomposition(I)); len(factor(f*g*(x^2 - 2)).factors)"""
IDEALS = """I; radical(I); I : ideal(f); I : ideal(f, g); saturate(I, ideal(f)); saturate(I, ideal(x, y));
    intersection(I, ideal(f, g)); elim(x, I); IsolatedPoints(I); ideal(gcd(f*g, f*(g + x)));
    ideal(MinPoly(f, I, x))"""
SETS = "MinimalPrimes(I); AssociatedPrimes(I)"
# Within one writing, and by little more than products and membership.
IDENTITIES = """IsContained(ideal(f)*(I : ideal(f)), I) and IsContained(I, I : ideal(f));
    ideal(f)*(I : ideal(f)) = intersection(I, ideal(f)) or not(IsPolyRing(P));
    saturate(I, ideal(g)) : ideal(g) = saturate(I, ideal(g));
    IntersectionList(concat([ideal(one(P))], PrimaryDecomposition(I))) = I;
    [h in gens(radical(I)) | not(IsInRadical(h, I))] = [];
    [h in gens(I) | ScalarProduct(GenRepr(h*f, I), gens(I)) <> h*f] = []"""
QUESTIONS = [
    (kind, question.strip())
    for kind, questions in {"fact": FACTS, "ideal": IDEALS, "set": SETS, "identity": IDENTITIES}.items()
    for question in questions.split(";")
]


class Problem:
    """Products from a small pool of polynomials, so that there are components, and f and g divide zero."""

    def __init__(self, random, field):
        self.random, (self.scalars, self.writings) = random, FIELDS[field]
        self.names = ["x", "y", "z"][: random.choice([2, 2, 3])]
        pool = [self.polynomial() for _ in range(4)]
        self.f, self.g = random.sample(pool, 2)
        count = random.choice([2, len(self.names)])
        self.generators = ["*".join(random.choices(pool, k=random.randint(1, 3))) for _ in range(count)]

    def scalar(self):
        return f"({self.random.choice(['1', '1', *self.scalars])})"

    def term(self, degrees):
        return "*".join([self.scalar(), *self.random.choices(self.names, k=self.random.choice(degrees))])

    def polynomial(self):
        return f"({self.term([1, 1, 2])} - {self.term([0, 0, 1])} + {self.random.choice([0, 0, 1])})"

    def source(self, writing, ring, generators):
        defined = (
            f"f := zero(P) + {self.f}; g := zero(P) + {self.g}; I := ideal(P, [{', '.join(generators)}]);"
        )
        return f"Relation := 0; {writing.field} {ring} Use P; {writing.names} {defined}"

    def plain(self):
        return self.source(self.writings[0], f"P ::= K[{','.join(self.names)}];", self.generators)

    def rewritten(self):
        random = self.random
        first, *rest = random.sample(self.generators, len(self.generators))
        rest = [f"{self.scalar()}*{h} + {random.choice(['0', self.term([0, 1])])}*{first}" for h in rest]
        spare = random.choice([[], [], ["0"], [first], [f"x*({rest[0]}) - {first}"]])
        generators = [f"{self.scalar()}*{first}", *rest, *spare]
        names = ",".join(random.sample(self.names, len(self.names)))
        weights = [[random.choice([1, 2, 3, 10**6]) for _ in self.names]]
        weights += [[int(i == j) for j in range(len(self.names))] for i in range(len(self.names) - 1)]
        ring = random.choice(
            [
                *(f"P ::= K[{names}], {ordering};" for ordering in ("DegRevLex", "Lex", "DegLex")),
                f'P := NewPolyRing(K, "{names}", matrix({random_matrix_ordering(random, len(weights))}), 0);',
                f'P := NewPolyRing(K, "{names}", matrix({weights}), 1);',
                f"P ::= K[{names}];",
            ]
        )
        writing = random.choice([*self.writings[1:] * 2, self.writings[0]])
        if random.random() < 0.2:  # a generator becomes a relation of the ring
            ring += f" Use P; {writing.names} Relation := {generators.pop(0)}; P := P/ideal(P, [Relation]);"
        return self.source(writing, ring, random.sample(generators, len(generators)))


def reply(run, expression):
    return run.output(f'try println {expression}; uponerror E do println "{ERROR}", GetErrMesg(E); endtry;')


def compare(plain, other, kind, question):
    """The printed generators are read in the plain session."""
    ideals = question if kind == "set" else f"[{question}]"
    found = reply(other, f"[gens(J) | J in {ideals}]" if kind in ("ideal", "set") else question)
    if found.startswith(ERROR):
        assert reply(plain, question).startswith(ERROR), (question, found)
    elif kind in ("identity", "fact"):
        assert found == ("true" if kind == "identity" else reply(plain, question)), question
    else:
        zero = f"ideal(P, [{reply(other, 'Relation')}])"
        sides = f"[ideal(P, G) + {zero} | G in {found}], [J + {zero} | J in {ideals}]"
        assert reply(plain, f"EqSet({sides})") == "true", question


def applies(question, source):
    """In a quotient ring, these are other questions."""
    return "P/ideal" not in source or not any(
        word in question for word in ("elim", "gcd", "factor", "MinPoly")
    )


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("seed", range(SAMPLE * SCALE))
def test_every_writing_has_the_same_answers(field, seed):
    random, plain, other = Random(f"{field} {seed}"), Run(), Run()
    while True:
        plain.output((problem := Problem(random, field)).plain())
        if reply(plain, "IsOne(I) or IsZero(f*g)") == "false":
            break
    source, setting = problem.rewritten(), random.choice(["", "", "rival=0", "rival=1", "rival=2"])
    print(problem.plain(), source, setting, sep="\n")
    try:
        # The sample is known to be quick, so there only a call that never ends meets the limit.
        with time_limit(120 if seed < SAMPLE else 5), settings.applied(setting):
            other.output(source)
            for kind, question in random.sample(QUESTIONS, len(QUESTIONS)):
                if applies(question, source):
                    compare(plain, other, kind, question)
    except TooSlow:
        if seed < SAMPLE:
            raise
        pytest.skip("too slow")
