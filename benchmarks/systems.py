"""How each system does each job. A job starts from the generators and ends with its result in hand.

An answer is a dictionary of facts, and two systems must agree on the facts that both give.
"""

import json
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from problems import Case
from processes import run

START_UP = 1  # seconds that a process gets on top of the cap


@dataclass(frozen=True)
class Result:
    seconds: float
    megabytes: float
    facts: dict[str, object] = field(default_factory=dict)
    capped: bool = False


System = Callable[[Case, str, float], Result | None]  # None for a job that it does not do


def _monic(case: Case, constant_first: list[Fraction]) -> list[Fraction | int]:
    p, lead = case.characteristic, constant_first[-1]
    return [int(c) * pow(int(lead), -1, p) % p if p else c / lead for c in constant_first]


def _reported(command: list[str], script: str, case: Case, cap: float) -> Result:
    """Runs a script that times itself and prints lines of a name and numbers."""
    done = run(command, script, cap + START_UP)
    if done.lines is None:
        return Result(cap, done.megabytes, capped=True)
    facts: dict[str, object] = {}
    for name, *numbers in (
        line.translate(str.maketrans("[],", "   ")).split() for line in done.lines if line[:1] == "@"
    ):
        values = list(map(Fraction, numbers))
        facts[name[1:]] = _monic(case, values) if name == "@minpoly" else sorted(values)
    if "milliseconds" not in facts or any(line.startswith("   ? ") for line in done.lines):
        raise RuntimeError(f"{command[0]} failed on {case.name}: {done.lines[-5:]}")
    seconds = float(facts.pop("milliseconds")[0]) / 1000
    return Result(min(seconds, cap), done.megabytes, facts, capped=seconds > cap)


_MINPOLY = 'println "@minpoly ", CoeffListWRT(mu, indet(P,1));'
_SIZE = 'println "@size ", len(ReducedGBasis(A));'
_COCOA_JOBS = {  # the work, and the report
    "basis": ("G := ReducedGBasis(I);", 'println "@size ", len(G);'),
    "lex": ("G := ReducedGBasis(I);", 'println "@size ", len(G);'),
    "leads": ("IsFinite := IsZeroDim(I);", ""),
    "elimination": ("A := elim(L, I); G := gens(A);", _SIZE),
    "saturation": ("A := saturate(I, ideal(L)); G := gens(A);", _SIZE),
    "colon": ("A := colon(I, ideal(L)); G := gens(A);", _SIZE),
    "intersection": ("A := intersection(I, ideal(L)); G := gens(A);", _SIZE),
    "minpoly by elimination": ("mu := MinPolyQuotElim(f, I, indet(P,1));", 'println "@degree ", deg(mu);'),
    "minpoly": ("mu := MinPolyQuot(f, I, indet(P,1));", _MINPOLY),
    "checked": ("mu := MinPolyQuot(f, I, indet(P,1), 3);", _MINPOLY),
    "radical": ("J := radical(I); G := gens(J);", 'println "@radical ", len(QuotientBasis(J));'),
    "decomposition": (
        "D := PrimaryDecomposition(I); G := [gens(Q) | Q in D];",
        'println "@components ", [len(QuotientBasis(Q)) | Q in D];',
    ),
    "solve": ("S := ApproxSolve(gens(I));", 'println "@real ", len(S.AffinePts);'),
}
# Loads the engine, which is part of start-up.
WARM_UP = "Use QQ[w]; W := PrimaryDecomposition(ideal(w^3 - w^2)); W := ApproxSolve([w^2 - 2]);"


def _cocoa_like(command: list[str]) -> System:
    def system(case: Case, job: str, cap: float) -> Result | None:
        if job not in _COCOA_JOBS:
            return None
        work, report = _COCOA_JOBS[job]
        ring = case.ring.replace("];", "], Lex;") if job == "lex" else case.ring
        script = f"""{WARM_UP} {ring} I := ideal({",".join(case.generators)}); f := {case.element};
            L := [{",".join(case.others)}];
            start := ElapsedTime(); {work}
            println "@milliseconds ", 1000 * (ElapsedTime() - start); {report}\n"""
        return _reported(command, script, case, cap)

    return system


def minlang(threads: int) -> System:
    return _cocoa_like([sys.executable, "-m", "minlang", "--threads", str(threads)])


