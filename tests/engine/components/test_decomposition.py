"""What the questions cost, report and remember."""

import pytest
from plain_ideals import cyclic, ideal

from minlang.control.reporting import reporter
from minlang.engine.components import decomposition
from minlang.engine.components.decomposition import Components
from minlang.engine.components.sizes import basis, degree
from minlang.engine.modular import workers


def adjacent_minors(a, b, c, d, e, f, g, h):
    """Of a 2 x 4 matrix: the scroll, of degree 4, and two components of degree 2."""
    return [a * f - b * e, b * g - c * f, c * h - d * g]


def shapes(ideals):
    return [(each.dimension(), degree(each)) for each in ideals]


@pytest.mark.parametrize("threads", [1, 3])
def test_primes_come_by_dimension_and_degree(monkeypatch, threads):
    monkeypatch.setattr(workers, "_threads", threads)
    assert shapes(Components(ideal(0, 8, adjacent_minors)).minimal_primes()) == [(5, 2), (5, 2), (5, 4)]


def test_cyclic_4_has_two_curves_and_eight_embedded_points():
    components = Components(ideal(0, 4, cyclic)).primary_decomposition()
    primes = [Components(component).radical() for component in components]
    assert shapes(primes) == [(1, 2)] * 2 + [(0, 1)] * 4 + [(0, 2)] * 2


def test_minimal_primes_and_a_failed_test_cost_no_component(monkeypatch):
    monkeypatch.delattr(decomposition, "embedded_components")
    monkeypatch.delattr(decomposition, "isolated_component")
    assert len(Components(ideal(0, 4, cyclic)).minimal_primes()) == 2
    assert not Components(ideal(0, 4, cyclic)).is_primary()


def test_an_ideal_that_is_seen_to_be_prime_needs_no_basis():
    given = ideal(0, 4, lambda x, y, u, v: [x**2 + x * y - u, y**3 + x * u - v])
    assert Components(given).is_prime()
    assert Components(given).primary_decomposition()[0] is given
    assert not given.has_basis()


def test_progress_names_what_has_been_found(monkeypatch):
    heard = []
    monkeypatch.setattr(reporter, "listener", lambda *_: heard.append(reporter.findings))
    Components(ideal(0, 4, cyclic)).primary_decomposition()
    assert "2 components (2 of dimension 1)" in heard
    assert reporter.findings == ""


def test_an_interrupt_at_any_stage_loses_nothing(monkeypatch):
    monkeypatch.setattr(workers, "_threads", 1)

    def generators(x, y, z):
        return [x * (x * z - y) ** 2, x * (y**2 - z) * (x * z - y), (x - 1) * x**2 * (x * z - y)]

    expected = list(map(basis, Components(ideal(0, 3, generators)).primary_decomposition()))
    given, left, interrupts, found = ideal(0, 3, generators), [0], 0, None

    def listen(*_):
        left[0] -= 1
        if left[0] == 0:
            raise KeyboardInterrupt

    monkeypatch.setattr(reporter, "listener", listen)
    while found is None:
        try:
            left[0] = 1 + interrupts**2
            found = Components(given).primary_decomposition()
        except KeyboardInterrupt:
            interrupts += 1
    assert interrupts > 2
    assert list(map(basis, found)) == expected
