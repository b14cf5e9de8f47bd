"""Bases and components over fields of rational functions."""

from collections.abc import Iterator
from dataclasses import replace

import problems
from problems import Case


def _case(name: str, indets: str, parameters: str, generators: list[str]) -> Case:
    names = indets.split()
    return Case(name, 0, names, generators, names[-1], parameters=tuple(parameters.split()))


def _own() -> Iterator[Case]:
    yield _case("three conics", "x y z", "a b c", ["x^2+a*y*z+x-1", "y^2+b*x*z+y+2", "z^2+c*x*y+a*z+b"])
    yield _case("three cubics", "x y z", "a b", ["x^3+a*y*z+x-1", "y^3+x*z+b*y+2", "z^3+x*y+a*z+3"])
    arm = ["k*c1+l*(c1*c2-s1*s2)-u", "k*s1+l*(s1*c2+c1*s2)-v", "c1^2+s1^2-1", "c2^2+s2^2-1"]
    yield _case("robot arm", "c1 s1 c2 s2", "k l u v", arm)
    nearest = ["a*x^2+b*y^2+c*z^2-1", "x-u-l*a*x", "y-v-l*b*y", "z-w-l*c*z"]
    yield _case("nearest point of a quadric", "x y z l", "a b c u v w", nearest)
    for n in 4, 5:
        case = problems.katsura(n, 0)
        generators = [f"{g}+a*{x}" for g, x in zip(case.generators, case.indets, strict=True)]
        yield replace(case, name=f"perturbed {case.name}", generators=generators, parameters=("a",))


def _square(case: Case) -> Case:
    """The indeterminates past the number of equations become the parameters."""
    n = len(case.generators)
    return replace(
        case, indets=case.indets[:n], element=case.indets[n - 1], parameters=tuple(case.indets[n:])
    )


def jobs(literature: list[Case]) -> Iterator[tuple[Case, str]]:
    """The geometry theorems of the literature name their parameters last."""
    yield from ((case, job) for case in _own() for job in ("basis", "decomposition"))
    for case in literature:
        if case.name.startswith("Geometry.") and len(case.generators) < len(case.indets):
            yield _square(case), "basis"