_REDUCED_SIZE = 'option(redSB); print("@size " + string(size(std(A))));'
_DEGREE = 'print("@degree " + string(deg(A[1])));'
_SINGULAR_JOBS = {
    "basis": ("option(redSB); ideal G = std(I);", 'print("@size " + string(size(G)));'),
    "lex": ("option(redSB); ideal G = groebner(I);", 'print("@size " + string(size(G)));'),
    "elimination": ("ideal A = eliminate(I, product(L));", _REDUCED_SIZE),
    "saturation": ("ideal A = sat(I, L)[1];", _REDUCED_SIZE),
    "colon": ("ideal A = quotient(I, L);", _REDUCED_SIZE),
    "intersection": ("ideal A = intersect(I, L);", _REDUCED_SIZE),
    "minpoly by elimination": ("ideal A = eliminate(I + (mu - f), product(maxideal(1)) / mu);", _DEGREE),
    "minpoly": (
        "ideal G = std(I + (mu - f)); poly m = finduni(G)[1];",
        'print("@minpoly " + string(coeffs(m, mu)));',
    ),
    "radical": ("ideal J = radical(I);", 'print("@radical " + string(vdim(std(J))));'),
    "decomposition": (
        "list D = primdecGTZ(I);",
        'string s = "@components"; for (int k = 1; k <= size(D); k++)'
        ' { s = s + " " + string(vdim(std(D[k][1]))); } s;',
    ),
}
_OTHER_METHODS = {
    "basis": "option(redSB); ideal G = slimgb(I);",
    "elimination": "ideal A = elim(I, product(L));",
    "intersection": 'ideal A = intersect(I, L, "slimgb");',
    "minpoly by elimination": "ideal A = elim(I + (mu - f), product(maxideal(1)) / mu);",
}
SINGULARS = "Singular", "Singular's other method"


def singular(case: Case, job: str, cap: float, is_other: bool = False) -> Result | None:
    if job not in (_OTHER_METHODS if is_other else _SINGULAR_JOBS):
        return None
    work, report = _SINGULAR_JOBS[job]
    indets = ["mu", *case.indets] if job.startswith("minpoly") else case.indets
    symbols = ["a"] if case.modulus else case.parameters
    field = f"({case.characteristic}, {','.join(symbols)})" if symbols else case.characteristic
    script = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000);
        ring P = {field}, ({",".join(indets)}), {"lp" if job == "lex" else "dp"};
        {f"minpoly = {case.modulus};" * bool(case.modulus)} {"option(redSB);" * (job == "minpoly")}
        ideal I = {",".join(case.generators)}; poly f = {case.element};
        ideal L = {",".join(case.others) or 0};
        int start = rtimer; {_OTHER_METHODS[job] if is_other else work}
        print("@milliseconds " + string(rtimer - start)); {report} quit;\n"""
    return _reported(["Singular", "-q", "--no-rc", "--cpus=1"], script, case, cap)


def _msolve_program() -> str | None:
    wheel = find_spec("sage_wheels")
    folders = [str(Path(folder, "bin")) for folder in wheel.submodule_search_locations] if wheel else []
    return shutil.which("msolve") or next(
        filter(None, (shutil.which("msolve", path=f) for f in folders)), None
    )


def msolve(case: Case, job: str, cap: float) -> Result | None:
    """Timed as a whole process, which starts in milliseconds. `-l 44` is its fastest mode."""
    flags = {"leads": ["-g", "1"], "solve": []}.get(job)
    if flags is None:
        return None
    with tempfile.NamedTemporaryFile("w", suffix=".ms") as given:
        print(
            ",".join(case.indets),
            case.characteristic,
            ",\n".join(case.generators),
            sep="\n",
            file=given,
            flush=True,
        )
        done = run([_msolve_program(), "-t", "1", "-l", "44", *flags, "-f", given.name], "", cap)
    if done.lines is None:
        return Result(cap, done.megabytes, capped=True)
    facts: dict[str, object] = {}
    if job == "solve":  # [0, [1, points]], or [-1] if there is no complex one
        found = json.loads(re.sub(r"[^][,\s][^][,]*", "0", "".join(done.lines).rstrip(":")))
        facts["real"] = [len(found[1][1]) if len(found) > 1 else 0]
    return Result(done.seconds, done.megabytes, facts)


def sympy(case: Case, job: str, cap: float) -> Result | None:
    if job != "minpoly":
        return None
    command = [sys.executable, str(Path(__file__).with_name("sympy_job.py"))]
    return _reported(
        command, repr((case.characteristic, case.indets, case.generators, case.element)), case, cap
    )


def peers() -> dict[str, System]:
    """Those that are installed."""
    cocoa = shutil.which("cocoa5") or shutil.which("CoCoAInterpreter")
    found = {
        "CoCoA": cocoa and _cocoa_like([cocoa, "--no-prompt"]),
        "Singular": shutil.which("Singular") and singular,
        SINGULARS[1]: shutil.which("Singular") and partial(singular, is_other=True),
        "msolve": _msolve_program() and msolve,
        "SymPy": sympy,
    }
    return {name: system for name, system in found.items() if system}
