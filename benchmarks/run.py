"""minlang beside each peer that is installed: a fresh process a job, with the answers compared.

    python benchmarks/run.py [SUITE...] [--only TEXT] [--cap SECONDS] [--chart FILE.png]

It prints Markdown tables, and exits 1 if two systems disagree. docs/performance.md explains the suites.
"""

import argparse
import math
import statistics
import sys
from importlib import import_module
from itertools import combinations
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import chart
import problems
import systems
from problems import Case
from systems import Result, System

FLOOR = 0.02  # shorter times count as this
RECORDED_CAP = 60
REPEAT_BELOW = 1.0  # a job quicker than this runs three times, and its best time counts

Results = dict[str, Result]


def cell(result: Result | None) -> str:
    if result is None:
        return ""
    memory = f" ({result.megabytes:.0f})" if result.megabytes else ""
    return f"{'>' * result.capped}{result.seconds:.3g}{memory}"


def ratio(slow: Result, fast: Result, floor: float = 0.0) -> float:
    return max(slow.seconds, floor) / max(fast.seconds, floor)


def table(title: str, header: list[str], rows: list[list[str]], *notes: str) -> None:
    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    print(f"\n## {title}\n", *(f"| {' | '.join(line)} |" for line in lines), "", *notes, sep="\n", flush=True)


def _call_internal(name: str, *arguments: object) -> Any:
    return getattr(import_module("internals"), name)(*arguments)


def inside(name: str, *arguments: object) -> Any:
    """Calls a function of internals.py in another process: a child's peak memory starts from this one's."""
    with get_context("spawn").Pool(1) as pool:
        return pool.apply(_call_internal, (name, *arguments))


