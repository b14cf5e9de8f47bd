"""A sample of the comparison with Singular. `python tests/differential` runs all of it."""

import os
import shutil
from contextlib import closing
from dataclasses import replace

import pytest
from differential import ours
from differential.cases import Field, case
from differential.comparison import Tally, compare
from differential.singular import Singular

pytestmark = pytest.mark.skipif(
    not shutil.which("Singular") and not os.environ.get("CI"), reason="Singular is not installed"
)

SAMPLE = 80


@pytest.fixture(scope="module")
def singular():
    with closing(Singular(seconds=20)) as process:
        yield process


def test_minlang_agrees_with_singular(singular):
    tally = Tally()
    for number in range(SAMPLE):
        compare(case(number), singular, tally)
    assert tally.failures == []
    assert tally.agreed["basis"] == SAMPLE
    assert tally.agreed["components"] > SAMPLE // 2


def test_a_wrong_component_is_noticed(singular, monkeypatch):
    """minlang is given another ideal, with the same multiplicities and the same answers to the tests."""
    asked = replace(case(0), field=Field(0), names=("x", "y"), ordering="Lex", eliminated=["x"])
    asked = replace(asked, generators=["x^2 - 1", "y^2"], other=["x"], dividend="x^2", element="y")
    script = ours.script(replace(asked, generators=["x^2 - 4", "y^2"]))
    monkeypatch.setattr(ours, "script", lambda _: script)
    tally = Tally()
    compare(asked, singular, tally)
    assert any("components" in failure for failure in tally.failures)
