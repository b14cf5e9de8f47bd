"""Solutions are checked by substitution, against SymPy, and on systems built from known points."""

from fractions import Fraction
from itertools import combinations, product
from math import prod

import pytest
import sympy
from flint import acb, arb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from minlang import AlgebraError, Ball, Ideal, LimitError, Ring, ScriptError, run

R = Ring("x, y")
x, y = R.gens


def katsura(n):
    u = Ring(f"u[0..{n}]").gens

    def at(i):
        return u[abs(i)] if abs(i) <= n else 0

    quadrics = [sum(at(i) * at(m - i) for i in range(-n, n + 1)) - u[m] for m in range(n)]
    return Ideal(*quadrics, sum(at(i) for i in range(-n, n + 1)) - 1)


def cyclic(n):
    v = Ring(f"v[1..{n}]").gens
    sums = [sum(prod(v[(i + j) % n] for j in range(k)) for i in range(n)) for k in range(1, n)]
    return Ideal(*sums, prod(v) - 1)


def box(c):
    return c.to_flint() if isinstance(c, Ball) else acb(fmpq(c.numerator, c.denominator))


def assert_solve(ideal, solutions):
    """Each generator vanishes on each box, no two boxes meet, and the multiplicities add up."""
    with ctx.workprec(1000):
        boxes = [list(map(box, solution)) for solution in solutions]
        for point, g in product(boxes, ideal.gens):
            value = sum(box(c) * prod(map(power, point, t)) for t, c in g.terms().items())
            assert value.contains(0)
        assert not any(all(map(acb.overlaps, a, b)) for a, b in combinations(boxes, 2))
    assert sum(solution.multiplicity for solution in solutions) == ideal.multiplicity()


def power(z, exponent):
    return prod([z] * exponent, start=acb(1))


@pytest.mark.parametrize(
    ("ideal", "count", "real"),
    [(katsura(3), 8, 6), (katsura(4), 16, 12), (katsura(5), 32, 16), (cyclic(5), 70, 10)],
)
def test_classic_systems_have_their_published_counts(ideal, count, real):
    solutions = ideal.solve(20)
    assert [solution.is_real for solution in solutions] == [True] * real + [False] * (count - real)
    assert_solve(ideal, solutions)


@pytest.mark.parametrize(
    "system",
    [
        [x**2 + y**2 - 4, x * y - 1],
        [x**2 - 2, y**2 - 2],
        [x**2 + 1, y**2 + 1],
        [(x**2 - 2) ** 2, (y - x) ** 3],
        [x**3 - 2, y**2 - 9],
        [x**2 - y, y**2 - x],
        [3 * x**2 - 1, 5 * y**2 + 7],
        [x**2, x * y, y**2],
    ],
    ids=str,
)
def test_against_sympy(system):
    expected = sympy.solve([f.to_sympy() for f in system], sympy.symbols("x y"), dict=True)
    expected = [[point[s] for s in sympy.symbols("x y")] for point in expected]
    solutions = Ideal(system).solve(30)
    assert len(solutions) == len(expected)
    for point in expected:
        (match,) = (s for s in solutions if all(map(holds, s, point)))
        assert match.is_real == all(abs(sympy.im(c).evalf(50)) < 1e-40 for c in point)
    assert_solve(Ideal(system), solutions)


def holds(coordinate, exact):
    if exact.is_Rational or not isinstance(coordinate, Ball):
        return isinstance(coordinate, Fraction) and exact == coordinate
    centre = sympy.Rational(coordinate.real) + sympy.I * sympy.Rational(coordinate.imag)
    return abs((exact - centre).evalf(80)) <= coordinate.radius <= Fraction(1, 10**30)


fractions = st.fractions(-3, 3, max_denominator=3)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.dictionaries(
        st.tuples(fractions, fractions), st.tuples(*[st.integers(1, 2)] * 2), min_size=1, max_size=4
    )
)
def test_fat_points_come_back_with_their_multiplicities(points):
    ideal = R.ideal(1)
    for (a, b), (m, n) in points.items():
        ideal &= Ideal((x - a) ** m, (y - b + x - a) ** n)
    assert [(tuple(s), s.multiplicity) for s in ideal.solve()] == [
        (p, prod(points[p])) for p in sorted(points)
    ]


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.lists(st.integers(-3, 3), min_size=12, max_size=12))
def test_random_systems(c):
    lower = [1, x, y, x * y, x**2, y**2]
    ideal = Ideal(
        x**3 + sum(map(prod, zip(c[:6], lower, strict=True))),
        y**3 + sum(map(prod, zip(c[6:], lower, strict=True))),
    )
    solutions = ideal.solve(30)
    assert_solve(ideal, solutions)
    real = run(f"ApproxSolve([{ideal.gens[0]}, {ideal.gens[1]}]).AffinePts")
    assert real == [[z.real for z in s] for s in solutions if s.is_real]


def test_a_rational_coordinate_is_exact_beside_an_irrational_one():
    solutions = Ideal((3 * x - 1) * (x**2 - 2), y**2 - x).solve()
    assert [s[x] for s in solutions if isinstance(s[x], Fraction)] == [Fraction(1, 3)] * 2
    assert all(isinstance(s[y], Ball) for s in solutions)


@pytest.mark.parametrize(("sign", "is_real"), [(-1, True), (1, False)])
def test_roots_that_differ_in_the_fiftieth_decimal(sign, is_real):
    ideal = Ideal((x - 1) ** 2 + sign * Fraction(2, 10**100), y - 1)
    first, second = solutions = ideal.solve(5)
    assert first.is_real == second.is_real == is_real
    assert str(first[x]) != str(second[x])
    assert_solve(ideal, solutions)


