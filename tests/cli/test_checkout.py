"""`python -m minlang` in the root of a checkout, where Python finds the bare sources first."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import flint
import pytest

ROOT = Path(__file__).parents[2]
BUILT = shutil.ignore_patterns("__pycache__", "*.so")


@pytest.mark.parametrize("is_installed", [False, True])
def test_it_runs_and_prefers_an_installed_copy(tmp_path, is_installed):
    checkout, site = tmp_path / "checkout", tmp_path / "site"
    for name in ("minlang", "grammar"):
        shutil.copytree(ROOT / name, checkout / name, ignore=BUILT)
    if is_installed:
        shutil.copytree(ROOT / "minlang", site / "minlang", ignore=BUILT)
        shutil.copytree(ROOT / "grammar", site / "minlang" / "grammar", ignore=BUILT)
        (checkout / "minlang" / "cli" / "__init__.py").write_text("raise SystemExit(3)")
    # -S leaves out the hook of an editable install.
    paths = os.pathsep.join([str(site), str(Path(flint.__file__).parents[1])])
    finished = subprocess.run(
        [sys.executable, "-S", "-m", "minlang", "-e", "factorial(5)"],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": paths},
        capture_output=True,
        text=True,
    )
    assert (finished.returncode, finished.stdout, finished.stderr) == (0, "120\n", "")
