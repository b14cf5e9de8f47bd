import operator
from fractions import Fraction
from random import Random

import pytest
import sympy
from algebra.fields import (
    FIELDS,
    field,
    interpreted,
    polynomial_ring,
    printed,
    random_constant,
    random_polynomial,
    to_sympy,
)

from minlang import tuning
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import (
    QQ,
    ZZ,
    MixedRingsError,
    PolynomialRing,
    galois_field,
    parse_symbols,
    prime_field,
)
from minlang.errors import AlgebraError, LimitError, MinlangError


@pytest.mark.parametrize("name", FIELDS)
def test_every_nonzero_constant_has_an_inverse(name):
    random = Random(1)
    assert field(name).is_field()
    for c in filter(None, (random_constant(field(name), random) for _ in range(8))):
        assert c * (1 / c) == 1
        assert c**-2 * c**3 == c


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize("ordering", ["Lex", "DegRevLex"])
def test_exact_division_undoes_multiplication(name, ordering):
    ring, random = polynomial_ring(name, "x,y,z", ordering), Random(2)
    x = ring.generator(0)
    for _ in range(5):
        f, g = random_polynomial(ring, random), random_polynomial(ring, random) + x**3
        assert f * g / g == f
        with pytest.raises(AlgebraError, match="no exact quotient"):
            (f * g + 1) / g


def test_arithmetic_in_a_number_field_agrees_with_radicals():
    ring, random = polynomial_ring("number field"), Random(3)
    roots = {"a": sympy.sqrt(2), "b": sympy.sqrt(3)}
    for _ in range(5):
        f, g = random_polynomial(ring, random), random_polynomial(ring, random)
        assert to_sympy(f * g - f**3, roots) == sympy.expand(
            to_sympy(f, roots) * to_sympy(g, roots) - to_sympy(f, roots) ** 3
        )


@pytest.mark.parametrize("size", [2, 4, 9, 2**8, 5**3, 101, (2**61 - 1) ** 2])
def test_galois_field_has_its_size(size):
    k = galois_field(size)
    ((p, degree),) = sympy.factorint(size).items()
    assert k.characteristic == p
    for a in k.generators().values():
        assert [a ** (p**e) == a for e in range(1, degree + 1)] == [False] * (degree - 1) + [True]


@pytest.mark.parametrize("p", [2, 3, 7])
def test_powers_past_the_characteristic(p):
    x, y = PolynomialRing(prime_field(p), parse_symbols("x,y")).indeterminates()
    f = product = x + 2 * y + 1
    for n in range(2, 30):
        product *= f
        assert f**n == product
    assert (x + y) ** (p**20) == x ** (p**20) + y ** (p**20)


def test_huge_exponents_are_reduced_by_squaring():
    source = (
        "Use P ::= QQ[i];  C := P/ideal(i^2 + 1);"
        "  RingElem(C, i^(10^12 + 3) + 2);  RingElem(C, i)^(10^12 + 2);"
    )
    assert printed(source) == "-i + 2\n-1"


def test_numbers_and_smaller_rings_are_coerced():
    ring = polynomial_ring("GF(4)")
    x, a = ring.generator(0), field("GF(4)").generator(0)
    assert (a * x).ring is ring
    assert x * Fraction(1, 3) + ZZ(3) + QQ(Fraction(2, 3)) == x + 1
    assert hash(ring(a)) == hash(a)
    assert hash(QQ(Fraction(1, 2))) == hash(Fraction(1, 2))


def test_rings_declared_alike_are_one_ring():
    first, second = polynomial_ring("QQ"), polynomial_ring("QQ")
    assert first.generator(0) - second.generator(0) == 0
    with pytest.raises(MixedRingsError):
        first.generator(0) + polynomial_ring("QQ", ordering="Lex").generator(0)


def test_balanced_sum_of_any_length():
    ring = polynomial_ring("QQ")
    x = ring.generator(0)
    for n in range(10):
        assert ring.sum(x**e for e in range(n)) * (x - 1) == x**n - 1


