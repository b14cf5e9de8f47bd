"""Times one job in several systems, compares their answers, and prints tables."""

import statistics
import sys
from collections.abc import Iterable
from itertools import combinations

import systems
from problems import Case
from systems import Result, System

FLOOR = 0.02  # shorter times count as this
HARD, CLIFF = 0.1, 3  # a cliff takes over HARD seconds, and over CLIFF times the peer's time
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


class Bench:
    def __init__(self, only: str, cap: float) -> None:
        self.only, self.cap = only, cap
        self.peers = systems.peers()
        self.charted: dict[str, list[float]] = {}  # how many times faster, on each hard job of a suite
        self.disagreements: list[str] = []

    def measure(self, case: Case, job: str, chosen: dict[str, System], cap: float | None = None) -> Results:
        results = {}
        for name, system in chosen.items():
            print(f"{case.name} {job}: {name}", file=sys.stderr, flush=True)
            runs = [system(case, job, cap or self.cap)]
            if runs[0] is not None:
                repeats = 2 * (FLOOR < runs[0].seconds < REPEAT_BELOW)
                runs += [system(case, job, cap or self.cap) for _ in range(repeats)]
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

    def race(
        self, title: str, jobs: Iterable[tuple[Case, str]], *peers: str, cap: float | None = None
    ) -> None:
        """Beside the fastest of the peers on each job. A job is hard if one side is slow and one finishes."""
        rows, ratios, cliffs, finished = [], [], [], []
        if not set(peers) & set(self.peers):
            print(f"\n## {title}\n\nIt needs {peers[0]}.")
            return
        for case, job in jobs:
            results = self.measure(case, job, self.beside(*peers), cap)
            ours = results.pop("minlang")
            name, best = min(results.items(), key=lambda item: item[1].seconds)
            finished.append((not ours.capped, not best.capped))
            if max(ours.seconds, best.seconds) > HARD and any(finished[-1]):
                ratios.append(ratio(best, ours, FLOOR))
                rows.append([f"{case.name} {job}", cell(ours), cell(best), name, f"{ratios[-1]:.1f}"])
            if ours.seconds > max(HARD, CLIFF * best.seconds):
                cliffs.append(case.name)
        self.charted[f"{title}\nbeside {peers[0]}"] = ratios
        table(
            title,
            ["hard job", "minlang", "peer", "", "faster by"],
            rows,
            f"- geometric mean {statistics.geometric_mean(ratios or [1]):.2f} on {len(ratios)} hard jobs",
            f"- of {len(finished)} jobs minlang finished {sum(ours for ours, _ in finished)}, "
            f"and the peer {sum(theirs for _, theirs in finished)}",
            f"- cliffs: {', '.join(cliffs) or 'none'}",
        )
