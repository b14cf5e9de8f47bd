"""Products and powers in steps agree with FLINT's in one call."""

import pickle

import pytest
from flint import fmpq

from minlang import tuning
from minlang.algebra.rings import arithmetic
from minlang.control import flint_pickles
from minlang.control.reporting import reporter
from minlang.engine.polynomials.rings import ambient_ring

POLYNOMIALS = [
    lambda x, y, z: x + y + z + 1,
    lambda x, y, z: x**2 - 3 * y * z + 5 * z**2,
    lambda x, y, z: x**6 * y + x**2 * y**4 - 2 * y**3 * z + z**4 * x + 7 * x * y * z,
    lambda x, y, z: x**1000 + y**1000 - z**3000,
    lambda x, y, z: (x + y) * (z + 2) * (x - 1),
]


@pytest.fixture
def heard(monkeypatch):
    """Makes every computation a long one, and gives its progress."""
    heard = []
    monkeypatch.setattr(reporter, "listener", lambda stage, detail: heard.append(detail))
    monkeypatch.setattr(tuning, "LAYER_TERMS", 1)
    monkeypatch.setattr(tuning, "STEP_WORK", 1)
    return heard


@pytest.mark.parametrize("p", [0, 32003, 2**89 - 1])
@pytest.mark.parametrize("polynomial", POLYNOMIALS)
def test_a_power(polynomial, p, heard, monkeypatch):
    ambient = ambient_ring(p, 3)
    f = polynomial(*ambient.indeterminates()) * (1 if p else fmpq(2, 3))
    _, work = arithmetic.estimates.check_power(ambient, f, 12)
    monkeypatch.setattr(tuning, "STEP_WORK", work // 3)
    monkeypatch.setattr(tuning, "QUICK_PRODUCT_WORK", work)
    assert arithmetic.power(ambient, f, 12) == f**12
    assert len(heard) > 12


def test_a_power_that_the_recurrence_would_divide_by_p(heard, monkeypatch):
    ambient = ambient_ring(13, 3)
    f = POLYNOMIALS[4](*ambient.indeterminates()) ** 2
    monkeypatch.setattr(tuning, "STEP_WORK", 10**5)
    monkeypatch.setattr(tuning, "QUICK_PRODUCT_WORK", 10**6)
    assert arithmetic.power(ambient, f, 12) == f**12


@pytest.mark.parametrize("p", [0, 7])
def test_a_product(p, heard):
    ambient = ambient_ring(p, 3)
    f, g = (POLYNOMIALS[i](*ambient.indeterminates()) ** 3 for i in (2, 3))
    assert arithmetic.product(ambient, f, g) == f * g
    assert heard[-1] == "part 10 of 10"


def test_the_pieces_that_a_child_sends_hold_each_term_once(monkeypatch):
    monkeypatch.setattr(tuning, "PIECE_TERMS", 4)
    ring = ambient_ring(0, 3)
    f = (sum(ring.indeterminates()) / 3 + 1) ** 2
    pieces = [ring.from_terms(pickle.loads(piece)) for piece in flint_pickles._pieces(f)]
    assert list(map(len, pieces)) == [4, 4, 2] and sum(pieces) == f
