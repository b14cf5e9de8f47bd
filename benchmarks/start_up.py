"""The time of a one-line script from start to end, beside a Python that does nothing.

    python benchmarks/start_up.py

It runs a copy of the package, first without its bytecode, as in a read-only checkout, and then
with it, as after `pip install`. Each figure is the least of several runs; "ratio" is to the bare Python.
"""

import compileall
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REPEATS = 15
SCRIPTS = ["1 + 1", "factor(x^4 - 1)", "MinPoly(x + y, Ideal(x^2 - 2, y^2 - 3, z))"]


def seconds(arguments: list[str], folder: str) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-B", *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        package, caches = Path(folder, "minlang"), shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / "minlang", package, ignore=caches)
        shutil.copytree(ROOT / "grammar", package / "grammar", ignore=caches)
        bare = seconds(["-c", "pass"], folder)
        print(f"{'':44}{'bytecode':>9}{'seconds':>9}{'ratio':>7}")
        print(f"{'python -c pass':53}{bare:9.3f}{1:7.1f}")
        for bytecode in ("no", "yes"):
            if bytecode == "yes":
                compileall.compile_dir(package, quiet=1)
            for script in SCRIPTS:
                taken = seconds(["-m", "minlang", "-e", script], folder)
                print(f"{script:44}{bytecode:>9}{taken:9.3f}{taken / bare:7.1f}")


if __name__ == "__main__":
    main()
