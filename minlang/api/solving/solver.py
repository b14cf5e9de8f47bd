"""The function itself, and its answer where there are no parameters."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq

from minlang.algebra.equations import finite
from minlang.algebra.equations.clearing import Cleared
from minlang.algebra.equations.expressions import Relation, Variable
from minlang.algebra.rings import Symbol
from minlang.api.numbers.exact import DIGITS, RationalValue
from minlang.api.solutions import coordinate
from minlang.api.solving.assignments import Assignment, Assignments
from minlang.api.solving.assumptions import satisfies
from minlang.api.solving.problems import Problem
from minlang.api.turns import in_turn
from minlang.engine.numbers import value_at
from minlang.errors import AlgebraError, LimitError

_ROUNDING = (
    "these equations have floats and outnumber their unknowns, so rounding may be why they have no solution: "
    "a float means the decimal that it prints as. Write fractions exactly, as in Rational(1, 3), "
    "or leave out an equation"
)


@in_turn
def solve(
    equations: object, unknowns: object = None, *, real: bool = False, isolated: bool = False
) -> Assignments:
    """Every solution once, as a dict from the unknowns to exact values. The real ones come first.

    `equations` are SymPy's expressions, equations, inequalities or matrices, Polynomials, or text. They may
    have decimals, algebraic numbers, and unknowns in denominators and under roots. Symbols that are not among
    the `unknowns` are parameters. `real` keeps only the real solutions. If there are infinitely many complex
    solutions, `isolated` gives those that lie on no curve of them; without it that is an error.

    >>> solve("x^2 + y^2 = 1, y = 0.75*x, x > 0")
    x     y
    4/5   3/5
    """
    try:
        problem = Problem(equations, unknowns)
        system = _cleared(problem)
    except RecursionError:
        raise LimitError("these equations are nested too deeply") from None
    found = _solutions(problem, system, real=real, isolated=isolated)
    if not found and problem.may_conflict_by_rounding:
        warnings.warn(_ROUNDING, stacklevel=3)
    return found


def _solutions(problem: Problem, system: Cleared, *, real: bool, isolated: bool) -> Assignments:
    try:
        if not problem.parameters:
            return _numbers(problem, system, real=real, isolated=isolated)
        from minlang.api.solving import generic_solutions

        return generic_solutions.solutions(problem, system, real=real, isolated=isolated)
    except finite.InfinitelyMany as error:
        raise AlgebraError(_infinitely_many(problem, system, error.free)) from None


def _cleared(problem: Problem) -> Cleared:
    """An unknown that is assumed not to be 0 may have curves on which it vanishes, so that is a relation."""
    pairs = zip(problem.unknowns, problem.assumptions, strict=True)
    added = [Relation(Variable(x), "!=", fmpq(0)) for x, facts in pairs if facts.get("zero") is False]
    if not problem.unknowns:
        added = [Relation(Variable(""), "=", fmpq(0))]  # a ring needs an indeterminate
    return Cleared(problem.relations + added, problem.unknowns or [""], problem.parameters)


def _numbers(problem: Problem, system: Cleared, *, real: bool, isolated: bool) -> Assignments:
    real = real or all(facts.get("real") for facts in problem.assumptions)
    points = [
        point
        for point in finite.points(system, real=real, isolated=isolated, digits=DIGITS)
        if all(map(satisfies, (value_at(point, x.poly) for x in system.unknowns), problem.assumptions))
    ]
    shown = finite.approximated(system, points, DIGITS)
    rows = (
        [coordinate(p, DIGITS, x, z) for x, z in zip(system.unknowns, p.coordinates, strict=False)]
        for p in shown
    )
    found = Assignments(Assignment(zip(problem.keys, map(_value, row), strict=False)) for row in rows)
    found._system, found._names = system, list(map(str, problem.keys))
    return found


def _value(value: Any) -> Any:
    return RationalValue(value) if isinstance(value, Fraction) else value


def _infinitely_many(problem: Problem, system: Cleared, free: Sequence[Symbol]) -> str:
    names = [str(key) for key, x in zip(problem.keys, system.ring.symbols, strict=False) if x in free]
    which = f", with {', '.join(names)} free" if len(names) == len(free) else ""
    has_conditions = system.inequalities or any(problem.assumptions)
    subject = "with every branch of their roots, the equations" if system.radicals else "the equations"
    return (
        f"{subject} have infinitely many complex solutions, of dimension {len(free)}{which}"
        f"{'; conditions only filter a finite list' if has_conditions else ''}\n"
        "  add an equation, or leave a symbol out of the unknowns to make it a parameter;\n"
        "  isolated=True gives the isolated solutions, and Ideal(...).minimal_primes() the components"
    )
