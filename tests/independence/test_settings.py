"""Every path runs, and gives the same answers. This is a sample of `python tests/independence`."""

import re
from functools import cache
from pathlib import Path

import pytest
from independence import cases, settings

from minlang import tuning
from minlang.engine import kernel

pytestmark = pytest.mark.skipif(not kernel.enabled, reason="many rivals need the kernel")

SAMPLE = [
    *("core/toy-minpoly", "dimension/lagrange", "fields/solving", "graded/maps"),
    *("library/matrices", "library/polynomials", "parameters/catalyst", "small-inputs/field-not-monic"),
    *(f"{family}/{k}" for family in cases.FAMILIES for k in (2, 4)),
]
FORKING = ["core/toy-minpoly", "fields/solving", "library/matrices", "library/polynomials"]
FORKING += ["components/2", "parameters/4", "long_numbers/5", "equations/2"]

# These rivals come up only within another.
NEEDS = {"membership by": "driven by primes", "homogeneous": "ordering from generators"}
CONTESTED = [
    *("dimension/lagrange", "high_degree/3", "high_degree/6", "long_numbers/0", "long_numbers/1"),
    *("long_numbers/7", "families/1", "ideal/8", "components/6", "parameters/catalyst"),
    *("dimension/cube-of-a-curve", "multiple/1", "multiple/3", "dimension/other-fields"),
]

plain = cache(cases.answers)


def check(name, setting):
    expected = plain(name)
    with settings.applied(setting), settings.finishing() as finished:
        assert cases.answers(name) == expected, f"{name} under {setting}"
    return finished


@pytest.mark.parametrize("name", SAMPLE)
def test_no_setting_changes_an_answer(name):
    for setting in [*settings.WHOLE, f"mixed={name}, no forks"]:
        if setting != "forks":
            check(name, setting)


@pytest.mark.parametrize("name", FORKING)
def test_no_fork_changes_an_answer(name):
    check(name, "forks")


@pytest.mark.parametrize("rival", settings.rivals())
def test_each_rival_can_finish_with_the_same_answer(rival):
    setting = ", ".join(
        ["rival=0", *(need for start, need in NEEDS.items() if rival.startswith(start)), rival]
    )
    assert any(rival in check(name, setting) for name in CONTESTED)


def test_each_threshold_is_read_where_the_switch_reaches_it():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(tuning.__file__).parent.rglob("*.py"))
    assert set(re.findall(r"\btuning\.([A-Z_]+)", source)) == {*settings.THRESHOLDS, "FORCED_RIVALS"}
    assert "from minlang.tuning import" not in source
    assert len(set(settings.rivals())) == len(settings.rivals())
