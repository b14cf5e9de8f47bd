from itertools import combinations, permutations
from math import prod
from random import Random

import pytest
import sympy
from algebra.fields import FIELDS, field, polynomial_ring, random_constant, random_polynomial, to_sympy

from minlang import limits
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix, determinants, gauss
from minlang.algebra.rings import QQ, ZZ
from minlang.errors import AlgebraError, LimitError


def random_matrix(ring, nrows, ncols, entry):
    return Matrix.from_rows(ring, [[entry() for _ in range(ncols)] for _ in range(nrows)])


def leibniz(matrix):
    def term(p):
        sign = (-1) ** sum(a > b for a, b in combinations(p, 2))
        return prod((row[j] for row, j in zip(matrix.rows, p, strict=True)), start=matrix.ring(sign))

    return matrix.ring.sum(map(term, permutations(range(matrix.nrows))))


def evaluated(coefficients, matrix):
    terms = (matrix**e * c for e, c in enumerate(coefficients))
    return sum(terms, Matrix.zero(matrix.ring, matrix.nrows, matrix.nrows))


@pytest.mark.parametrize("name", ["QQ", "ZZ/(2)", "127-bit prime", "GF(4)", "number field"])
@pytest.mark.parametrize("kind", ["field", "polynomials", "zero divisors"])
@pytest.mark.parametrize("n", range(5))
def test_determinant_adjugate_and_cayley_hamilton(name, kind, n):
    polynomials, random = polynomial_ring(name), Random(n)
    x, y = polynomials.indeterminates()
    if kind == "field":
        matrix = random_matrix(field(name), n, n, lambda: random_constant(field(name), random))
    else:
        ring = polynomials if kind == "polynomials" else polynomials / Ideal(polynomials, [x * y, x**2])
        matrix = random_matrix(
            ring, n, n, lambda: random_polynomial(polynomials, random, 1, random.randint(0, 2))
        )
    determinant = determinants.determinant(matrix)
    assert determinant == leibniz(matrix)
    assert matrix * determinants.adjugate(matrix) == Matrix.identity(matrix.ring, n) * determinant
    assert evaluated(determinants.characteristic_polynomial(matrix), matrix).is_zero()


@pytest.mark.parametrize("name", FIELDS)
def test_kernel_and_solutions(name):
    k, random = field(name), Random(10)

    def some(nrows, ncols):
        return random_matrix(k, nrows, ncols, lambda: random_constant(k, random))

    identity = Matrix.identity(k, 2)
    matrix = some(2, 2).above(identity) * some(2, 1).beside(identity).beside(some(2, 2))
    kernel = gauss.null_space(matrix)
    assert (determinants.rank(matrix), determinants.rank(kernel), kernel.ncols) == (2, 3, 3)
    assert (matrix * kernel).is_zero()
    right = matrix * some(5, 2)
    assert matrix * gauss.solve(matrix, right) == right
    assert gauss.solve(matrix, Matrix.from_rows(k, [[1], [0], [0], [0]])) is None


@pytest.mark.parametrize("name", FIELDS)
def test_minimal_polynomial_of_jordan_blocks(name):
    k = field(name)
    c = k.sum([1, *k.generators().values()])
    matrix = Matrix.from_rows(k, [[c, 1, 0], [0, c, 0], [0, 0, c]])
    assert gauss.minimal_polynomial(matrix) == [c**2, -2 * c, 1]
    assert matrix**-2 * matrix**3 == matrix


def test_echelon_form_and_rank_agree_with_sympy():
    ring, random = polynomial_ring("QQ"), Random(11)
    for _ in range(10):
        numbers = random_matrix(ring.base, 3, 4, lambda: random.choice([0, 0, 1, -2]))
        expected, _ = sympy.Matrix([list(map(to_sympy, row)) for row in numbers.rows]).rref()
        assert [list(map(to_sympy, row)) for row in gauss.echelon_form(numbers).rows] == expected.tolist()
        symbolic = random_matrix(ring, 3, 4, lambda: random.choice([0, 0, 0, *ring.indeterminates()]))
        assert (
            determinants.rank(symbolic)
            == sympy.Matrix([list(map(to_sympy, r)) for r in symbolic.rows]).rank()
        )


def test_a_large_determinant():
    n = 110
    matrix = Matrix.from_rows(ZZ, [[min(i, j) * 2 for j in range(1, n + 1)] for i in range(1, n + 1)])
    assert determinants.determinant(matrix) == 2**n


def test_inverse_needs_an_invertible_determinant():
    assert Matrix.from_rows(ZZ, [[2, 1], [1, 1]]) ** -1 == Matrix.from_rows(ZZ, [[1, -1], [-1, 2]])
    with pytest.raises(AlgebraError, match="2, is not invertible in ZZ"):
        gauss.inverse(Matrix.from_rows(ZZ, [[2, 0], [0, 1]]))
    with pytest.raises(AlgebraError, match="determinant is 0"):
        gauss.inverse(Matrix.from_rows(field("QQ"), [[1, 2], [2, 4]]))


def test_a_product_that_would_not_fit_is_refused(monkeypatch):
    matrix = Matrix.from_rows(QQ, [[2**1000] * 20] * 20)
    monkeypatch.setattr(limits, "POLYNOMIAL_BYTES", 10_000)
    with pytest.raises(LimitError, match="the entries of this product"):
        matrix * matrix
