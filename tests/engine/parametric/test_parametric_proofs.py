"""Bad points and wrong candidates change no answer over k(t)."""

import pickle
from functools import reduce
from random import Random

import pytest
from flint.utils.flint_exceptions import DomainError
from independence.settings import applied

from minlang import limits, tuning
from minlang.control.rivals import Withdrawn
from minlang.engine.factoring.multivariate import _by_lifting, factors
from minlang.engine.ideals.parametric import ParametricIdeal
from minlang.engine.parametric import buchberger, coefficients, minpoly
from minlang.engine.parametric.basis import row_of
from minlang.engine.parametric.blocks import blocks
from minlang.engine.parametric.condition import condition
from minlang.engine.parametric.decomposition import ParametricQuotient
from minlang.engine.parametric.fractions import parametric_ring
from minlang.engine.parametric.interpolation import Interpolation, Pencil
from minlang.engine.parametric.modular_point import ModularPoint
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import ambient_ring
from minlang.errors import AlgebraError, LimitError


def symbols(p, nvars, nparameters):
    ring = parametric_ring(p, nvars, nparameters)
    return map(ring.indeterminate, range(nvars + nparameters))


def ideal(*generators):
    return ParametricIdeal(generators[0].ring, generators)


def basis(*generators):
    return ideal(*generators).groebner_basis(degrevlex(generators[0].ring.nvars))


@pytest.mark.parametrize("p", [0, 32003])
def test_a_special_point_misleads_no_basis(p):
    x, y, a = symbols(p, 2, 1)
    (c,) = ModularPoint(x.ring.coefficients)._point
    assert basis(x**2 - a * y, x**2 - c * y) == [y, x**2]  # there, a curve
    assert basis(x**2 - 1, y - a, y - c) == [1]  # there, two solutions
    assert basis(x**2 + a * y + 1, x**2 + c * y + 2) == [
        y - 1 / (a - c),
        x**2 + a / (a - c) + 1,
    ]  # there, none
    assert ideal(x**2 + a * y**2 + y, x**2 + c * y**2 + 2 * y).multiplicity() == 4  # there, two at infinity


@pytest.mark.parametrize("p", [0, 32003])
def test_a_solution_that_escapes_at_the_point_still_counts(p):
    x, a = symbols(p, 1, 1)
    (c,) = ModularPoint(x.ring.coefficients)._point
    # The last is a prime that the point is taken modulo.
    for scale in a - c, *[x.ring.constant(ModularPoint(x.ring.coefficients)._p)] * (not p):
        escaping = ideal((scale * x - 1) * (x - 1))
        assert escaping.fraction_free().colength_bound(scale * x - 1) in (None, 1)
        assert escaping.colon(scale * x - 1) == ideal(x - 1)
        assert escaping.intersection(ideal(scale * x - 1)) == escaping


@pytest.mark.parametrize("p", [0, 32003])
def test_components_that_meet_at_the_point_keep_their_sizes(p):
    x, y, a = symbols(p, 2, 1)
    v = a - ModularPoint(a.ring.coefficients)._point[0]
    points = [ideal(x - 1, y - 2), ideal(x - 1 - v, y - 2 + v - v**2), ideal(x - 5, y - 7)]
    given = reduce(ParametricIdeal.intersection, points).fraction_free()
    assert given.colength_bound(x + y - 3) == 2
    assert [part.dimension for part in ParametricQuotient(given)._split(x + y)] == [1, 1, 1]


def test_a_part_that_is_larger_than_its_factor_may_split_again():
    x, y, a = symbols(0, 2, 1)
    parts = ParametricQuotient(ideal(x**2 - 1, y**2 - a**2).fraction_free())._split(x)
    assert [len(part.components()) for part in parts] == [2, 2]


def test_a_point_that_turns_out_special_half_way():
    x, y, z, a = symbols(0, 3, 1)
    (c,) = ModularPoint(x.ring.coefficients)._point
    random, monomials = Random(0), ideal(x).fraction_free().monomials
    for _ in range(30):
        shared = [random.choice([x, y, z]) * random.choice([1, x, y, z]) for _ in range(4)]
        generators = [
            x**2 + t * shared[0] + random.choice(shared) + random.choice([x, y, z, 1]) for t in (a, c, a)
        ]
        exact = buchberger.completed(monomials, [], [row_of(g, monomials) for g in generators])
        assert ideal(*generators).fraction_free().rows == exact


def test_an_incomplete_candidate_is_completed():
    x, y, a = symbols(0, 2, 1)
    monomials = ideal(x).fraction_free().monomials
    given = [{monomials.pack(t): c for t, c in f.parts.items()} for f in (x * y - a, x**2 - y)]
    wanted = ideal(x * y - a, x**2 - y, y**2 - a * x).fraction_free().rows
    assert len(wanted) == 3
    assert buchberger.completed(monomials, given, []) == wanted
    assert buchberger.completed(monomials, given[:1], given) == wanted


