"""Every script in examples/ prints the .out file beside it."""

import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = sorted((Path(__file__).parent.parent / "examples").glob("*.mpl"))


def test_there_are_examples():
    assert EXAMPLES


@pytest.mark.parametrize("script", EXAMPLES, ids=lambda script: script.stem)
def test_example_prints_its_output(script, tmp_path):
    command = [sys.executable, "-m", "minlang", str(script)]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=120)
    assert finished.returncode == 0, finished.stderr
    assert finished.stdout == script.with_suffix(".out").read_text(encoding="utf-8")