def test_division_in_a_quotient_that_is_no_field():
    start = "Use P ::= QQ[x,y];  A := P/ideal(x*y - 1);  B := P/ideal(x*y);"
    assert printed(start + "Use A;  1/x;  (x^2 - 1)/(x - 1);") == "y\nx + 1"
    with pytest.raises(MinlangError, match="zero divisor"):
        printed(start + "Use B;  x^2/x;")
    with pytest.raises(MinlangError, match="no exact quotient"):
        printed(start + "Use A;  1/(x + 1);")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: prime_field(91), "91 is not a prime"),
        (lambda: prime_field(0), "0 is not a prime"),
        (lambda: prime_field(-7), "-7 is not a prime"),
        (lambda: prime_field(2**128 + 1), "is not a prime"),
        (lambda: galois_field(36), "power of a prime"),
        (lambda: prime_field(7)(Fraction(1, 14)), "zero modulo 7"),
        (lambda: prime_field(7).one / 7, "division by zero"),
        (lambda: ZZ(3) / 2, "no exact quotient"),
        (lambda: QQ.zero**-1, "division by zero"),
        (lambda: PolynomialRing(QQ, parse_symbols("x,y,x")), "x is repeated"),
        (lambda: PolynomialRing(QQ, parse_symbols("x,x[1]")), "same number of indices"),
        (lambda: PolynomialRing(galois_field(4), parse_symbols("a")), "already names a generator"),
        (lambda: parse_symbols("x,2y"), '"2y" is not the name'),
    ],
)
def test_what_has_no_answer_is_refused(make, message):
    with pytest.raises(AlgebraError, match=message):
        make()


@pytest.mark.parametrize(
    "source",
    [
        "(x + y + z + 1)^(10^6);",
        "(2*x)^(10^12);",
        "x^(10^30);",
        "subst(x^(10^12), x, 2);",
        "(x^(10^12) - 1)/(x - 1);",
        "factor(x^(10^12) - 1);",
        "Use QQ[x[1..10^9]];",
        "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K[x,y,z];  (x + y + z + a)^(10^6);",
        "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  Use K;  (1 + a)^(10^12);",
        "mat([[1, 1], [1, 0]])^(10^12);",
        "ZeroMat(QQ, 10^6, 10^6);",
        "ideal(x, y, z)^(10^6);",
    ],
)
def test_sizes_past_the_limits_are_refused(source):
    with pytest.raises(MinlangError, match=r"too large|at most|degrees up to"):
        printed(source)


def test_a_limit_is_a_limit_error():
    with pytest.raises(LimitError):
        polynomial_ring("QQ").generator(0) ** 2**64


@pytest.mark.parametrize("field", ["QQ", "ZZ/(7)", "ZZ/(2^89 - 1)"])
def test_a_long_product_comes_back_whole_from_the_child(field, monkeypatch):
    monkeypatch.setattr(tuning, "QUICK_PRODUCT_WORK", 20)
    monkeypatch.setattr(tuning, "PIECE_TERMS", 2)
    product = "(x^4 + x^3*y + x^2*y^2 + x*y^3 + y^4)*(x^4 - x^3*y + x^2*y^2 - x*y^3 + y^4)"
    assert printed(f"Use {field}[x,y]; {product};") == "x^8 + x^6*y^2 + x^4*y^4 + x^2*y^6 + y^8"


@pytest.mark.parametrize(
    ("kind", "names"),
    [("element", "add sub truediv pow lt"), ("ideal", "add mul pow"), ("matrix", "mul truediv pow")],
)
def test_a_foreign_operand_is_left_to_python(kind, names):
    ring = polynomial_ring("QQ")
    x, _ = ring.indeterminates()
    value = {"element": x, "ideal": Ideal(ring, [x]), "matrix": Matrix.from_rows(ring, [[x]])}[kind]
    assert value != object()
    for name in {*names.split(), "truediv"}:
        for operands in (value, object()), (object(), value):
            with pytest.raises(TypeError, match="supported"):
                getattr(operator, name)(*operands)


def test_signs_multiples_and_hashes():
    ring = polynomial_ring("QQ")
    x, y = ring.indeterminates()
    assert +x == x and repr(ring) == "QQ[x,y]"
    assert Ideal(ring, [x, y]) * x == Ideal(ring, [x**2, x * y])
    assert {-Matrix.from_rows(ring, [[x, -1]])} == {Matrix.from_rows(ring, [[-x, 1]])}
    with pytest.raises(AlgebraError, match="not a float"):
        ring(0.5)


def test_equal_maps_and_series_have_equal_hashes():
    source = """Use P ::= QQ[x,y];  f := PolyAlgebraHom(P, P, [y, x]);  g := PolyAlgebraHom(P, P, [y, x]);
        s := HilbertSeries(P/ideal(x^2));  t := HilbertSeries(P/ideal(x*y));"""
    f, g, s, t = map(interpreted(source)[0].variables().get, "fgst")
    assert len({f, g}) == len({s, t}) == 1 and f != 0


def test_a_long_product_with_parameters():
    source = """Use QQ(a,b)[x,y];  f := (x + y + a + b + 1)^8/(a - b);  g := (x - y + a - b + 1)^8/(a + b);
        println f*g = ((x + a + 1)^2 - (y + b)^2)^8/(a^2 - b^2);"""
    assert printed(source) == "true"
