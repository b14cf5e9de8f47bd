"""The ideals that are timed."""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random
from xml.etree import ElementTree

CASES = Path(__file__).parent / "cases"


@dataclass(frozen=True)
class Case:
    name: str
    characteristic: int
    indets: list[str]
    generators: list[str]  # with integer coefficients, and for msolve expanded
    element: str
    others: tuple[str, ...] = ()  # a second ideal's generators, or the indeterminates to eliminate
    modulus: str = ""  # the minimal polynomial of a, for a number field
    parameters: tuple[str, ...] = ()

    @property
    def ring(self) -> str:
        """As minlang and CoCoA declare it."""
        field = f"ZZ/({self.characteristic})" if self.characteristic else "QQ"
        field += f"({','.join(self.parameters)})" * bool(self.parameters)
        if self.modulus:
            return (
                f"Use A ::= {field}[a]; K := A/ideal({self.modulus}); Use P ::= K[{','.join(self.indets)}];"
            )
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


def symbolicdata(folder: Path) -> list[Case]:
    """The systems of The SymbolicData Project. Names become x0, x1, ..., which no system reserves."""
    cases = []
    for path in sorted(folder.glob("*.xml")):
        root = ElementTree.parse(path).getroot()
        names = {name.strip(): f"x{k}" for k, name in enumerate(root.findtext("vars", "").split(","))}
        texts = ["".join((poly.text or "").split()) for poly in root.iterfind("basis/poly")]
        pieces = [re.split(r"([A-Za-z]\w*)", text) for text in texts]
        if not texts or not all(
            piece in names if k % 2 else re.fullmatch(r"[-+*^0-9]*", piece)
            for split in pieces
            for k, piece in enumerate(split)
        ):
            sys.exit(f"{path} is not a system of expanded polynomials with integer coefficients")
        generators = ["".join(names.get(piece, piece) for piece in split) for split in pieces]
        cases.append(Case(path.stem, 0, list(names.values()), generators, f"x{len(names) - 1}"))
    return cases


def classic(characteristic: int) -> list[Case]:
    """Families on which F4 is usually measured."""

    def case(name: str, n: int, equations: Callable[[list[str]], list[str]]) -> Case:
        x = [f"x{k}" for k in range(n)]
        return _case(f"{name}{n}", characteristic, x, [equations(x)], x[-1])

    def cyclic(x: list[str]) -> list[str]:
        sums = ["+".join("*".join((x + x)[k : k + d]) for k in range(len(x))) for d in range(1, len(x))]
        return [*sums, "*".join(x) + "-1"]

    def eco(x: list[str]) -> list[str]:
        *y, last = x
        rows = ["+".join([y[k], *map("{}*{}".format, y, y[k + 1 :])]) for k in range(len(y))]
        return [*(f"({row})*{last}-{k}" for k, row in enumerate(rows, 1)), "+".join([*y, "1"])]

    def noon(x: list[str]) -> list[str]:
        return [f"10*{v}*({'+'.join(f'{w}^2' for w in x if w != v)})-11*{v}+10" for v in x]

    def reimer(x: list[str]) -> list[str]:
        return [
            "".join(f"{'+-'[k % 2]}2*{v}^{d + 2}" for k, v in enumerate(x))[1:] + "-1" for d in range(len(x))
        ]

    return [
        case("cyclic", 8, cyclic),
        case("eco", 12, eco),
        case("noon", 8, noon),
        case("reimer", 7, reimer),
        katsura(11, characteristic),
        random_intersection(6, 4, characteristic),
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