def test_a_cluster_within_an_irreducible_polynomial():
    ideal = Ideal(x**7 - 2 * (10**12 * x - 1) ** 2, y)  # Mignotte's: two real roots about 10^-54 apart
    solutions = ideal.solve()
    assert sum(s.is_real for s in solutions) == 3
    assert_solve(ideal, solutions)


def test_digits_count_from_the_point_and_from_the_first_significant_one():
    _, large = Ideal(x**2 - 2 * 10**80, y).solve(200)
    _, small = Ideal(10**80 * x**2 - 2, y).solve(200)
    assert (large[x].radius, small[x].radius) == (Fraction(1, 10**200), Fraction(1, 10**239))
    with ctx.workprec(2000):
        assert large[x].to_flint().contains(arb(2).sqrt() * 10**40)
        assert small[x].to_flint().contains(arb(2).sqrt() / 10**40)


def test_the_first_primes_may_be_unlucky():
    p, q = 2**31 - 1, 2147483629
    for size in (p * q, Fraction(1, p * q)):
        solutions = Ideal(x**2 * (x - size), y**3 * (y - size)).solve()
        expected = [((0, 0), 6), ((0, size), 2), ((size, 0), 3), ((size, size), 1)]
        assert [(tuple(s), s.multiplicity) for s in solutions] == expected


def test_no_solutions_and_infinitely_many():
    assert Ideal(x, x - 1).solve() == run("Solve([1])") == []
    with pytest.raises(
        AlgebraError, match="infinitely many.*dimension 1: y is free.*MinimalPrimes.*IsolatedPoints"
    ):
        Ideal(x * y).solve()
    with pytest.raises(AlgebraError, match="y is in no equation.*MinimalPrimes"):
        Ideal(x).solve()
    with pytest.raises(AlgebraError, match="must be positive"):
        Ideal(x, y).solve(0)
    with pytest.raises(LimitError):
        Ideal(x, y).solve(10**9)


@pytest.mark.parametrize("size", [2, 3, 4, 7, 9])
def test_finite_fields_against_enumeration(size):
    ring = Ring("x, y", size)
    u, v = ring.gens
    a = ring.field.gens[0] if ring.field.gens else ring.field(1)
    field = {ring.field(i) + j * a for i in range(7) for j in range(7)}
    assert len(field) == size
    for system in [[u**size - u, v**size - v], [u**3 - a * v, v**2 * (v - u - 1)], [u**2 + u + 1, v**2 - u]]:
        found = [tuple(s) for s in Ideal(system).solve()]
        assert len(found) == len(set(found))
        assert set(found) == {p for p in product(field, field) if not any(f(*p) for f in system)}


@pytest.mark.parametrize("size", [2, 8, 101, 2**127 - 1])
def test_multiplicities_over_a_finite_field(size):
    u, v = Ring("x, y", size).gens
    solutions = Ideal(u**2 * (u - 1), v**4).solve()
    assert [(tuple(s), s.multiplicity) for s in solutions] == [((0, 0), 8), ((1, 0), 4)]


def test_the_table_and_its_records(capsys):
    records = run("Use QQ[y,x], Lex; S := Solve([(2*x - 1)^2, (y^2 + 2)*(y + 3)], 3); println S; S")
    assert capsys.readouterr().out.splitlines() == [
        " y         x     multiplicity   real",
        "-3         1/2   2              yes",
        "-1.414*i   1/2   2              no",
        " 1.414*i   1/2   2              no",
    ]
    assert records[2] == {
        "re": [0, Fraction(1, 2)],
        "im": [Fraction(1414, 1000), 0],
        "radius": [Fraction(1, 1000), 0],
        "multiplicity": 2,
        "IsReal": False,
    }


def test_cocoas_solvers_keep_to_the_indeterminates_of_a_list():
    found = run("RationalSolve([(z^2 - 2)*(z - 1/2), x^2 - 8*z])")
    assert found["AffinePts"] == [[-2, Fraction(1, 2)], [2, Fraction(1, 2)]]
    assert list(map(str, found["indets"])) == ["x", "z"]
    assert run("ApproxSolve([x^2 + 1]).AffinePts") == []
    with pytest.raises(ScriptError, match="dimension 2"):
        run("RationalSolve(ideal(x))")


def test_number_fields():
    setting = "Use P ::= QQ[a]; K := P/ideal(a^2 - 2); Use K[x,y]; L := [(x^2 - 2)*(x^2 - 3), y - a*x];"
    assert run(setting + "RationalSolve(L).AffinePts = [[-a, -2], [a, 2]]")
    with pytest.raises(ScriptError, match="need coefficients in QQ"):
        run(setting + "Solve(L)")


def test_long_generic_solutions_are_quotients():
    """The first equation is Eisenstein's at a, and the second gives x."""
    source = """Use QQ(a,b,c)[x,y];  m := y^5 + a*(a + b + c + 1)^5 + a*y;
        S := Solve([m, b*x - y^2 - c]);  s := S[1];  P := s.point;
        [len(S), s.multiplicity, s.MinPoly, num(P[1]), den(P[1]), num(P[2]), den(P[2])]"""
    count, multiplicity, *found = run(source)
    a, b, c, z = sympy.symbols("a b c z")
    minimal, *parts = (sympy.sympify(str(f)) for f in found)
    m = z**5 + a * (a + b + c + 1) ** 5 + a * z
    assert (count, multiplicity, sympy.expand(minimal - m), parts[2:]) == (1, 1, 0, [z, 1])
    above, below, m = (f.subs({a: 2, b: 3, c: 5}) for f in (*parts[:2], m))
    assert sympy.rem(3 * above - (z**2 + 5) * below, m, z) == 0 and sympy.gcd(below, m).is_number
