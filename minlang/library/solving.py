"""Built-ins that solve zero-dimensional systems."""

from __future__ import annotations

from typing import TYPE_CHECKING

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import Record, Table, Value, simplest

if TYPE_CHECKING:
    from minlang.algebra.solving.solutions import FieldPoint
    from minlang.engine.roots.balls import Point

builtin = Topic("solving").builtin

System = Ideal | list[Operand]

_SYSTEM = "IDEAL | LIST of (RINGELEM | RAT)"
_APPROXIMATE_DIGITS = 30


def _ideal(session: Session, system: System) -> Ideal:
    return system if isinstance(system, Ideal) else Ideal(ring_among(system, session.ring), system)


def _in_own_indeterminates(session: Session, system: System) -> tuple[Ideal, list[RingElement]]:
    """A list is solved for the indeterminates that appear in it, and an ideal for all."""
    ideal = _ideal(session, system).lifted()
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
    """The solutions whose coordinates lie in the field of coefficients, for a system with finitely many. A
    list is solved for the indeterminates that appear in it, and `indets` names them."""
    from minlang.algebra.solving.solutions import field_points

    ideal, indeterminates = _in_own_indeterminates(session, system)
    return {"AffinePts": list(map(_coordinates, field_points(ideal))), "indets": indeterminates}


@builtin(
    f"ApproxSolve(L: {_SYSTEM}) -> record[AffinePts: LIST of LIST of RAT, indets: LIST of RINGELEM]",
    example="[[DecimalStr(c) | c in point] | point in ApproxSolve([x^2 - 2, y - x^2]).AffinePts];",
    output='[["-1.414", "2.000"], ["1.414", "2.000"]]',
)
def approx_solve(session: Session, system: System) -> Record:
    """The real solutions of a system over QQ with finitely many complex ones. Rational coordinates are
    exact, and the others are right to at least 30 decimals. `indets` is as for RationalSolve."""
    from minlang.algebra.solving.solutions import approximate_points

    ideal, indeterminates = _in_own_indeterminates(session, system)
    points = approximate_points(ideal, _APPROXIMATE_DIGITS, only_real=True)
    return {"AffinePts": [[simplest(z.re) for z in p.coordinates] for p in points], "indets": indeterminates}


def _complex_record(point: Point) -> Record:
    return {
        "re": [simplest(z.re) for z in point.coordinates],
        "im": [simplest(z.im) for z in point.coordinates],
        "radius": [simplest(z.radius) for z in point.coordinates],
        "multiplicity": point.multiplicity,
        "IsReal": point.is_real,
    }


@builtin(
    f"Solve(I: {_SYSTEM}, opt digits: INT) -> LIST of RECORD",
    example="Use QQ[x,y];  Solve([x^3 - x^2, y^2 + 4*x - 2], 4);",
    output="""
        x    y          multiplicity   real
        0   -1.4142     2              yes
        0    1.4142     2              yes
        1   -1.4142*i   1              no
        1    1.4142*i   1              no
    """,
)
def solve(session: Session, system: System, digits: int = 10) -> Table:
    """Every solution once, for all the indeterminates of the ring, in a list that prints as a table. Over QQ
    these are the complex solutions, the real ones first. Each is a record with `multiplicity`, `IsReal` and
    the lists `re`, `im` and `radius`: coordinate k is within radius[k] of re[k] + im[k]*i. The radius is 0
    for a rational coordinate, and else at most 10^(-digits); digits is 10 by default. Over a finite field
    they are the solutions in that field, as records with `point` and `multiplicity`."""
    from minlang.algebra.solving.solutions import solutions
    from minlang.algebra.solving.table import table
    from minlang.engine.roots.balls import Point

    ideal = _ideal(session, system).lifted()
    points = solutions(ideal, digits)
    records = [
        _complex_record(p)
        if isinstance(p, Point)
        else {"point": _coordinates(p), "multiplicity": p.multiplicity}
        for p in points
    ]
    rows = [(p.coordinates, p.multiplicity, p.is_real) for p in points]
    return Table(records, table(list(map(str, ideal.polynomial_ring("solving").symbols)), rows))


@builtin(
    f"RUR(I: {_SYSTEM}) -> "
    "record[LinearForm: RINGELEM, MinPoly: RINGELEM, denominator: RINGELEM, numerators: LIST of RINGELEM]",
    example="Use QQ[x,y];  RUR(ideal(x^2 - 2, x*y - 1));",
    output="record[LinearForm := y, MinPoly := 2*z^2 - 1, denominator := 4*z, numerators := [4, 2]]",
)
def rur(session: Session, system: System) -> Record:
    """A rational univariate representation of a zero-dimensional system over QQ or ZZ/(p), in the z of a
    ring of its own. Each root of the square-free MinPoly gives one solution: coordinate k is numerators[k]
    divided by denominator, the derivative of MinPoly. LinearForm takes the value z at that solution."""
    from minlang.algebra.solving.solutions import univariate_representation

    found = univariate_representation(_ideal(session, system))
    return {
        "LinearForm": found.form,
        "MinPoly": found.polynomial,
        "denominator": found.denominator,
        "numerators": found.numerators,
    }
