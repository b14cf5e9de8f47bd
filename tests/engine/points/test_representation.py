from dataclasses import replace
from itertools import islice
from math import prod

import pytest
import sympy
from flint import fmpz_poly

from minlang import Ring, ScriptError, run
from minlang.engine.modular import primes
from minlang.engine.points import representation as module
from minlang.engine.points.heights import representation_bits
from minlang.engine.points.representation import equations_of, is_representation_of, representation
from minlang.engine.zerodim.radical import radical

SYSTEMS = [
    ("x^2 - 2, y^2 - 3", 4),
    ("x^2 - 1, y^2 - 1", 4),
    ("(x^2 - 2)^2, (y - x)^3", 2),
    ("3*x^3 - y - 1, 2*y^2 - x", 6),
    ("x - 1/3, y", 1),
    ("x^5 - x - 1, y - 2", 5),
]


@pytest.mark.parametrize("p", [0, 32003, 2**89 - 1])
@pytest.mark.parametrize(("system", "points"), SYSTEMS)
def test_sympy_confirms_the_representation(system, points, p):
    field = f"ZZ/({p})" if p else "QQ"
    ideal, found = run(f"Use {field}[x,y]; I := ideal({system}); [I, RUR(I)]")
    z, options = sympy.Symbol("z"), {"modulus": p} if p else {"domain": "QQ"}
    m, denominator, *numerators = (
        sympy.Poly(f.to_sympy(), z, **options)
        for f in (found["MinPoly"], found["denominator"], *found["numerators"])
    )
    assert m.degree() == points and denominator == m.diff()
    inverse = denominator.invert(m)
    point = {s: (g * inverse % m).as_expr() for s, g in zip(sympy.symbols("x y"), numerators, strict=True)}
    for f in (*(g.to_sympy() for g in ideal.gens), found["LinearForm"].to_sympy() - z):
        assert (sympy.Poly(f.subs(point), z, **options) % m).is_zero


def quotient(system):
    return radical(Ring("x, y").ideal(system.split(","))._inner.ambient.algebra)


@pytest.fixture(params=["by substitution", "by heights"])
def is_proved(request, monkeypatch):
    monkeypatch.setattr(module, "_cost", lambda _: 0 if request.param == "by substitution" else 10**30)
    return lambda algebra, candidate: is_representation_of(algebra, candidate, algebra.equations)


@pytest.mark.parametrize("system", [system for system, _ in SYSTEMS])
def test_the_proof_refuses_wrong_candidates(system, is_proved, path):
    algebra = quotient(system)
    right = representation(algebra)
    m, (g, h) = right.polynomial, right.numerators
    assert is_proved(algebra, right)
    u, v = (int(right.form.derivative(i).leading_coefficient()) for i in range(2))
    for wrong in [
        replace(right, numerators=[g + 1, h]),
        replace(right, numerators=[g, h + 1]),
        replace(right, numerators=[g + v, h - u]),  # the form still has the right values
        replace(right, polynomial=m + 1),
        replace(right, numerators=[g + prod(islice(primes.sequence(), 30)), h]),
    ]:
        assert not is_proved(algebra, wrong)


def test_a_short_candidate_for_a_long_answer(is_proved):
    """It is right at the first thirty primes."""
    long = prod(islice(primes.sequence(), 30)) + 2
    assert not is_proved(quotient(f"x - {long}, y^2 - 3"), representation(quotient("x - 2, y^2 - 3")))


def test_the_proof_refuses_true_solutions_that_are_too_few(is_proved):
    algebra = quotient("x, y^3 - y")
    right, zero = representation(algebra), fmpz_poly()
    two_of_three = replace(right, polynomial=fmpz_poly([-1, 0, 1]), numerators=[zero, fmpz_poly([2])])
    one_repeated = replace(right, polynomial=fmpz_poly([0, 0, 0, 1]), numerators=[zero, zero])
    assert not is_proved(algebra, two_of_three)
    assert not is_proved(algebra, one_repeated)


@pytest.mark.parametrize(
    "system",
    [
        "x - 1000003, y - x^9",
        "97*x^3 - 101*y - 1, 103*y^4 - 1009*x*y + 5",
        "x^2 - 3*10^30, y^2 - x*y - 7, (x^2 - 3*10^30)*y",
    ],
)
def test_the_bound_on_heights_holds(system):
    algebra = quotient(system)
    found = representation(algebra)
    bound = representation_bits(
        equations_of(algebra.equations), module._weights(found.form), algebra.dimension
    )
    assert max(g.height_bits() for g in (found.polynomial, *found.numerators)) <= bound


def test_the_form_does_not_depend_on_the_primes():
    """y separates the points, though not modulo the first primes."""
    long = prod(islice(primes.sequence(), 5))
    assert str(run(f"Use QQ[x,y]; RUR([x^2 - x, y - {long}*x]).LinearForm")) == "y"


def test_the_answer_does_not_depend_on_earlier_questions():
    setting = "Use QQ[x,y]; I := ideal(x^2 - 2, y^2 - 3);"
    assert run(setting + "m := MinPoly(x*y + x, I); RUR(I)") == run(setting + "RUR(I)")


def test_no_solutions_and_no_representation():
    assert run("RUR([1]).MinPoly") == 1
    with pytest.raises(ScriptError, match="the field is too small"):
        run("Use ZZ/(2)[x,y]; RUR([x^2 - x, y^2 - y])")
    with pytest.raises(
        ScriptError, match="though one may exist"
    ):  # 4 points, and GF(4) has 2 values for them
        run("Use ZZ/(2)[x[1..14]]; RUR(concat([x[1]^2 + x[1] + 1, x[2]^2 + x[2] + 1], [x[i] | i in 3..14]))")
    with pytest.raises(ScriptError, match="needs QQ, ZZ/"):
        run("Use GF(4)[x]; RUR([x])")


def test_a_candidate_with_too_few_or_repeated_roots_solves_nothing():
    x = Ring("x").gens[0]
    algebra = x.ring.ideal([x**2 - 1])._inner.ambient.algebra
    right, equations = representation(algebra), equations_of(algebra.generators)
    assert module._solves(right, 2, equations)
    # Each gives x = 1, which is a solution.
    for m, numerator in ([-1, 1], [1]), ([1, -2, 1], [-2, 2]):
        wrong = replace(right, polynomial=fmpz_poly(m), numerators=[fmpz_poly(numerator)])
        assert not module._solves(wrong, 2, equations)
