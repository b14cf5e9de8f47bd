"""The ideals that are timed."""

import json
import subprocess
import sys
from dataclasses import dataclass
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random

CASES = Path(__file__).parent / "cases"


@dataclass(frozen=True)
class Case:
    name: str
    characteristic: int
    indets: list[str]
    generators: list[str]  # expanded, with integer coefficients, so that every system reads them
    element: str

    @property
    def ring(self) -> str:
        """As minlang and CoCoA declare it."""
        field = f"ZZ/({self.characteristic})" if self.characteristic else "QQ"
        return f"Use P ::= {field}[{','.join(self.indets)}];"


def _case(name: str, characteristic: int, indets: list[str], ideals: list[list[str]], element: str) -> Case:
    """The intersection of the ideals is made here, outside any timing."""
    ring = Case(name, characteristic, indets, [], element).ring
    listed = ",".join(f"ideal({','.join(generators)})" for generators in ideals)
    ideal = f"IntersectionList([{listed}])" if len(ideals) > 1 else listed
    shown = "g" if characteristic else "ClearDenom(g)"
    script = f"{ring} foreach g in gens({ideal}) do println {shown}; endforeach;"
    command = [sys.executable, "-m", "minlang"]
    printed = subprocess.run(command, input=script, text=True, stdout=subprocess.PIPE, check=True).stdout
    return Case(name, characteristic, indets, printed.replace(" ", "").split(), element)


def stored(group: str, wanted: str = "") -> list[Case]:
    return [
        _case(c["name"], c["characteristic"], c["indets"], c["intersection_of"], c["elements"][-1])
        for c in json.loads((CASES / f"{group}.json").read_text())
        if wanted in c["name"]
    ]


def katsura(n: int, characteristic: int) -> Case:
    """It has 2^n solutions."""
    u = [f"u{k}" for k in range(n + 1)]
    sums = ["+".join(f"u{abs(k)}*u{abs(m - k)}" for k in range(m - n, n + 1)) + f"-u{m}" for m in range(n)]
    linear = "+".join(f"u{abs(k)}" for k in range(-n, n + 1)) + "-1"
    return _case(f"katsura{n}-{characteristic or 'QQ'}", characteristic, u, [[*sums, linear]], u[-1])


def random_intersection(nvars: int, degree: int, characteristic: int) -> Case:
    """Dense polynomials of one degree: degree^nvars solutions."""
    random, x = Random(degree), [f"x{k}" for k in range(nvars)]
    terms = ["*".join(term) for term in combinations_with_replacement(["1", *x], degree)]
    generators = ["+".join(f"{random.randrange(1, characteristic or 10)}*{t}" for t in terms) for _ in x]
    return _case(f"random{degree}^{nvars}-{characteristic or 'QQ'}", characteristic, x, [generators], x[-1])


def recorded(case: Case, job: str, system: str) -> float | None:
    """A time from cases/recorded.json: infinite if it ran over, None if there is none."""
    times = json.loads((CASES / "recorded.json").read_text())["times"].get(case.name, {}).get(job, {})
    return (times[system] or float("inf")) if system in times else None
