"""A long polynomial is read straight from its text, and means what ordinary parsing makes of it."""

import random

import pytest
from scripts import Run, error_of, output_of

from minlang.syntax import Source, parse, parser, tree

PLAIN = [
    "x",
    "y^3",
    "z ^ 2",
    "t[1]",
    "t[ 2 ]^0",
    "7",
    "14",
    "(3/4)",
    "(-2/5)",
    "(-6)",
    "x/3",
    "1 / 2",
    "9" * 700,
]
IRREGULAR = ["(x + 1)", "2^3", "x^2^2", "0.5", "-y", "x²", "/* c */ x", "len([1])", "y -- c\n * z", "(1/2)^2"]


def random_sum(seed, factors):
    rng = random.Random(seed)

    def term():
        return rng.choice(["*", " * ", "*\n"]).join(rng.choices(factors, k=rng.randint(1, 4)))

    return "x" + "".join(rng.choice([" + ", " - ", "+"]) + term() for _ in range(40))


def has_terms(text):
    return any(isinstance(node, tree.Terms) for node in tree.walk(parse(Source(text), keep_terms=True)))


@pytest.mark.parametrize(
    "setting",
    [
        "Use QQ[x,y,z,t[1..2]]",
        "Use ZZ/(7)[x,y,z,t[1..2]], Lex",
        "Use GF(49)[x,y,z,t[1..2]]",
        "Use QQ[x,y,t[1..2]]; z := x + 1",
        "x := 2; y := 1/3; z := -1; t := [5, 6]",
    ],
)
@pytest.mark.parametrize(
    "form", ["{}", "-2*{}", "3 = {}", "[{} | x in [y]]", "for i := 1 to 1 do {}; endfor"]
)
def test_both_readers_agree(setting, form, monkeypatch):
    for seed, factors in enumerate([PLAIN, 5 * PLAIN + IRREGULAR, 2 * PLAIN + IRREGULAR]):
        script = f"{setting}; {form.format(random_sum(seed, factors))};"
        monkeypatch.setattr(parser, "_LONG_RUN", 10**9)
        expected = output_of(script)
        monkeypatch.setattr(parser, "_LONG_RUN", 1)
        assert has_terms(script)
        assert output_of(script) == expected


def test_a_polynomial_of_many_terms_on_one_line():
    n = 60_000
    text = " + ".join(f"{10**25 + k}*x^{k % 250}*y^{k // 250}" for k in range(n))
    total = n * 10**25 + n * (n - 1) // 2
    assert Run().output(f"f := {text}; [NumTerms(f), eval(f, [1, 1])]") == f"[{n}, {total}]"


@pytest.mark.parametrize(
    ("term", "blamed", "message"),
    [("2*w^3", "w", "unknown name w"), ("x/0", "x", "by zero"), ("then", "then", "expected a value")],
)
def test_a_mistake_in_the_middle_has_its_place(term, blamed, message):
    before, after = "f := " + "3*x*y + " * 500, " + 3*x*y" * 500
    error = error_of(before + term + after)
    assert message in error.message
    assert error.place.span.start == len(before) + term.index(blamed)


def test_implied_products_are_still_implied():
    assert output_of("*** " + "xy + " * 1000 + "1 ***") == "1000*x*y + 1"


def test_a_long_polynomial_in_a_string():
    reading = 'RingElem(NewPolyRing(QQ, "a,b"), "{0} + {1} + {0}")'
    half = " + ".join(["(1/2)*a*b"] * 500)
    assert output_of(reading.format(half, "b")) == "500*a*b + b"
    assert "cannot read" in error_of(reading.format(half, "x")).message