def test_blocks_follow_a_construction():
    supports = [frozenset(s) for s in ({2, 3, 0}, {0, 1}, {2, 3, 1}, {0, 1}, {4, 3})]
    assert list(blocks(supports)) == [[1, 3], [0, 2], [4]]


@pytest.mark.parametrize("p", [0, 32003, 2**89 - 1])
def test_interpolation_finds_minimal_polynomials(p):
    x, y, a, b = symbols(p, 2, 2)
    z, s, t = symbols(p, 1, 2)
    algebra = ideal((a + b) * x**2 - 1, y**2 - b / a).fraction_free()
    u, v = 1 / (s + t), t / s
    assert minpoly.by_interpolation(algebra, x + y) == (z**2 - u - v) ** 2 - 4 * u * v
    assert minpoly.by_interpolation(algebra, x * y * 10**20) == z**2 - u * v * 10**40
    dense = ideal(x**2 + a * x * y - b, b * y**2 + x + a).fraction_free()
    assert minpoly.by_interpolation(dense, x - y) == minpoly.by_elimination(dense, x - y)


def test_an_image_can_be_computed_elsewhere():
    """The matrix [[0, 1], [t, 0]] over the denominator t has z^2 - 1/t, so t*z^2 - 1."""
    pencil = pickle.loads(pickle.dumps(Pencil(2, [1, 2], 1, [(0,), (1,)], [1, 0, 0, 0, 0, 1, 1, 1])))
    plan = Interpolation.learn(pencil, 32003)
    assert (plan.support, list(plan.image(65537))) == ([(0, 0), (2, 1)], [1, 65536, 1])


def test_a_wrong_minimal_polynomial_is_rejected():
    x, y, a = symbols(0, 2, 1)
    z, t = symbols(0, 1, 1)
    algebra = ideal(x**2 - a, y**2 - a).fraction_free()
    assert minpoly.is_minimal_polynomial(algebra, x + y, z**3 - 4 * t * z, 3)
    assert not minpoly.is_minimal_polynomial(algebra, x + y, z**3 - 4 * z, 3)
    assert not minpoly.is_minimal_polynomial(algebra, x + y, z**4 - 4 * t * z**2, 3)


def test_special_fibres_mislead_no_decomposition(monkeypatch):
    monkeypatch.setattr(tuning, "PARAMETER_COORDINATE", 1)  # every point is the origin
    x, y, a, b = symbols(0, 2, 2)
    assert ideal(x**2 - a - y, y**2 - b * x).is_maximal()
    assert ideal(x**2 - a - 1, y**2 - b - 1).is_maximal()
    assert ideal(a * x**2 - 1, y**2 - b).is_maximal()
    parts = ideal(x**2 - a, y**2 - a * b**2).primary_decomposition()
    assert len(parts) == 2 and all(ideal(y + sign * b * x, x**2 - a) in parts for sign in (1, -1))


@pytest.mark.parametrize("p", [2**31 + 11, 2**89 - 1])
def test_factors_modulo_a_large_prime(p):
    ring = ambient_ring(p, 3)
    x, y, z = ring.indeterminates()
    known = [(x - y, 2), (x + y, 2), (x**2 - y * z - 1, 1), (y**3 - x, 3), (z - 5, 1)]
    f = ring.constant(7)
    for g, count in known:
        f *= g**count
    found = factors(ring, f)
    assert len(found) == len(known) and all(pair in found for pair in known)


def test_huge_coefficients_take_the_interruptible_way(monkeypatch):
    x, y, a, b = symbols(0, 2, 2)
    generators = (a + b) * x * y - a + 1, (a - b) * (a + b) * x**2 - (a + 1) * y
    wanted = basis(*generators)
    monkeypatch.setattr(tuning, "QUICK_COEFFICIENT_PAIRS", 3)
    monkeypatch.setattr(tuning, "UNPOLLED_PAIRS", 3)
    monkeypatch.setattr(tuning, "QUICK_GCD_TERMS", 0)
    assert basis(*generators) == wanted


def test_contents():
    random, ring = Random(1), ambient_ring(0, 2)
    s, t = ring.indeterminates()
    pool = [s, s + 1, s + t, t**2 + 2, s * t + t + 3]
    for _ in range(40):
        chosen = [random.sample(range(5), random.randint(1, 4)) for _ in range(4)]
        values = [ring.constant(3) for _ in chosen]
        for k, indices in enumerate(chosen):
            for i in indices:
                values[k] = values[k] * pool[i]
        quotients, common = coefficients.without_content(values)
        assert [q * common for q in quotients] == values
        assert common.total_degree() == sum(
            pool[i].total_degree() for i in set.intersection(*map(set, chosen))
        )


