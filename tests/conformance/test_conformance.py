"""Each script prints what other systems answered, up to spacing and the place of a fraction's sign."""

import re
from pathlib import Path

import pytest
from scripts import output_of

from minlang.engine import kernel

SCRIPTS = sorted(Path(__file__).parent.glob("*/*.mpl"))
LARGE = ("paper", "systems")


def normalised(text):
    tight = [re.sub(r"\B | \B", "", " ".join(line.split())) for line in text.strip().splitlines()]
    return [re.sub(r"\+?\(-(\d+/\d+)\)", r"-(\1)", line) for line in tight]


def test_normalising_keeps_what_matters():
    assert normalised("x^2 +(-1/2)*y,  true false") == normalised("x^2 - (1/2)*y, true false")
    assert normalised("1 2") != normalised("12")
    assert {script.parent.name for script in SCRIPTS} >= {"core", "fields", "language", "library", *LARGE}


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: f"{script.parent.name}/{script.stem}")
def test_script_prints_the_known_answers(script):
    if script.parent.name in LARGE and not kernel.enabled:
        pytest.skip("takes minutes without the kernel")
    printed = output_of(script.read_text(encoding="utf-8"))
    assert normalised(printed) == normalised(script.with_suffix(".out").read_text(encoding="utf-8"))
