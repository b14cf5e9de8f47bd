"""A sample of the comparison over k(t). `python tests/differential/parameters.py` runs all of it."""

import os
import shutil
from contextlib import closing
from dataclasses import replace

import pytest
from differential import parameters
from differential.singular import Singular

pytestmark = pytest.mark.skipif(
    not shutil.which("Singular") and not os.environ.get("CI"), reason="Singular is not installed"
)

SAMPLE = 22


def test_minlang_agrees_with_singular():
    agreed, failures = parameters.run(range(SAMPLE), seconds=60)
    assert failures == []
    assert agreed["basis"] == agreed["components"] == SAMPLE


def test_wrong_answers_are_noticed():
    asked = replace(parameters.case(1), indeterminates=("x", "y"), other="x", element="x + y")
    ours = parameters.answers(replace(asked, generators=["x^2 - a^2", "y^2"]), 60)
    with closing(Singular(60)) as singular:
        judged = parameters.verdicts(replace(asked, generators=["x^2 - a", "y^2"]), ours, singular)
    assert [question for question, is_right in judged.items() if is_right] == ["dimension", "elimination"]
