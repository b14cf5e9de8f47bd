"""minlang beside each peer that is installed: a fresh process a job, with the answers compared.

    python benchmarks/run.py [SUITE...] [--only TEXT] [--cap SECONDS] [--symbolicdata FOLDER] [--chart PNG]

It prints Markdown tables, and exits 1 if two systems disagree. docs/performance.md explains the suites.
"""

import argparse
import math
import statistics
import sys
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import chart
import operations
import parameters
import problems
import systems
from measuring import FLOOR, Bench, Results, cell, ratio, table
from problems import Case
from systems import Result

RECORDED_CAP = 60


def _call_internal(name: str, *arguments: object) -> Any:
    return getattr(import_module("internals"), name)(*arguments)


def inside(name: str, *arguments: object) -> Any:
    """Calls a function of internals.py in another process: a child's peak memory starts from this one's."""
    with get_context("spawn").Pool(1) as pool:
        return pool.apply(_call_internal, (name, *arguments))


class Session(Bench):
    folder: Path | None = None  # of SymbolicData's files

    def add_cocoa(self, measured: list[tuple[Case, str, Results]]) -> tuple[str, str]:
        """Without CoCoA, scales its recorded times by how the other peers' times compare with theirs."""
        if "CoCoA" in self.peers:
            return "CoCoA", ""
        scales = [
            result.seconds / then
            for case, job, results in measured
            for name, result in results.items()
            if FLOOR < (then := problems.recorded(case, job, name) or 0) < math.inf and not result.capped
        ]
        scale = statistics.geometric_mean(scales or [1])
        for case, job, results in measured:
            if then := problems.recorded(case, job, "CoCoA"):
                results["CoCoA*"] = Result(scale * min(then, RECORDED_CAP), 0, capped=then == math.inf)
        return (
            "CoCoA*",
            f"CoCoA* is an estimate: recorded times x {scale:.2f}, from {len(scales)} jobs of other peers.",
        )

    def paper(self) -> None:
        measured = []
        for case in problems.stored("paper", self.only):
            for job in "minpoly", "radical", "decomposition":
                small = ["SymPy"] * (case.name in ("twomaxsimple", "QQ-CI1", "QQ-split5"))
                chosen = self.beside("CoCoA", "Singular", *small) | {"two threads": systems.minlang(2)}
                measured.append((case, job, self.measure(case, job, chosen, 5 * self.cap)))
        cocoa, note = self.add_cocoa(measured)
        names, rows, ratios = ["minlang", "two threads", cocoa, "Singular", "SymPy"], [], {}
        for case, job, results in measured:
            best = min((results[n] for n in (cocoa, "Singular") if n in results), key=lambda r: r.seconds)
            for key, ours in (job, "minlang"), ("all", "minlang"), ("all on two threads", "two threads"):
                ratios.setdefault(key, []).append(ratio(best, results[ours], FLOOR))
            rows.append(
                [f"{case.name} {job}", *(cell(results.get(n)) for n in names), f"{ratios[job][-1]:.1f}"]
            )
        means = [
            f"- {k}: geometric mean {statistics.geometric_mean(v):.1f}, least {min(v):.1f}"
            for k, v in ratios.items()
        ]
        self.charted["The paper's ideals\nbeside CoCoA or Singular"] = ratios["all"]
        table("The paper's ideals", ["job", *names, "faster by"], rows, *means, note)

    def _literature(self, finite: bool = False) -> list[Case]:
        """Without a folder, the classic systems over QQ."""
        cases = problems.symbolicdata(self.folder) if self.folder else problems.stored("systems", "QQ")
        cases = [case for case in cases if self.only in case.name]
        return [case for case in cases if not finite or inside("looks_finite", case)]

    def bases(self) -> None:
        self.race("Bases over QQ", ((case, "basis") for case in self._literature()), *systems.SINGULARS)

    def lex(self) -> None:
        self.race("Lex bases over QQ", ((case, "lex") for case in self._literature()), "Singular")

    def points(self) -> None:
        jobs = ((case, "decomposition") for case in self._literature(finite=True))
        self.race("Components of finite systems", jobs, "Singular")

    def real(self) -> None:
        self.race("Real solutions", ((case, "solve") for case in self._literature(finite=True)), "msolve")

    def operations(self) -> None:
        jobs = ((case, job) for case, job in operations.jobs() if self.only in case.name)
        self.race("Elimination and its kin", jobs, *systems.SINGULARS)

    def parameters(self) -> None:
        jobs = ((case, job) for case, job in parameters.jobs(self._literature()) if self.only in case.name)
        self.race("Over rational functions", jobs, *systems.SINGULARS)

    def modular(self) -> None:
        jobs = ((case, "leads") for case in problems.classic(1073741827) if self.only in case.name)
        self.race("Bases modulo a prime", jobs, "msolve", cap=10 * self.cap)

    def handing(self) -> None:
        cases = [problems.katsura(10, 32003), problems.katsura(8, 0), *problems.stored("systems", "cyclic")]
        rows = [
            [case.name, *(f"{seconds:.3f}" for seconds in inside("handing_over", case))] for case in cases
        ]
        table("Handing a basis over", ["case", "computing", "ReducedGBasis", "printing", "to FLINT"], rows)

    def scale(self) -> None:
        p = 1073741827
        families = {
            "Katsura": {2**n: problems.katsura(n, p) for n in (10, 12)},
            "random, 3 indeterminates": {d**3: problems.random_intersection(3, d, p) for d in (10, 20)},
            "random, 6 indeterminates": {d**6: problems.random_intersection(6, d, p) for d in (3, 4)},
        }
        for name, cases in families.items():
            small, large = (
                self.measure(case, "minpoly", self.beside(), 50 * self.cap)["minlang"]
                for case in cases.values()
            )
            table(
                name,
                ["d", "minimal polynomial"],
                [[str(min(cases)), cell(small)], [str(max(cases)), cell(large)]],
            )
            growth = max(cases) / min(cases)
            time, memory = (
                math.log(r, growth) for r in (ratio(large, small), large.megabytes / small.megabytes)
            )
            print(f"From d = {min(cases)} to {max(cases)}: time d^{time:.2f}, memory d^{memory:.2f}.")

    def threads(self) -> None:
        cases = [c for name in ("QQ-split6", "QQ-rand") for c in problems.stored("paper", name)]
        cases += [problems.katsura(n, 0) for n in (7, 8, 9)] + [problems.random_intersection(3, 6, 0)]
        rows = []
        for case in (case for case in cases if self.only in case.name):
            for job, extra in ("minpoly", ""), ("checked", ", 3"):
                one, two = self.measure(
                    case, job, {n: systems.minlang(n) for n in (1, 2)}, 10 * self.cap
                ).values()
                serial = inside("serial_share", case, f"mu := MinPolyQuot(f, I, indet(P,1){extra});")
                rows.append(
                    [f"{case.name} {job}", cell(one), cell(two), f"{ratio(one, two):.2f}", f"{serial:.0%}"]
                )
        table("Threads", ["job", "one", "two", "gain", "not in images"], rows)

    def krylov(self) -> None:
        rows = []
        for size in 128, 400, 1000, 2000, 4000:
            found, (memory, units) = inside("rate", size), inside("limits", 4 * size**2)
            rows.append(
                [
                    str(size),
                    *(f"{r / 1e9:.1f}" for r in (found, memory, units)),
                    f"{found / min(memory, units):.0%}",
                ]
            )
        table(
            "The Krylov loop, 10^9 multiply-adds a second",
            ["d", "minlang", "reading", "vector units", "reached"],
            rows,
        )


SUITES = ["paper", "bases", "lex", "points", "real", "operations", "modular"]
SUITES += ["parameters", "handing", "scale", "threads", "krylov"]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)}; default: all")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases with this in their name")
    parser.add_argument("--cap", type=float, default=2, metavar="SECONDS", help="for a job of the usual size")
    parser.add_argument("--symbolicdata", type=Path, metavar="FOLDER", help="its INTPS files, as XML")
    parser.add_argument("--chart", type=Path, metavar="FILE.png")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"no suite is called {unknown.pop()}")
    sys.set_int_max_str_digits(0)
    session = Session(options.only, options.cap)
    session.folder = options.symbolicdata
    print(f"Seconds, with peak megabytes in brackets. Peers found: {', '.join(session.peers)}.")
    for suite in options.suites or SUITES:
        getattr(session, suite)()
    if options.chart:
        chart.draw(options.chart, session.charted)
    print("", *(f"DISAGREE: {each}" for each in session.disagreements), sep="\n")
    return 1 if session.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
