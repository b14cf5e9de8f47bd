"""Compares minlang with Singular on random ideals: python tests/differential [--count N] [--first K]."""

# ruff: noqa: E402
import argparse
import sys
from contextlib import closing
from pathlib import Path

sys.path[0] = str(Path(__file__).resolve().parent.parent)

from differential import ours
from differential.cases import case
from differential.comparison import Tally, compare
from differential.singular import Singular, declarations, requests


def show(chosen):
    print(ours.script(chosen))
    print("// Singular, after oracle.sing")
    print(declarations(chosen), *(call for calls in requests(chosen) for call in calls), sep="\n")


def run(numbers, seconds):
    tally = Tally()
    with closing(Singular(seconds)) as singular:
        for done, number in enumerate(numbers, 1):
            known = len(tally.failures)
            compare(case(number), singular, tally)
            for failure in tally.failures[known:]:
                print("FAILED", failure, flush=True)
            if done % 250 == 0:
                print(f"{done} of {len(numbers)}", file=sys.stderr)
    return tally


def report(tally, count):
    for line in tally.overruled:
        print("Singular contradicts itself, and another of its methods agrees with minlang:", line)
    for line in tally.unanswered:
        print("Singular gives no answer:", line)
    for question, agreed in sorted(tally.agreed.items()):
        print(f"{agreed:6} agree on: {question}")
    print(f"{count} ideals, {tally.agreed.total()} answers agree, {len(tally.failures)} failures")


def main():
    parser = argparse.ArgumentParser("python tests/differential", description=__doc__)
    parser.add_argument("--count", type=int, default=5000, help="how many cases (default 5000)")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--seconds", type=float, default=10, help="how long Singular may take for a question")
    parser.add_argument("--show", type=int, metavar="K", help="print the two scripts of case K, and stop")
    options = parser.parse_args()
    if options.show is not None:
        show(case(options.show))
        return 0
    tally = run(range(options.first, options.first + options.count), options.seconds)
    report(tally, options.count)
    return int(bool(tally.failures))


if __name__ == "__main__":
    sys.exit(main())
