from random import Random

import pytest
import sympy
from plain_ideals import cyclic, ideal, katsura, random_polynomial, sympy_basis

from minlang.engine.groebner.staircase import colength, free_indeterminates
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import deglex, degrevlex, elimination_order, lex, matrix_order
from minlang.engine.polynomials.rings import ambient_ring
from minlang.errors import AlgebraError, LimitError

PRIMES = [2, 3, 32003, 65537, 2**31 - 1]


@pytest.mark.parametrize("p", [0, *PRIMES, 2**31 + 11, 2**64 + 13])
@pytest.mark.parametrize("order", [degrevlex(3), deglex(3), lex(3)], ids=lambda order: order.name)
def test_bases_are_sympys(path, p, order):
    ring, random = ambient_ring(p, 3), Random(p)
    for count in (2, 3, 4):
        generators = [random_polynomial(ring, random, 2, 0.4, 5) for _ in range(count)]
        found = PlainIdeal(ring, generators).groebner_basis(order)
        assert sorted(map(str, found)) == sympy_basis(ring, generators, order)


@pytest.mark.parametrize("p", [0, *PRIMES])
@pytest.mark.parametrize(("system", "nvars"), [(katsura, 6), (cyclic, 5), (cyclic, 4)])
def test_kernel_and_generic_path_agree(path, without_kernel, p, system, nvars):
    def basis():
        return ideal(p, nvars, system).groebner_basis(degrevlex(nvars))

    assert basis() == without_kernel(basis)


@pytest.mark.parametrize(
    ("system", "nvars", "solutions"), [(katsura, 7, 64), (cyclic, 5, 70), (cyclic, 6, 156)]
)
@pytest.mark.parametrize("p", [0, 2**31 - 1])
def test_known_numbers_of_solutions(p, system, nvars, solutions):
    assert len(ideal(p, nvars, system).quotient_basis(degrevlex(nvars))) == solutions


@pytest.mark.parametrize("p", [0, 101])
@pytest.mark.parametrize("n", [2**15 - 2, 2**15 - 1, 2**15, 2**16 + 1, 2**30])
def test_exponents_beyond_the_kernels_range_do_not_wrap(p, n):
    x, y = ambient_ring(p, 2).indeterminates()
    found = ideal(p, 2, lambda x, y: [x**n * y - y, x * y**2]).groebner_basis(degrevlex(2))
    assert found == [y**2, x**n * y - y]


def test_exponents_beyond_the_limit_are_refused():
    with pytest.raises(LimitError, match="exponents"):
        ideal(0, 1, lambda x: [x ** (2**31)]).is_unit()


def test_many_indeterminates(path):
    def chain(*x):
        return [x[k] * x[k + 1] - x[k] for k in range(69)] + [x[0] - 1]

    ring = ambient_ring(101, 70)
    assert ideal(101, 70, chain) == PlainIdeal(ring, [x - 1 for x in ring.indeterminates()])


@pytest.mark.parametrize(
    "order",
    [
        lex(3),
        deglex(3),
        degrevlex(3),
        elimination_order(3, [1]),
        matrix_order([[1, 0, 2**31 - 1], [-5, 1, 0], [0, 0, -1]]),
    ],
)
def test_packed_monomials_compare_as_the_ordering_does(order):
    random, monomials = Random(1), monomials_for(order)
    exponents = [tuple(random.choice([0, 1, 2, 3, 2**31 - 1]) for _ in range(3)) for _ in range(200)]
    assert sorted(exponents, key=monomials.pack) == sorted(exponents, key=order.key)
    assert [monomials.unpack(monomials.pack(e)) for e in exponents] == exponents


@pytest.mark.parametrize("rows", [[[1, 1], [2, 2]], [[1, -1], [0, 1]], []])
def test_matrices_that_give_no_term_ordering(rows):
    with pytest.raises(AlgebraError):
        matrix_order(rows)


