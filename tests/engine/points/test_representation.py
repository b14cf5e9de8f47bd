from dataclasses import replace

import pytest
import sympy
from flint import fmpz_poly

from minlang import Ring, ScriptError, run
from minlang.engine.points.representation import is_representation_of, representation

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


@pytest.mark.parametrize("system", [system for system, _ in SYSTEMS])
def test_the_proof_refuses_wrong_candidates(system):
    algebra = Ring("x, y").ideal(system.split(","))._inner.flat.algebra
    right = representation(algebra)
    m, (g, h) = right.polynomial, right.numerators
    assert is_representation_of(algebra, right)
    u, v = (int(right.form.derivative(i).leading_coefficient()) for i in range(2))
    for wrong in [
        replace(right, numerators=[g + 1, h]),
        replace(right, numerators=[g, h + 1]),
        replace(right, numerators=[g + v, h - u]),  # the form still has the right values
        replace(right, polynomial=m + 1),
    ]:
        assert not is_representation_of(algebra, wrong)


def test_the_proof_refuses_true_solutions_that_are_too_few():
    algebra = Ring("x").ideal("x^3 - x")._inner.flat.algebra
    right = representation(algebra)
    two_of_three = replace(right, polynomial=fmpz_poly([-1, 0, 1]), numerators=[fmpz_poly([2])])
    one_repeated = replace(right, polynomial=fmpz_poly([0, 0, 0, 1]), numerators=[fmpz_poly()])
    assert not is_representation_of(algebra, two_of_three)
    assert not is_representation_of(algebra, one_repeated)


def test_the_answer_does_not_depend_on_earlier_questions():
    setting = "Use QQ[x,y]; I := ideal(x^2 - 2, y^2 - 3);"
    assert run(setting + "m := MinPoly(x*y + x, I); RUR(I)") == run(setting + "RUR(I)")


def test_no_solutions_and_no_representation():
    assert run("RUR([1]).MinPoly") == 1
    with pytest.raises(ScriptError, match="the field is too small"):
        run("Use ZZ/(2)[x,y]; RUR([x^2 - x, y^2 - y])")
    with pytest.raises(ScriptError, match="QQ or ZZ/"):
        run("Use GF(4)[x]; RUR([x])")
