"""Built-ins that solve zero-dimensional systems."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.builtins.signatures import parse_signature
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Table, Value, described, simplest

if TYPE_CHECKING:
    from minlang.algebra.solving.embeddings import Complex
    from minlang.algebra.solving.field_points import FieldPoint
    from minlang.algebra.solving.problem import Problem
    from minlang.engine import Point

builtin = Topic("solving").builtin

System = Ideal | list[Operand] | RingElement

_SYSTEM = "IDEAL | LIST of (RINGELEM | RAT) | RINGELEM"
_APPROXIMATE_DIGITS = 30
_DIGITS = 10
_POLYNOMIALS = "RINGELEM | RAT | LIST of (RINGELEM | RAT)"
_OPTIONS = {
    option.name: option.type
    for option in parse_signature(
        f"Solve(digits: INT, real: BOOL, nonzero: {_POLYNOMIALS}, positive: {_POLYNOMIALS}, "
        f"nonnegative: {_POLYNOMIALS}, embedding: RAT | LIST of (RAT | LIST of RAT), "
        "isolated: BOOL, conditions: BOOL)"
    ).parameters
}


def _ideal(session: Session, system: System) -> Ideal:
    if isinstance(system, RingElement):
        return _in_own_indeterminates(session, [system])[0]
    return system if isinstance(system, Ideal) else Ideal(ring_among(system, session.ring), system)


def _in_own_indeterminates(session: Session, system: System) -> tuple[Ideal, list[RingElement]]:
    """A list is solved for the indeterminates that appear in it, and an ideal for all."""
    ideal = _ideal(session, [system] if isinstance(system, RingElement) else system).lifted()
    ring = ideal.polynomial_ring("solving")
    if isinstance(system, Ideal):
        return ideal, ring.indeterminates()
    used = sorted({i for g in ideal.generators for i in polynomials.used_positions(g)})
    if len(used) in (0, ring.nvars):
        return ideal, ring.indeterminates()
    smaller = PolynomialRing(ring.base, [ring.symbols[i] for i in used])
    generators = [polynomials.moved_by_name(g, smaller) for g in ideal.generators]
    return Ideal(smaller, generators), list(map(ring.generator, used))


def _coordinates(point: FieldPoint) -> list[Value]:
    return [simplest(c.as_rational()) if c.ring is QQ else c for c in point.coordinates]


@builtin(
    f"RationalSolve(L: {_SYSTEM}) -> record[AffinePts: LIST of LIST, indets: LIST of RINGELEM]",
    example="RationalSolve([(x^2 - 2)*(2*x - 1), y^2 - 8*x]);",
    output="record[AffinePts := [[1/2, -2], [1/2, 2]], indets := [x, y]]",
)
def rational_solve(session: Session, system: System) -> Record:
    """The solutions whose coordinates lie in the field of coefficients, for a system with finitely many, or
    any system over a finite field. A list is solved for the indeterminates that appear in it, and `indets`
    names them."""
    from minlang.algebra.solving.field_points import field_points

    ideal, indeterminates = _in_own_indeterminates(session, system)
    return {"AffinePts": list(map(_coordinates, field_points(ideal))), "indets": indeterminates}


@builtin(
    f"RationalSolveHomog(L: {_SYSTEM}) -> record[ProjectivePts: LIST of LIST, indets: LIST of RINGELEM]",
    example="RationalSolveHomog([x^2 - y^2, y*z]);",
    output="record[ProjectivePts := [[0, 0, 1], [1, -1, 0], [1, 1, 0]], indets := [x, y, z]]",
)
def rational_solve_homogeneous(session: Session, system: System) -> Record:
    """As RationalSolve, for the projective solutions of a homogeneous system. The first non-zero coordinate
    of each is 1."""
    from minlang.algebra.graded.projective_points import rational_points

    ideal, indeterminates = _in_own_indeterminates(session, system)
    return {"ProjectivePts": list(map(_coordinates, rational_points(ideal))), "indets": indeterminates}


@builtin(
    f"ApproxSolve(L: {_SYSTEM}) -> record[AffinePts: LIST of LIST of RAT, indets: LIST of RINGELEM]",
    example="[[DecimalStr(c) | c in point] | point in ApproxSolve([x^2 - 2, y - x^2]).AffinePts];",
    output='[["-1.414", "2.000"], ["1.414", "2.000"]]',
    words="numerical solutions; SymPy: nsolve",
)
def approx_solve(session: Session, system: System) -> Record:
    """The real solutions of a system over QQ with finitely many complex ones. Rational coordinates are
    exact, and the others are right to at least 30 decimals. `indets` is as for RationalSolve."""
    from minlang.algebra.solving.complex_points import complex_points
    from minlang.algebra.solving.problem import problem_of

    ideal, indeterminates = _in_own_indeterminates(session, system)
    points = complex_points(problem_of(ideal, real=True), _APPROXIMATE_DIGITS)
    return {"AffinePts": [[simplest(z.re) for z in p.coordinates] for p in points], "indets": indeterminates}


def _complex_record(point: Point) -> Record:
    return {
        "re": [simplest(z.re) for z in point.coordinates],
        "im": [simplest(z.im) for z in point.coordinates],
        "radius": [simplest(z.radius) for z in point.coordinates],
        "multiplicity": point.multiplicity,
        "IsReal": point.is_real,
    }


def _field_record(point: FieldPoint, nonzero: list[RingElement] | None) -> Record:
    record: Record = {"point": _coordinates(point)} | ({"MinPoly": m} if (m := point.polynomial) else {})
    if nonzero is not None:
        record["nonzero"] = list(nonzero)
        for name in ("real", "positive", "nonnegative"):
            record[name] = [value for fact, value in point.conditions if fact == name]
    return record | {"multiplicity": point.multiplicity}


def _listed(value: Value) -> list[Value]:
    return value if isinstance(value, list) else [value]


def _problem(ideal: Ideal, options: Record) -> Problem:
    from minlang.algebra.solving.problem import problem_of

    ring = ideal.lifted().polynomial_ring("solving")
    for name, value in options.items():
        if name not in _OPTIONS:
            raise EvaluationError(f"Solve has no option {name}; its options are {', '.join(_OPTIONS)}")
        if not _OPTIONS[name].accepts(value):
            raise EvaluationError(f"Solve's option {name} must be {_OPTIONS[name]}, not {described(value)}")
    stated: Record = {name: options[name] for name in ("real", "isolated") if name in options}
    for name in ("nonzero", "positive", "nonnegative"):
        stated[name] = [_in_unknowns(f, ring) for f in _listed(options.get(name, []))]
    if "embedding" in options:
        stated["embedding"] = list(map(_complex, _listed(options["embedding"])))
    return problem_of(ideal, **stated)


def _in_unknowns(f: Operand, ring: PolynomialRing) -> RingElement:
    if not isinstance(f, RingElement) or ring.receives(f.ring):
        return ring(f)
    for k in polynomials.used_positions(f):
        if (symbol := f.ring.ambient_symbols[k]) not in ring.ambient_symbols:
            raise EvaluationError(f"a condition has {symbol}, which is not among the system's unknowns")
    return polynomials.moved_by_name(f, ring)


def _complex(value: Value) -> Complex:
    parts = _listed(value)
    if len(parts) not in (1, 2):
        raise EvaluationError("each value in an embedding must be a number, or a list [re, im]")
    return fmpq(parts[0]), fmpq(parts[1] if len(parts) == 2 else 0)


@builtin(
    f"Solve(I: {_SYSTEM}, opt digits: INT) -> LIST of RECORD",
    f"Solve(I: {_SYSTEM}, options: RECORD) -> LIST of RECORD",
    example="Use QQ[x,y];  Solve([x^3 - x^2, y^2 + 4*x - 2], 4);",
    output="""
        x    y          multiplicity   real
        0   -1.4142     2              yes
        0    1.4142     2              yes
        1   -1.4142*i   1              no
        1    1.4142*i   1              no
    """,
    words="solve equations, real solutions, positive solutions; SymPy: solve, nonlinsolve",
)
def solve(session: Session, system: System, options: int | Record = _DIGITS) -> Table:
    """Every solution once, for all the indeterminates of the ring, in a list that prints as a table. Over QQ
    these are the complex solutions, the real ones first. Each is a record with `multiplicity`, `IsReal` and
    the lists `re`, `im` and `radius`: coordinate k is within radius[k] of re[k] + im[k]*i. The radius is 0
    for a rational coordinate, and else at most 10^(-digits); digits is 10 by default. Over a finite field
    they are the solutions in that field, as records with `point` and `multiplicity`. With parameters they
    are the generic solutions, a record for each component: `point` holds formulas, in a root of `MinPoly`
    unless they are rational. They solve the equations where neither a denominator in them nor
    GenericCondition(I) vanishes. A single polynomial is solved for the indeterminates in it.

    The options are `digits`; `real := true`; `nonzero`, `positive` and `nonnegative`, each a polynomial or a
    list of them, decided exactly; and, over a number field, `embedding`: a list with the rough value of each
    generator, as a number or [re, im]. So `Solve(I, record[real := true, positive := [x, 1 - y]])` gives the
    real solutions with x > 0 and y < 1. `isolated := true` leaves out the curves and surfaces of solutions.

    With parameters, `conditions := true` says for which of their values the list is right, under all the
    options: those where nothing in the records' `nonzero` vanishes. GenericCondition of the list gives the
    same, even if it is empty. `real`, `positive`, `nonnegative` and `isolated` imply it, and each record
    lists under the first three names the values that must be so at a root of its `MinPoly`."""
    from minlang.algebra.solving import solutions, table
    from minlang.engine import Point

    options = options if isinstance(options, dict) else {"digits": options}
    problem = _problem(_ideal(session, system), options)
    ring, digits = problem.ring, options.get("digits", _DIGITS)
    found = solutions.solve(problem, digits, conditions=options.get("conditions", False))
    nonzero = found.nonzero and [polynomials.moved_by_name(g, ring.base) for g in found.nonzero]
    records = [_complex_record(p) if isinstance(p, Point) else _field_record(p, nonzero) for p in found.rows]
    shown = Table(records, table.of_solutions(list(map(str, ring.symbols)), found))
    if nonzero is not None:
        shown.condition = ring.base, nonzero
    return shown


@builtin(
    f"RUR(I: {_SYSTEM}) -> "
    "record[LinearForm: RINGELEM, MinPoly: RINGELEM, denominator: RINGELEM, numerators: LIST of RINGELEM]",
    example="Use QQ[x,y];  RUR(ideal(x^2 - 2, x*y - 1));",
    output="record[LinearForm := y, MinPoly := 2*z^2 - 1, denominator := 4*z, numerators := [4, 2]]",
    words="rational univariate representation, shape lemma",
)
def rur(session: Session, system: System) -> Record:
    """A rational univariate representation of a zero-dimensional system over QQ, ZZ/(p) or a field with
    parameters, in the z of a ring of its own. Each root of the square-free MinPoly gives one solution:
    coordinate k is numerators[k] divided by denominator, the derivative of MinPoly. LinearForm takes the
    value z at that solution."""
    from minlang.algebra.solving.representations import univariate_representation

    form, m, numerators = univariate_representation(_ideal(session, system))
    slope = polynomials.derivative(m, 0)
    return {"LinearForm": form, "MinPoly": m, "denominator": slope, "numerators": numerators}
