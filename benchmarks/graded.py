"""Hilbert series, syzygies and minimal resolutions, beside Singular.

    python benchmarks/graded.py [--cap SECONDS] [--alone] [WORD...]

Both systems start from the same generators, in a process that is already running, and repeat a short job.
A resolution ends with all its maps computed, and a vector stays in each system's own form until it is read.
Singular's time is the best of its methods, and "ratio" is minlang's processor time over it. The two must give
the same h-vector or ranks, and for syzygies the same number of minimal ones modulo the prime.
"""

import argparse
import io
import sys
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from processes import run

from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter

START_UP = 3
LEAST_MILLISECONDS = 200


class Case(NamedTuple):
    name: str
    nvars: int
    generators: str  # an expression of minlang's, in x[1..nvars]
    jobs: tuple[str, ...]


# The work, and a list of integers that tells the answer.
OURS = {
    "series": ("H := HilbertSeries(P/ideal(L));", "HVector(P/ideal(L))"),
    "syzygies": ("S := syz(L); G := gens(S);", "[len(MinGens(S)) | p in [characteristic(P)] and p > 0]"),
    "resolution": ("G := [gens(M) | M in tail(res(P/ideal(L)))];", "[len(each) | each in G]"),
}
_RANKS = "intmat B = betti(R); intvec ones = 1:nrows(B); intvec all = transpose(B)*ones; all[2..size(all)]"
SINGULAR = {
    "series": (["def G = std(J); def R = hilb(G, 1);"], "def h = hilb(G, 2); h[1..size(h) - 1]"),
    "syzygies": (["def R = syz(J);"], "if (char(r) > 0) { size(minbase(R)); }"),
    "resolution": (
        ["list R = mres(J, 0);", "list R = minres(res(J, 0));", "list R = minres(fres(std(J), 0));"],
        _RANKS,
    ),
}


def minors(rows: int, columns: int, size: int, *jobs: str) -> Case:
    matrix = f"MakeMatByRows({rows}, {columns}, indets(P))"
    return Case(f"{size}-minors of {rows}x{columns}", rows * columns, f"minors({matrix}, {size})", jobs)


def cases() -> Iterator[Case]:
    for shape in ((4, 5, 2), (5, 5, 3), (6, 6, 2), (5, 6, 3), (6, 6, 4)):
        yield minors(*shape, "series")
    random = Random(1)
    for degree in (3, 4, 6):
        terms = ("*".join(f"x[{random.randint(1, 20)}]" for _ in range(degree)) for _ in range(1000))
        yield Case(f"1000 monomials of degree {degree}", 20, f"[{', '.join(terms)}]", ("series",))
    both = ("syzygies", "resolution")
    for d in (4, 6, 8):
        rows = f"[first(indets(P), {d}), last(indets(P), {d})]"
        yield Case(f"rational normal curve {d}", d + 1, f"minors(mat({rows}), 2)", both)
    yield minors(3, 4, 2, *both)
    points = [[random.randint(-9, 9) for _ in range(4)] + [1] for _ in range(30)]
    yield Case("30 points, basis", 5, f"gens(IdealOfProjectivePoints(P, {points}))", both)
    yield Case("30 points, minimal", 5, f"MinGens(IdealOfProjectivePoints(P, {points}))", both)


def ring(case: Case, p: int) -> str:
    return f"Use P ::= {f'ZZ/({p})' if p else 'QQ'}[x[1..{case.nvars}]];"


def expanded(case: Case, p: int) -> str:
    printed = io.StringIO()
    Interpreter(REGISTRY, Console(printed)).run(f"{ring(case, p)} print {case.generators};")
    return printed.getvalue().strip()[1:-1]


def timed(command: list[str], script: str, cap: float) -> tuple[float, list[str] | None]:
    """The script prints milliseconds and repeats, and then the answer."""
    lines = run(command, script, cap + START_UP).lines
    if lines is None:
        return cap, None
    milliseconds, repeats, *answer = " ".join(lines).translate(str.maketrans("[],", "   ")).split()
    return int(milliseconds) / int(repeats) / 1000, answer


def ours(case: Case, p: int, generators: str, job: str, cap: float) -> tuple[float, list[str] | None]:
    work, answer = OURS[job]
    script = f"""{ring(case, p)} L := [x[1]^2 - x[2]^2, x[1]*x[2]]; {work} L := [{generators}];
        start := CpuTime(); n := 0;
        while 1000*(CpuTime() - start) < {LEAST_MILLISECONDS} do {work} n := n + 1; endwhile;
        println round(1000*(CpuTime() - start)), " ", n, " ", {answer};"""
    return timed([sys.executable, "-m", "minlang"], script, cap)


def singular(case: Case, p: int, generators: str, job: str, cap: float) -> tuple[float, list[str] | None]:
    methods, answer = SINGULAR[job]
    results = []
    for work in methods:
        script = f"""system("--ticks-per-sec", 1000); option(noredefine);
            ring r = {p}, x(1..{case.nvars}), dp;
            ideal I = {generators.replace("[", "(").replace("]", ")")}; ideal J; int start = timer; int n;
            while (timer - start < {LEAST_MILLISECONDS}) {{ J = I; {work} n++; }}
            timer - start, n; {answer}; quit;"""
        results.append(timed(["Singular", "-q", "--no-warn"], script, cap))
    return min(results, key=lambda result: result[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("words", nargs="*", help="run only the lines that hold all of these")
    parser.add_argument("--cap", type=float, default=30, help="seconds for one run (default 30)")
    parser.add_argument("--alone", action="store_true", help="leave Singular out")
    options, differences = parser.parse_args(), 0
    print(f"{'':56}{'minlang':>10}{'Singular':>10}{'ratio':>8}")
    for case, p, job in [(each, p, job) for each in cases() for p in (32003, 0) for job in each.jobs]:
        line = f"{job:11} {case.name:30} {f'mod {p}' if p else 'QQ':13}"
        if not all(word in line for word in options.words):
            continue
        arguments = case, p, expanded(case, p), job, options.cap
        results = [system(*arguments) for system in [ours, singular][: 2 - options.alone]]
        line += "".join(f"{'>' * (answer is None)}{seconds:.4f}".rjust(10) for seconds, answer in results)
        if not options.alone:
            (mine, found), (theirs, expected) = results
            differs = None not in (found, expected) and found != expected
            line += f"{mine / theirs:8.2f}" + "  THE ANSWERS DIFFER" * differs
            differences += differs
        print(line, flush=True)
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main())
