"""How each system does each job. A job starts from the generators and ends with its result in hand.

An answer is a dictionary of facts, and two systems must agree on the facts that both give.
"""

import ast
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

from problems import Case
from processes import run

START_UP = 3  # seconds that a process gets on top of the cap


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
    if "milliseconds" not in facts:
        raise RuntimeError(f"{command[0]} failed on {case.name}: {done.lines[-5:]}")
    return Result(float(facts.pop("milliseconds")[0]) / 1000, done.megabytes, facts)


_MINPOLY = 'println "@minpoly ", CoeffListWRT(mu, indet(P,1));'
_COCOA_JOBS = {  # the work, and the report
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
        script = f"""{WARM_UP} {case.ring} I := ideal({",".join(case.generators)}); f := {case.element};
            start := ElapsedTime(); {work}
            println "@milliseconds ", 1000 * (ElapsedTime() - start); {report}\n"""
        return _reported(command, script, case, cap)

    return system


def minlang(threads: int) -> System:
    return _cocoa_like([sys.executable, "-m", "minlang", "--threads", str(threads)])


_SINGULAR_JOBS = {
    "basis": ("ideal G = std(I);", 'print("@dimension " + string(vdim(G)));'),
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


def singular(case: Case, job: str, cap: float) -> Result | None:
    if job not in _SINGULAR_JOBS:
        return None
    work, report = _SINGULAR_JOBS[job]
    indets = ["mu", *case.indets] if job == "minpoly" else case.indets
    script = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000);
        ring P = {case.characteristic}, ({",".join(indets)}), dp; {"option(redSB);" * (job == "minpoly")}
        ideal I = {",".join(case.generators)}; poly f = {case.element};
        int start = rtimer; {work}
        print("@milliseconds " + string(rtimer - start)); {report} quit;\n"""
    return _reported(["Singular", "-q", "--no-rc", "--cpus=1"], script, case, cap)


def _msolve_program() -> str | None:
    wheel = find_spec("sage_wheels")
    folders = [str(Path(folder, "bin")) for folder in wheel.submodule_search_locations] if wheel else []
    return shutil.which("msolve") or next(
        filter(None, (shutil.which("msolve", path=f) for f in folders)), None
    )


def msolve(case: Case, job: str, cap: float) -> Result | None:
    """Timed as a whole process, which starts in milliseconds. "basis" prints only the leading terms."""
    flags = {"basis": ["-g", "1"], "minpoly": ["-P", "2"], "checked": ["-P", "2"], "solve": []}.get(job)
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
        done = run([_msolve_program(), "-t", "1", *flags, "-f", given.name], "", cap)
    if done.lines is None:
        return Result(cap, done.megabytes, capped=True)
    text, facts = "".join(done.lines).rstrip(":"), {}
    if job == "solve":
        facts["real"] = [text.count("[[") - text.count("[[[[")]
    elif job != "basis":
        _, _, dimension, indets, _, (_, ((degree, coefficients), *_)) = ast.literal_eval(text)[1]
        if indets == case.indets and degree == dimension:  # its parameter is the last indeterminate
            facts["minpoly"] = _monic(case, list(map(Fraction, coefficients)))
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
        "msolve": _msolve_program() and msolve,
        "SymPy": sympy,
    }
    return {name: system for name, system in found.items() if system}