@pytest.mark.parametrize(
    "square",
    [
        lambda a, p: a / p,  # the denominator vanishes modulo p
        lambda a, p: 1 / (p * a + 1),  # it becomes constant
        lambda a, p: p * a + 2,  # a term is lost, so the first candidate is wrong
    ],
)
def test_interpolation_survives_a_bad_first_prime(square):
    (x, a), (z, t), p = symbols(0, 1, 1), symbols(0, 1, 1), 2**31 - 1
    algebra = ideal(x**2 - square(a, p)).fraction_free()
    assert minpoly.by_interpolation(algebra, x + 1) == (z - 1) ** 2 - square(t, p)


def test_interpolation_leaves_a_grid_with_a_special_point():
    x, a = symbols(32003, 1, 1)
    v = a - Random(0).randrange(32003)  # zero at the first point of the first grid
    assert minpoly.by_interpolation(ideal(x**2 - a).fraction_free(), v * x) == x**2 - a * v**2
    assert minpoly.by_interpolation(ideal(v * x**2 - a).fraction_free(), x) == x**2 - a / v


def test_interpolation_takes_more_points_for_a_higher_degree():
    x, a = symbols(32003, 1, 1)
    algebra = ideal(x**4 - a - 2).fraction_free()
    assert minpoly.by_interpolation(algebra, a**9 * x) == x**4 - a**36 * (a + 2)


@pytest.mark.parametrize(
    ("setting", "power"),
    [
        ("", 70),  # the field has too few points for that degree
        *((f"INTERPOLATION_{name}=low", 1) for name in ("GRIDS", "VALUES", "CANDIDATES", "COEFFICIENTS")),
    ],
)
def test_elimination_takes_over_where_interpolation_gives_up(setting, power):
    x, a = symbols(1009, 1, 1)
    algebra, f = ideal(x**4 - a - 2).fraction_free(), a**power * x
    with applied(f"minimal polynomial by interpolation, {setting}"):
        with pytest.raises(Withdrawn):
            minpoly.by_interpolation(algebra, f)
        assert minpoly.minimal_polynomial(algebra, f) == x**4 - a ** (4 * power) * (a + 2)


def test_a_second_fibre_decides_where_the_first_is_special():
    x, y, a = symbols(0, 2, 1)
    v = a - Random(0).randrange(tuning.PARAMETER_COORDINATE)
    assert ideal(x**2 - v, y**2 - 3).is_radical()
    assert ideal(x**2 - v, y**2 - 3).is_primary()
    assert not ideal(x**2 - v, (y**2 - 3) ** 2).is_radical()
    assert not ideal(x**2 - 3 * v**2, y**2 - 3).is_primary()


def test_a_line_on_which_factors_meet_is_passed_over():
    p, random = 2**31 + 11, Random(0)
    ring, slope, offset = ambient_ring(p, 2), random.randrange(p), random.randrange(p)
    x, y = ring.indeterminates()
    line = y - slope * x - offset  # the first that is tried
    f, g = x + line * y, x + line * (x + 2 * y)
    found, expected = list(_by_lifting(ring, f * g)), [h / h.leading_coefficient() for h in (f, g)]
    assert found in (expected, expected[::-1])


def test_a_coefficient_may_stand_on_the_left_of_a_polynomial():
    (x, a), (c,) = symbols(0, 1, 1), symbols(0, 0, 1)
    assert c == a and c != x and repr(c / (c + 1)) == f"({c.numerator})/({c.numerator} + 1)"
    assert (c + x, c * x, c / (a * a)) == (x + a, x * a, a**-1)
    assert (a**-2 * a * a).is_one() and not a.is_one()
    with pytest.raises(ZeroDivisionError):
        x / (a - a)
    with pytest.raises(DomainError):
        (x + a) / x


def test_zero_ideals_and_zero_divisors():
    x, a = symbols(0, 1, 1)
    assert ideal(x - x).is_zero() and not ideal(x).is_zero() and ideal(x) != 0
    assert condition([], degrevlex(1)) == []
    assert ideal(x**2 - a**2).inverse(x - a) is None
    assert ideal(x**2 - a**2).inverse(x) == x / a**2
    with pytest.raises(AlgebraError, match="its dimension is 1"):
        ideal(x - x).multiplicity()
    with pytest.raises(AlgebraError, match="give the parameters values"):
        ideal(x - a).as_plain()
    assert not hasattr(ideal(x), "orbits")


def test_sizes_that_are_refused(monkeypatch):
    x, y, a = symbols(0, 2, 1)
    with pytest.raises(LimitError, match="has 4000000 elements"):
        ideal(x**2000 - a, y**2000 - a).quotient_basis(degrevlex(2))
    (t,) = ambient_ring(0, 1).indeterminates()
    with pytest.raises(LimitError, match="takes degrees up to"):
        coefficients.gcd(t ** (limits.DENSE_DEGREE + 1) + 1, t + 2)
    monkeypatch.setattr(limits, "POLYNOMIAL_BYTES", 1)
    with applied("QUICK_COEFFICIENT_PAIRS=low"), pytest.raises(LimitError, match="too large to hold"):
        coefficients.product((t + 1) ** 50, (t + 2) ** 50)
