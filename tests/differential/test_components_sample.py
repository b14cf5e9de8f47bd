"""A sample of the comparison of components with Singular's. `components.py` runs all of it."""

import os
import shutil
from contextlib import closing

import pytest
from differential.cases import Field
from differential.components import Case, case, disagreements, verdict
from differential.singular import Singular


@pytest.mark.skipif(not shutil.which("Singular") and not os.environ.get("CI"), reason="no Singular")
def test_components_agree_with_singular():
    with closing(Singular(seconds=20)) as singular:
        verdicts = {number: verdict(case(number), singular) for number in range(21)}
    assert {number: found for number, found in verdicts.items() if not found.startswith("agrees")} == {}


def test_a_wrong_embedded_prime_is_noticed():
    asked = Case(0, Field(0), ("x", "y", "z"), "Lex", ["x^2", "x*(y - z)"])
    assert disagreements(asked, ["x", "x", "x", "x^2, y - z", "x, y - z"]) == []
    assert disagreements(asked, ["x", "x", "x", "x^2, y", "x, y"]) == ["associated primes"]
