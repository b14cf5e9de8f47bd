"""A sample of the graded comparison with Singular. `python tests/differential/graded.py` runs all of it."""

import os
import shutil
from contextlib import closing
from dataclasses import replace

import pytest
from differential import graded
from differential.cases import Field
from differential.singular import Singular

pytestmark = pytest.mark.skipif(
    not shutil.which("Singular") and not os.environ.get("CI"), reason="Singular is not installed"
)


@pytest.fixture(scope="module")
def singular():
    with closing(Singular(seconds=120)) as process:
        yield process


def test_minlang_agrees_with_singular(singular):
    for number in range(30):
        assert list(graded.disagreements(graded.case(number), singular)) == [], number


def test_the_answers_for_another_ideal_are_noticed(singular, monkeypatch):
    asked = graded.Case(Field(0), "xy", [1, 1], "Lex", [0], [["x^2"], ["y^2"]], is_ideal=True)
    script = graded.script(replace(asked, rows=[["x^2"], ["x*y"]]))
    monkeypatch.setattr(graded, "script", lambda _: script)
    assert list(graded.disagreements(asked, singular)) == ["syzygies", "Betti numbers", "series"]
