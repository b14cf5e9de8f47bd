"""The function itself: it states the problem, and gives the solutions as dicts."""

from __future__ import annotations

import warnings
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from flint import fmpq

from minlang.algebra.solving import solutions
from minlang.algebra.solving.clearing import cleared
from minlang.algebra.solving.expressions import Relation, Variable
from minlang.algebra.solving.problem import Problem
from minlang.api.numbers.exact import DIGITS, RationalValue
from minlang.api.solutions import coordinates
from minlang.api.solving.arguments import Arguments
from minlang.api.solving.assignments import Assignment, Assignments
from minlang.api.solving.assumptions import satisfies
from minlang.api.turns import in_turn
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
        given = Arguments(equations, unknowns)
        problem = _problem(given, real=real, isolated=isolated)
    except RecursionError:
        raise LimitError("these equations are nested too deeply") from None
    if not (isolated or problem.saturated.ambient.is_zero_dimensional()):
        raise AlgebraError(_infinitely_many(given, problem))
    answer = solutions.solve(problem, DIGITS, chains=True)
    if given.parameters:
        from minlang.api.solving.generic_solutions import formulas

        found = formulas(given, problem, answer)
    else:
        rows = (map(_value, coordinates(problem, row, DIGITS)) for row in answer.rows)
        found = Assignments(Assignment(zip(given.keys, row, strict=False)) for row in rows)
        found._problem, found._names = problem, list(map(str, given.keys))
    if not found and given.may_conflict_by_rounding:
        warnings.warn(_ROUNDING, stacklevel=3)
    return found


def _problem(given: Arguments, *, real: bool, isolated: bool) -> Problem:
    """An unknown that is assumed not to be 0 may have curves on which it vanishes, so that is a relation."""
    pairs = zip(given.unknowns, given.assumptions, strict=True)
    added = [Relation(Variable(x), "!=", fmpq(0)) for x, facts in pairs if facts.get("zero") is False]
    if not given.unknowns:
        added = [Relation(Variable(""), "=", fmpq(0))]  # a ring needs an indeterminate
    if not given.parameters:  # with them, a condition names only what was declared
        real = real or all(facts.get("real") for facts in given.assumptions)
    problem = cleared(given.relations + added, given.unknowns or [""], given.parameters)
    domains = [partial(satisfies, assumptions=facts) for facts in given.assumptions]
    return replace(problem, domains=domains, real=real, isolated=isolated)


def _value(value: Any) -> Any:
    return RationalValue(value) if isinstance(value, Fraction) else value


def _infinitely_many(given: Arguments, problem: Problem) -> str:
    free = [problem.ring.ambient_symbols[k] for k in problem.saturated.ambient.free_indeterminates()]
    symbols = problem.unknowns[0].ring.ambient_symbols
    names = [str(key) for key, x in zip(given.keys, symbols, strict=False) if x in free]
    which = f", with {', '.join(names)} free" if len(names) == len(free) else ""
    has_conditions = problem.inequalities or any(given.assumptions)
    subject = "with every branch of their roots, the equations" if problem.radicals else "the equations"
    return (
        f"{subject} have infinitely many complex solutions, of dimension {len(free)}{which}"
        f"{'; conditions only filter a finite list' if has_conditions else ''}\n"
        "  add an equation, or leave a symbol out of the unknowns to make it a parameter;\n"
        "  isolated=True gives the isolated solutions, and Ideal(...).minimal_primes() the components"
    )