class Session:
    def __init__(self, only: str, cap: float) -> None:
        self.only, self.cap = only, cap
        self.peers = systems.peers()
        self.charted: list[tuple[str, Results]] = []
        self.disagreements: list[str] = []

    def measure(self, case: Case, job: str, chosen: dict[str, System], cap: float | None = None) -> Results:
        results = {}
        for name, system in chosen.items():
            print(f"{case.name} {job}: {name}", file=sys.stderr, flush=True)
            runs = [system(case, job, cap or self.cap)]
            if runs[0] is not None:
                runs += [system(case, job, self.cap) for _ in range(2 * (runs[0].seconds < REPEAT_BELOW))]
                results[name] = min(runs, key=lambda result: result.seconds)
        for (a, first), (b, second) in combinations(results.items(), 2):
            if any(
                first.facts[fact] != second.facts[fact] for fact in first.facts.keys() & second.facts.keys()
            ):
                self.disagreements.append(f"{case.name} {job}: {a} and {b}")
        for result in results.values():  # a child's peak memory starts from this process's
            result.facts.clear()
        return results

    def beside(self, *peers: str) -> dict[str, System]:
        return {"minlang": systems.minlang(1)} | {
            name: self.peers[name] for name in peers if name in self.peers
        }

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
                measured.append((case, job, self.measure(case, job, chosen)))
        cocoa, note = self.add_cocoa(measured)
        names, rows, ratios = ["minlang", "two threads", cocoa, "Singular", "SymPy"], [], {}
        for case, job, results in measured:
            best = min((results[n] for n in (cocoa, "Singular") if n in results), key=lambda r: r.seconds)
            for key, ours in (job, "minlang"), ("all", "minlang"), ("all on two threads", "two threads"):
                ratios.setdefault(key, []).append(ratio(best, results[ours], FLOOR))
            self.charted.append((f"{case.name} {job}", results))
            rows.append(
                [f"{case.name} {job}", *(cell(results.get(n)) for n in names), f"{ratios[job][-1]:.1f}"]
            )
        means = [
            f"- {k}: geometric mean {statistics.geometric_mean(v):.1f}, least {min(v):.1f}"
            for k, v in ratios.items()
        ]
        table("The paper's ideals", ["job", *names, "faster by"], rows, *means, note)

    def systems(self) -> None:
        measured = []
        for case in problems.stored("systems", self.only):
            measured.append((case, "basis", self.measure(case, "basis", self.beside("Singular", "msolve"))))
            chosen = self.beside("CoCoA", "msolve", *["SymPy"] * (case.name == "eco8-QQ"))
            if not case.characteristic:
                chosen["unproved"] = lambda case, _, cap: systems.minlang(1)(case, "checked", cap)
            measured.append((case, "minpoly", self.measure(case, "minpoly", chosen)))
        cocoa, note = self.add_cocoa(measured)
        names, rows, ratios = ["minlang", "unproved", cocoa, "msolve", "SymPy"], [], {}
        for (case, _, basis), (_, _, results) in zip(measured[::2], measured[1::2], strict=True):
            field, every = (
                "modulo p" if case.characteristic else "over QQ",
                results | {"msolve's basis": basis.get("msolve")},
            )
            for slow, fast in (
                (cocoa, "minlang"),
                ("minlang", "msolve"),
                ("minlang", "msolve's basis"),
                ("unproved", "msolve"),
            ):
                if every.get(slow) and every.get(fast):
                    ratios.setdefault(f"{field}, {slow} / {fast}", []).append(ratio(every[slow], every[fast]))
            self.charted.append((f"{case.name} minpoly", results))
            rows.append(
                [
                    case.name,
                    *(cell(results.get(n)) for n in names),
                    *(cell(basis.get(n)) for n in ("msolve", "Singular")),
                ]
            )
        means = [f"- {key}: geometric mean {statistics.geometric_mean(v):.2f}" for key, v in ratios.items()]
        table(
            "Basis and minimal polynomial",
            ["case", *names, "msolve's basis", "Singular's basis"],
            rows,
            *means,
            note,
        )

    def _beside_msolve(self, title: str, job: str, cases: list[Case], cap: float) -> list[Result]:
        rows, ours = [], []
        for case in cases:
            results = self.measure(case, job, self.beside("msolve"), cap)
            ours.append(results["minlang"])
            self.charted.append((f"{case.name} {job}", results))
            share = f"{ratio(ours[-1], results['msolve']):.2f}" if "msolve" in results else ""
            rows.append([case.name, cell(ours[-1]), cell(results.get("msolve")), share])
        table(title, ["case", "minlang", "msolve", "minlang / msolve"], rows)
        return ours

    def solve(self) -> None:
        cases = problems.stored("systems", "katsura7-QQ") + problems.stored("systems", "cyclic6-QQ")
        self._beside_msolve("Real solutions", "solve", cases, self.cap)

    def scale(self) -> None:
        p = 1073741827
        families = {
            "Katsura": {2**n: problems.katsura(n, p) for n in (10, 12)},
            "random, 3 indeterminates": {d**3: problems.random_intersection(3, d, p) for d in (10, 20)},
            "random, 6 indeterminates": {d**6: problems.random_intersection(6, d, p) for d in (3, 4)},
        }
        for name, cases in families.items():
            small, large = self._beside_msolve(name, "minpoly", list(cases.values()), 30 * self.cap)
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


SUITES = ["paper", "systems", "solve", "scale", "threads", "krylov"]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(SUITES)}; default: all")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases with this in their name")
    parser.add_argument(
        "--cap", type=float, default=20, metavar="SECONDS", help="for a job of the usual size"
    )
    parser.add_argument("--chart", type=Path, metavar="FILE.png")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"no suite is called {unknown.pop()}")
    sys.set_int_max_str_digits(0)
    session = Session(options.only, options.cap)
    print(f"Seconds, with peak megabytes in brackets. Peers found: {', '.join(session.peers)}.")
    for suite in options.suites or SUITES:
        getattr(session, suite)()
    if options.chart:
        chart.draw(options.chart, session.charted)
    print("", *(f"DISAGREE: {each}" for each in session.disagreements), sep="\n")
    return 1 if session.disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
