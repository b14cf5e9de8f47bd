"""Work modulo one prime: what a second thread gains, and what a large prime costs.

    python benchmarks/one_prime.py [threads] [primes]

Each time is the best of three fresh processes, from the generators to the answer.
"""

import argparse

import systems
from measuring import table
from problems import Case, classic, katsura, random_intersection
from systems import Result

CAP = 120
SMALL = 2**31 - 1
LARGE = {
    "64 bits": 2**64 - 2**32 + 1,
    "127 bits": 2**127 - 1,
    "254 bits": 21888242871839275222246405745257275088548364400416034343698204186575808495617,  # of BN254
}


def best(case: Case, job: str, threads: int = 1) -> Result:
    runs = (systems.minlang(threads)(case, job, CAP) for _ in range(3))
    return min(filter(None, runs), key=lambda result: result.seconds)


def threads() -> None:
    jobs = [(case, "leads") for case in classic(SMALL) if case.name.startswith(("eco", "noon"))]
    jobs += [(katsura(12, SMALL), "leads"), (katsura(12, SMALL), "minpoly")]
    jobs += [(random_intersection(3, 17, SMALL), "minpoly"), (katsura(9, LARGE["254 bits"]), "minpoly")]
    rows = []
    for case, job in jobs:
        one, two = best(case, job), best(case, job, 2)
        if one.facts != two.facts:
            raise SystemExit(f"{case.name}: the answer depends on the threads")
        name = f"{case.name.partition('-')[0]} {job}, {case.characteristic.bit_length()} bits"
        rows.append([name, f"{one.seconds:.3g}", f"{two.seconds:.3g}", f"{one.seconds / two.seconds:.2f}"])
    table("Threads modulo one prime", ["job", "one thread, s", "two, s", "gain"], rows)


def primes() -> None:
    rows = []
    for n in 7, 8, 9:
        small = best(katsura(n, SMALL), "minpoly").seconds
        large = [best(katsura(n, p), "minpoly").seconds for p in LARGE.values()]
        rows.append([f"katsura{n}", f"{small:.3g}", *(f"{t:.3g} ({t / small:.1f}x)" for t in large)])
    table("Minimal polynomials modulo large primes, in seconds", ["case", "31 bits", *LARGE], rows)


if __name__ == "__main__":
    parts = {"threads": threads, "primes": primes}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="part", help="threads or primes; both by default")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    for name in chosen:
        parts[name]()
