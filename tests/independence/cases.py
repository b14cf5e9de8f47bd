"""The conformance scripts and the differential cases, each as the text of its answers."""

from conformance.test_conformance import SCRIPTS
from differential import cases, components, equations, graded, ours, parameters
from scripts import output_of

from minlang.errors import AlgebraError

COMPONENTS = """
    define Fresh(J) return ideal(RingOf(J), gens(J)); enddefine;
    PrimaryDecomposition(Fresh(I)); MinimalPrimes(Fresh(I)); radical(Fresh(I)); IsolatedPoints(Fresh(I));
    [IsRadical(Fresh(I)), IsPrimary(Fresh(I)), IsPrime(Fresh(I))];
"""
POINTS = """
    try Solve(I); uponerror E do GetErrMesg(E); endtry;
    try RUR(I); uponerror E do GetErrMesg(E); endtry;
    try FrobeniusSpace(I); uponerror E do GetErrMesg(E); endtry;
    try RationalSolve(I); uponerror E do GetErrMesg(E); endtry;
    [factor(g) | g in gens(I) and not(IsZero(g))]; NF((x + 1)^9*x^40, I);
"""


def _ideal(number):
    return output_of(ours.script(cases.case(number)) + POINTS)


def _components(number):
    return output_of(components.case(number).source + COMPONENTS)


def _parameters(number):
    case = parameters.case(number)
    script = parameters.SCRIPT.format(generators=", ".join(case.generators), **parameters.fields_of(case))
    return output_of(script + "try Solve(I); uponerror E do GetErrMesg(E); endtry; GenericCondition(I);")


def _graded(number):
    return output_of(graded.script(graded.case(number)) + "H; G; B; S; R;")


def _equations(number):
    try:
        return str(equations.System(number).ours())
    except AlgebraError as error:
        return str(error)


FAMILIES = {f.__name__[1:]: f for f in (_ideal, _components, _parameters, _graded, _equations)}
CONFORMANCE = {f"{script.parent.name}/{script.stem}": script for script in SCRIPTS}


def answers(name):
    """For "core/paper-examples", or "graded/12"."""
    if name in CONFORMANCE:
        return output_of(CONFORMANCE[name].read_text(encoding="utf-8"))
    family, number = name.split("/")
    return FAMILIES[family](int(number))