def test_sizes_of_staircases():
    assert colength([(30000, 0, 0), (0, 30000, 0), (0, 0, 30000)]) == 30000**3
    assert colength([(3, 0), (1, 1), (0, 2)]) == 4
    assert colength([(0, 0)]) == 0
    assert free_indeterminates([(1, 1, 0), (1, 0, 1)], 3) == [1, 2]
    assert free_indeterminates([], 2) == [0, 1]
    with pytest.raises(LimitError, match="27000000000000 elements"):
        ideal(0, 3, lambda *x: [t**30000 for t in x]).quotient_basis(degrevlex(3))


def test_normal_form_of_a_high_power():
    cube_roots = ideal(0, 1, lambda x: [x**2 + x + 1])
    (x,) = cube_roots.ring.indeterminates()
    assert cube_roots.normal_form(x ** (3 * 10**20 + 1) + 2, lex(1)) == x + 2
    with pytest.raises(LimitError):
        ideal(0, 1, lambda x: [x - 2]).normal_form(x**10**12, lex(1))


@pytest.mark.parametrize("p", [3, 2**64 + 13])
def test_a_multiple_of_the_characteristic_leaves_no_term(p):
    assert ambient_ring(p, 2).from_terms({(1, 1): -p, (1, 0): p, (0, 1): 1}).monoms() == [(0, 1)]


def test_many_independent_indeterminates():
    triangles = [(3 * k + a, 3 * k + b) for k in range(30) for a, b in [(0, 1), (1, 2), (0, 2)]]
    assert (
        len(free_indeterminates([tuple(int(i in pair) for i in range(90)) for pair in triangles], 90)) == 30
    )
    squares = [tuple(2 * (i == k) for i in range(40)) for k in range(40)]
    neighbours = [tuple(int(i in (k, k + 1)) for i in range(40)) for k in range(39)]
    assert colength(squares + neighbours) == sympy.fibonacci(42)  # the independent sets of a path


@pytest.mark.parametrize("p", [0, 101])
def test_a_triangular_system_is_used_as_it_stands(p):
    given = ideal(p, 3, lambda x, y, z: [x - (z + 3) ** 30, y - (z - 2) ** 35, (z**40 - z - 1) * z**2])
    x, y, z = given.ring.indeterminates()
    assert given.radical().groebner_basis(lex(3))[0] == (z**40 - z - 1) * z
    assert [x - 3**30 - 30 * 3**29 * z, z**2] in [
        q.groebner_basis(lex(3))[::-2] for q in given.primary_decomposition()
    ]


@pytest.mark.parametrize("p", [0, 7])
def test_components_come_in_one_order_however_the_ideal_is_given(p):
    triangular = ideal(p, 2, lambda x, y: [x + 2 * y**3, y * (y - 1) * (y - 2) * (y + 1)])
    graded = PlainIdeal(triangular.ring, triangular.groebner_basis(degrevlex(2)))
    assert triangular.primary_decomposition() == graded.primary_decomposition()


@pytest.mark.parametrize("p", [0, 101])
def test_large_sparse_quotients(p):
    x, y, z = ambient_ring(p, 3).indeterminates()
    fat = ideal(p, 3, lambda x, y, z: [x**30 - y * z, y**30, (z - 1) ** 15 * z**15])
    assert fat.radical().generators == [y, x, z**2 - z]
    box = ideal(p, 3, lambda *x: [t**22 for t in x])
    assert box.colon(x).generators == [x**21, z**22, y**22]


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("kind", ["complete", "one too many", "common factor", "falls in degree"])
def test_the_hilbert_bound_never_hides_a_pair(path, without_kernel, p, kind):
    ring, random = ambient_ring(p, 6), Random(p)
    x = ring.indeterminates()
    generators = [random_polynomial(ring, random, 2) for _ in range(6)]
    if kind == "one too many":
        generators = [f - f(*[0] * 6) for f in [*generators, random_polynomial(ring, random, 2)]]
    elif kind == "common factor":
        generators[:2] = (x[0] + x[5] + 1) * (x[1] + x[4]), (x[0] + x[5] + 1) * (x[2] - x[3] + 1)
    elif kind == "falls in degree":
        generators = [f - f[2, 0, 0, 0, 0, 0] * x[0] ** 2 for f in generators]

    def basis():
        return PlainIdeal(ring, generators).groebner_basis(degrevlex(6))

    assert basis() == without_kernel(basis)
