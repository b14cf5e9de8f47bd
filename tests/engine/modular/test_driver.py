"""The multi-modular driver, where primes are bad."""

from itertools import count, islice
from math import prod
from random import Random

import pytest
from flint import fmpq, fmpz
from plain_ideals import cyclic, ideal, katsura

from minlang import tuning
from minlang.control.reporting import reporter
from minlang.engine.ideals.plain import vanishing_ideal
from minlang.engine.modular import primes, workers
from minlang.engine.modular.driver import holds_at_primes
from minlang.engine.modular.reconstruction import Reconstruction, reconstruct_rational
from minlang.engine.polynomials.orders import degrevlex, lex
from minlang.engine.polynomials.residues import residues
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.zerodim.minpoly import passes_checks

x, y = ambient_ring(0, 2).indeterminates()
FIRST = list(islice(primes.sequence(), 40))


@pytest.fixture(params=["tiny", "dividing the input"])
def a(request, monkeypatch):
    """A number that the first primes of the driver all divide."""
    if request.param == "tiny":
        monkeypatch.setattr(primes, "sequence", lambda: (n for n in count(2) if fmpz(n).is_prime()))
    return prod(islice(primes.sequence(), 12))


def test_a_solution_that_escapes_to_infinity(path, a):
    found = ideal(0, 2, lambda x, y: [a * x * y + x, y - x, x * (a * x + 1)]).groebner_basis(degrevlex(2))
    assert found == [x - y, y**2 + y / a]


def test_an_ideal_that_is_or_is_not_the_unit_ideal_only_at_bad_primes(path, a):
    assert ideal(0, 2, lambda x, y: [x - y, x - y - a, x * y]).is_unit()
    assert ideal(0, 2, lambda x, y: [a * x * y - 1, x - 1]).groebner_basis(lex(2)) == [y - fmpq(1, a), x - 1]


@pytest.mark.parametrize("method", ["auto", "def", "mat", "elim"])
def test_a_degree_that_drops(path, a, method):
    found = ideal(0, 2, lambda x, y: [x**2 - 2, y**2 - 3]).minimal_polynomial(x + a * y, method)
    assert found.coeffs() == [(2 - 3 * a * a) ** 2, 0, -2 * (2 + 3 * a * a), 0, 1]


def test_points_that_collide(path, a):
    given = ideal(0, 2, lambda x, y: [x**2 * (x - a), y - 1])
    assert not given.is_radical()
    assert given.radical().generators == [y - 1, x * (x - a)]
    assert given.radical().is_radical()
    assert [part.generators for part in given.primary_decomposition()] == [[y - 1, x - a], [y - 1, x**2]]
    assert ideal(0, 2, lambda x, y: [x * (x - a), y]).is_radical()
    assert vanishing_ideal(given.ring, [[0, 1], [a, 1]]) == given.radical()


def test_a_wrong_value_that_looks_stable(path, a):
    assert ideal(0, 2, lambda x, y: [x - 1 - a, y]).minimal_polynomial(x).coeffs() == [-1 - a, 1]


@pytest.mark.parametrize("with_basis", [False, True])
def test_checks_at_further_primes(path, a, with_basis):
    given = ideal(0, 2, lambda x, y: [x * y - 1 - a, x - y])
    if with_basis:
        given.is_unit()
    assert given.minimal_polynomial(x, checks=3).coeffs() == [-1 - a, 0, 1]
    assert given.has_basis() == with_basis


def test_check_primes_cannot_be_known_before_the_ideal(monkeypatch):
    """Both ideals give the same candidate at first. The second is fitted to the first one's check primes."""
    drawn, draw = [], primes.for_checks
    monkeypatch.setattr(primes, "for_checks", lambda text: (drawn.append(p) or p for p in draw(text)))
    ideal(0, 1, lambda x: [x - 1]).minimal_polynomial(ambient_ring(0, 1).indeterminate(0), checks=3)
    root = 1 + prod(FIRST[:2]) * prod(drawn)
    found = ideal(0, 1, lambda x: [x - root]).minimal_polynomial(
        ambient_ring(0, 1).indeterminate(0), checks=3
    )
    assert found.coeffs() == [-root, 1]


