"""Minimal primes and primary decompositions in positive dimension, beside Singular and Macaulay2.

    python benchmarks/components.py [--symbolicdata FOLDER] [--only TEXT] [--cap SECONDS]

Each job is compared with the fastest of Singular's two methods and Macaulay2. All must agree on the
dimensions and degrees of the primes.
"""

import argparse
import shutil
import sys
from collections.abc import Iterator
from functools import partial
from itertools import combinations, pairwise, product
from pathlib import Path

import problems
import systems
from measuring import Bench
from problems import Case
from systems import Result, System

JOBS = "minimal primes", "primary decomposition"
_SHAPE = 10**6  # a prime is reported as this times its dimension, plus its degree


def _case(name: str, indets: list[str], generators: list[str]) -> Case:
    return Case(name, 0, indets, generators, indets[-1])


def _matrix(letter: str, rows: int, columns: int) -> list[list[str]]:
    return [[f"{letter}{i}{j}" for j in range(columns)] for i in range(rows)]


def generated() -> Iterator[Case]:
    for rows, columns in (2, 6), (3, 3), (3, 4):
        m = _matrix("m", rows, columns)
        for name, sign, pairs in ("adjacent minors", "-", pairwise), ("permanents", "+", _all_pairs):
            corners = product(pairs(range(rows)), pairs(range(columns)))
            generators = [f"{m[i][k]}*{m[j][n]}{sign}{m[i][n]}*{m[j][k]}" for (i, j), (k, n) in corners]
            yield _case(f"{name} {rows}x{columns}", sum(m, []), generators)
    a, b = _matrix("a", 3, 3), _matrix("b", 3, 2)
    entries = ["+".join(f"{a[i][k]}*{b[k][j]}" for k in range(3)) for i in range(3) for j in range(2)]
    yield _case("complexes", sum(a + b, []), entries)
    for n in 5, 6:
        x = [f"x{k}" for k in range(n)]
        sums = ["+".join("*".join((x + x)[k : k + d]) for k in range(n)) for d in range(1, n)]
        yield _case(f"homogeneous cyclic {n}", [*x, "h"], [*sums, f"{'*'.join(x)}-h^{n}"])
    curve = ["x^4-y*z", "y^3-x^2*z", "z^2-x^2*y^2"]
    yield _case(
        "cube of a curve", list("xyz"), [f"({f})*({g})*({h})" for f, g, h in product(curve, repeat=3)]
    )
    for n in 3, 4:
        yield _linkage(n)
    feet = ["y*b-x*c", "x*b+y*c-p*b-q*c", "v*(b-a)-(u-a)*c", "(u-p)*(b-a)+(v-q)*c"]
    yield _case("feet of perpendiculars", list("xyuvpqabc"), [*feet, "(x-p)*v-(u-p)*y"])


def _all_pairs(items: range) -> Iterator[tuple[int, int]]:
    return combinations(items, 2)


def _linkage(n: int) -> Case:
    """A row of n equal cranks, with each tip tied to the next: parallelograms, straight or crossed."""
    tips = [(f"x{k}", f"y{k}") for k in range(n)]
    cranks = [f"({x}-{2 * k})^2+{y}^2-1" for k, (x, y) in enumerate(tips)]
    bars = [f"({u}-{x})^2+({v}-{y})^2-4" for (x, y), (u, v) in pairwise(tips)]
    return _case(f"linkage of {n} cranks", [name for tip in tips for name in tip], cranks + bars)


def minlang(case: Case, job: str, cap: float) -> Result:
    function = "MinimalPrimes" if job == JOBS[0] else "PrimaryDecomposition"
    script = f"""{systems.WARM_UP} Use QQ[v,w]; W := MinimalPrimes(ideal(v*w - v, v^2 - v*w));
        {case.ring} I := ideal({",".join(case.generators)});
        start := ElapsedTime(); A := {function}(I); G := [gens(Q) | Q in A];
        println "@milliseconds ", 1000 * (ElapsedTime() - start);
        println "@primes ", [{_SHAPE} * dim(Q) + multiplicity(radical(Q)) | Q in A];\n"""
    return systems._reported([sys.executable, "-m", "minlang", "--threads", "1"], script, case, cap)


def singular(methods: tuple[str, str], case: Case, job: str, cap: float) -> Result:
    script = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000);
        ring P = 0, ({",".join(case.indets)}), dp; ideal I = {",".join(case.generators)};
        int start = rtimer; list A = {methods[JOBS.index(job)]}(I);
        print("@milliseconds " + string(rtimer - start)); string shapes = "@primes"; ideal Q;
        for (int count = 1; count <= size(A); count++) {{
          Q = std(A[count]{"" if job == JOBS[0] else "[2]"});
          shapes = shapes + " " + string({_SHAPE} * dim(Q) + mult(Q));
        }}
        shapes; quit;\n"""
    return systems._reported(["Singular", "-q", "--no-rc", "--cpus=1"], script, case, cap)


def macaulay2(case: Case, job: str, cap: float) -> Result:
    work, primes = (
        ("minimalPrimes", "A") if job == JOBS[0] else ("primaryDecomposition", "associatedPrimes I")
    )
    script = f"""P = QQ[{",".join(case.indets)}]; I = ideal({",".join(case.generators)});
        start = cpuTime(); A = {work} I;
        print("@milliseconds " | toString floor(1000 * (cpuTime() - start)));
        print("@primes " | demark(" ", apply({primes}, Q -> toString({_SHAPE} * dim Q + degree Q))));\n"""
    command = ["M2", "--silent", "--no-prompts", "--no-readline", "--no-tty", "--stop", "-q"]
    result = systems._reported(command, script, case, cap + 2)  # it is slow to start
    return result if result.seconds < cap else Result(cap, result.megabytes, capped=True)


class _Components(Bench):
    def __init__(self, only: str, cap: float) -> None:
        super().__init__(only, cap)
        self.peers = {"Macaulay2": macaulay2} if shutil.which("M2") else {}
        if shutil.which("Singular"):
            methods = ("minAssGTZ", "primdecGTZ"), ("minAssChar", "primdecSY")
            self.peers |= {
                name: partial(singular, m) for name, m in zip(systems.SINGULARS, methods, strict=True)
            }

    def beside(self, *peers: str) -> dict[str, System]:
        return super().beside(*peers) | {"minlang": minlang}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--symbolicdata", type=Path, metavar="FOLDER", help="SymbolicData's XML files")
    parser.add_argument("--only", default="", metavar="TEXT", help="the cases whose names hold this")
    parser.add_argument("--cap", type=float, default=5, help="seconds allowed a job (default 5)")
    options = parser.parse_args()
    cases = generated()
    if options.symbolicdata:  # those with too few equations to have only points
        cases = (c for c in problems.symbolicdata(options.symbolicdata) if len(c.generators) < len(c.indets))
    chosen, bench = (
        [case for case in cases if options.only in case.name],
        _Components(options.only, options.cap),
    )
    for job in JOBS:
        bench.race(job.capitalize(), [(case, job) for case in chosen], *systems.SINGULARS, "Macaulay2")
    for disagreement in bench.disagreements:
        print("The answers differ:", disagreement)
    return int(bool(bench.disagreements))


if __name__ == "__main__":
    sys.exit(main())
