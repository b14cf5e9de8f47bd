"""The conformance scripts and the differential cases, each as the text of its answers."""

from dataclasses import replace
from random import Random

from conformance.test_conformance import SCRIPTS
from differential import cases, components, equations, graded, ours, parameters
from scripts import output_of

from minlang.errors import AlgebraError

# A prime keeps its own generators if the search shows it prime without a basis, which a threshold can change.
COMPONENTS = """
    define Shown(L, I) return [gens(J) | J in L and J <> I]; enddefine;
    define Fresh(J) return ideal(RingOf(J), gens(J)); enddefine;
    Shown(PrimaryDecomposition(Fresh(I)), I); Shown(MinimalPrimes(Fresh(I)), I);
    Shown([radical(Fresh(I))], I); IsolatedPoints(Fresh(I));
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


def _multiple(number):
    """With components that are not their own primes."""
    case = components.case(number)
    *others, last = case.generators
    return output_of(replace(case, generators=[*others, f"({last})^2"]).source + COMPONENTS)


def _parameters(number):
    case = parameters.case(number)
    script = parameters.SCRIPT.format(generators=", ".join(case.generators), **parameters.fields_of(case))
    return output_of(script + "try Solve(I); uponerror E do GetErrMesg(E); endtry; GenericCondition(I);")


def _families(number):
    """Curves and surfaces, with their last indeterminate for a parameter."""
    while (case := components.case(number)).field.modulus:
        number += 10**6
    p, (*names, t) = case.field.characteristic, case.names
    ring = f"{f'ZZ/({p})' if p else 'QQ'}({t})[{','.join(names)}], {case.ordering}"
    return output_of(f"Use P ::= {ring}; I := ideal(P, [{', '.join(case.generators)}]); {COMPONENTS}")


def _high_degree(number):
    random = Random(number)

    def term(most):
        return f"{random.randint(1, 3)}*x^{random.randint(0, most)}*y^{random.randint(0, most)}"

    tail, most = random.choice([("", 300), ("", 9), (" + 1", 3)])
    generators = (
        f"{term(most)} - {term(most)}{tail}, x^3 - {term(1)}, x^{200 + number % 99} - {term(9)}{tail}"
    )
    field = random.choice(["QQ", "ZZ/(2)", "ZZ/(32003)"])
    return output_of(f"Use {field}[x,y,z]; I := ideal({generators}); ReducedGBasis(I); NF(x^500*y, I);")


def _long_numbers(number):
    """Only they make a run over the integers skip pairs."""
    random = Random(number)

    def form(degree):
        terms = ("*".join(random.choices("xyz1", k=degree)) for _ in range(random.randint(3, 6)))
        return " + ".join(f"({random.randint(-(2**300), 2**300)})*{term}" for term in terms)

    f, g, h = (f"({form(2)})" for _ in range(3))
    generators = random.choice([f"{f}, {g}, {h}", f"{f}, {g}", f"{f}*x, {g}*y, {f}*z + {g}, {h}*x"])
    generators = generators if number % 4 else f"x + {form(1)}, y^2 + {form(1)}, z^2 + {form(1)}"
    ordering = random.choice(["DegRevLex", "Lex"]) if number % 8 else "Lex"
    return output_of(
        f"Use QQ[x,y,z], {ordering}; I := ideal({generators}); dim(I); ReducedGBasis(I); elim(x, I);"
    )


def _graded(number):
    return output_of(graded.script(graded.case(number)) + "H; G; B; S; R;")


def _equations(number):
    try:
        return str(equations.System(number).ours())
    except AlgebraError as error:
        return str(error)


_FAMILIES = _ideal, _components, _multiple, _parameters, _families, _high_degree, _long_numbers
FAMILIES = {f.__name__[1:]: f for f in (*_FAMILIES, _graded, _equations)}
CONFORMANCE = {f"{script.parent.name}/{script.stem}": script for script in SCRIPTS}


def answers(name):
    """For "core/paper-examples", or "graded/12"."""
    if name in CONFORMANCE:
        return output_of(CONFORMANCE[name].read_text(encoding="utf-8"))
    family, number = name.split("/")
    return FAMILIES[family](int(number))