def test_checks_on_an_ideal_of_positive_dimension():
    assert ideal(0, 2, lambda x, y: [x**2 - 2]).minimal_polynomial(x, checks=2).coeffs() == [-2, 0, 1]


@pytest.mark.parametrize(("system", "nvars"), [(katsura, 6), (cyclic, 5)])
def test_the_number_of_threads_changes_nothing(monkeypatch, system, nvars):
    monkeypatch.setattr(tuning, "THREAD_SECONDS", 0)
    answers = []
    for threads in 1, 2, 7:
        monkeypatch.setattr(workers, "_threads", threads)
        answers.append([part.generators for part in ideal(0, nvars, system).primary_decomposition()])
    assert answers[0] == answers[1] == answers[2]


@pytest.mark.parametrize("wrong", [0, 3])
@pytest.mark.parametrize(("top", "bottom"), [(1, 1), (800, 1), (1, 800), (400, 400)])
def test_reconstruction_tolerates_wrong_residues(top, bottom, wrong):
    random = Random(top + bottom)
    value = fmpq(-random.getrandbits(top) - 1, random.getrandbits(bottom) + 1)
    images = [[1, int(value.p * pow(int(value.q), -1, p) % p)] for p in FIRST]
    for k in range(wrong):
        images[5 * k][1] = 12345
    denominator, numerator = Reconstruction([0, 2]).advance(FIRST, images)
    assert fmpq(numerator, denominator) == value


def test_reconstruction_of_long_numbers():
    random, modulus = Random(1), 2**44497 - 1
    value = fmpq(random.getrandbits(30000), random.getrandbits(14000))
    assert reconstruct_rational(value.p * pow(int(value.q), -1, modulus), modulus) == value
    assert reconstruct_rational(random.randrange(modulus), modulus) is None
    assert reconstruct_rational(0, modulus) == 0


@pytest.mark.parametrize("top", [0, 1, 40, 300, 590, 1100, 1150])
def test_fractions_that_just_fit_are_found(path, top):
    random = Random(top)
    for _ in range(10):
        value = fmpq(random.getrandbits(top), random.getrandbits(1190 - top) | 1)
        images = [[1, int(value.p * pow(int(value.q), -1, p) % p)] for p in FIRST]
        assert Reconstruction([0, 2]).advance(FIRST, images) == [value.q, value.p]
        assert not value or Reconstruction([0, 2]).advance(FIRST[:36], images[:36]) is None


def test_the_trace_names_the_primes(capsys, only_modular):
    reporter.verbosity = 80
    ideal(0, 2, lambda x, y: [FIRST[0] * x - 1, y]).minimal_polynomial(x)
    captured = capsys.readouterr()
    assert f"prime {FIRST[0]}: not usable" in captured.err
    assert f"prime {FIRST[2]}: good" in captured.err
    assert not captured.out


@pytest.mark.parametrize(("method", "checks"), [("def", None), ("mat", None), ("auto", 2)])
def test_an_element_with_the_first_prime_in_its_denominator(method, checks):
    given = ideal(0, 2, lambda x, y: [x**2 - 2, y**2 - x])
    assert given.minimal_polynomial(y / FIRST[0], method, checks).coeffs() == [
        fmpq(-2, FIRST[0] ** 4),
        0,
        0,
        0,
        1,
    ]


def test_a_point_with_the_first_prime_in_its_denominator(only_modular):
    a = fmpq(1, FIRST[0])
    found = vanishing_ideal(ambient_ring(0, 2), [[fmpq(0), fmpq(1)], [a, fmpq(1)]])
    assert found.generators == [y - 1, x**2 - a * x]


@pytest.mark.parametrize("last", [5, 6])
def test_a_prime_without_an_image_counts_for_nothing(last):
    def late_imager():
        calls = count()
        return lambda p: None if next(calls) < 3 else residues(p, [1, 5])

    row, given = [fmpz(1), fmpz(last)], ideal(0, 2, lambda x, y: [x + 5, y])
    assert holds_at_primes(row, late_imager(), 30) == (last == 5)
    assert passes_checks(row, late_imager(), 1, given.system, x) == (last == 5)
