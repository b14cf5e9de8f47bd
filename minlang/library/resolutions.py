"""Built-ins for minimal free resolutions and their Betti numbers."""

from __future__ import annotations

from collections import Counter

from minlang.algebra.graded import degrees
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.modules import Module, resolutions
from minlang.algebra.modules.betti import BettiTable, diagram_text
from minlang.algebra.rings import ZZ, Ring
from minlang.library.ring_arguments import integer_rows, polynomial_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Value

builtin = Topic("modules").builtin

_GRADED = "RING | IDEAL | MODULE"
_RESOLVED = f"X: LIST of ({_GRADED}) | {_GRADED}"
_DIAGRAM = "record[Diagram: MAT, FirstShift: INT]"
_IDEAL = "Use P ::= QQ[x,y,z];  I := ideal(x^2, x*y, z^3);  "


@builtin(
    f"res(X: {_GRADED}) -> LIST of ({_GRADED})",
    example="R := res(ideal(x, y, x*z));  R[1];  gens(R[2]);",
    output="ideal(y, x)\n[[x, -y]]",
    words="free resolution; Singular: mres, minres, fres; Macaulay2: resolution, freeResolution",
)
def resolution(value: Value) -> list[Value]:
    """The minimal free resolution of P/I, or of a homogeneous ideal or module, for any positive grading. It
    is a list: P/I if that was given, then the ideal or module by minimal generators, and then the syzygies of
    each item's generators in turn. GensAsRows gives the maps."""
    if isinstance(value, Module):
        return list(resolutions.of_module(value))
    if isinstance(value, Ideal):
        modules = resolutions.of_ideal(value)
        return [
            Ideal(value.ring, (v.components[0] for v in first.generators)) for first in modules[:1]
        ] + modules[1:]
    rest = resolution(degrees.relations(value))
    return [] if rest and rest[0].generators == (1,) else [value, *rest]


def _table(value: Value) -> BettiTable:
    return BettiTable(map(_generator_degrees, value if isinstance(value, list) else resolution(value)))


def _generator_degrees(item: Value) -> Counter[degrees.Degree]:
    if isinstance(item, Ring):
        return Counter([degrees.zero_degree(item)])
    module = Module.of_elements(item.ring, item.generators) if isinstance(item, Ideal) else item
    return Counter(module.degrees)


@builtin(
    f"PrintRes({_RESOLVED})",
    example=_IDEAL + "PrintRes(res(P/I));",
    output="0 --> R[-6] --> R[-3](+)R[-5]^2 --> R[-2]^2(+)R[-3] --> R",
)
def print_resolution(session: Session, value: Value) -> None:
    """Prints the free modules of a resolution, or of res(X)."""
    session.write(_table(value).arrows() + "\n")


@builtin(
    f"BettiNumbers({_RESOLVED}) -> LIST of LIST",
    example="BettiNumbers(res(ideal(x, y)));",
    output="[[[[1], 2]], [[[2], 1]]]",
    words="graded Betti numbers",
)
def betti_numbers(value: Value) -> list[Value]:
    """For each free module of a resolution, or of res(X), the pairs of a degree and the number of generators
    of that degree. As in CoCoA, the ring at the start of the resolution of P/I has the empty list."""
    items = value if isinstance(value, list) else resolution(value)
    return [
        [] if isinstance(item, Ring) else [[list(degree), count] for degree, count in numbers.items()]
        for item, numbers in zip(items, _table(items).numbers, strict=True)
    ]


@builtin(
    f"BettiDiagram({_RESOLVED}) -> {_DIAGRAM}",
    example=_IDEAL + "B := BettiDiagram(I);  GetRows(B.Diagram);  B.FirstShift;",
    output="[[2, 1, 0], [1, 0, 0], [0, 2, 1]]\n2",
)
def betti_diagram(value: Value) -> Record:
    """The numbers that PrintBettiDiagram shows, and the label of their first row."""
    first, rows = _table(value).diagram()
    return {"Diagram": Matrix.from_rows(ZZ, rows), "FirstShift": first}


@builtin(
    f"PrintBettiDiagram({_RESOLVED} | {_DIAGRAM})",
    example="PrintBettiDiagram(CurrentRing/ideal(x^2, y^2));",
    output="""
                0    1    2
        --------------------
          0:    1    -    -
          1:    -    2    -
          2:    -    -    1
        --------------------
        Tot:    1    2    1
    """,
    words="Betti table; Singular: betti; Macaulay2: betti",
)
def print_betti_diagram(session: Session, value: Value) -> None:
    """Prints the Betti table of a resolution, or of res(X). Row r and column i count the generators of degree
    r + i of the i-th free module."""
    record = value if isinstance(value, dict) else betti_diagram(value)
    session.write(diagram_text(record["FirstShift"], integer_rows(record["Diagram"])) + "\n")


@builtin(
    f"BettiMatrix({_RESOLVED}) -> MAT",
    example="GetRows(BettiMatrix(ideal(x, y)));",
    output="[[0, 2], [1, 0]]",
)
def betti_matrix(value: Value) -> Matrix:
    """Row d counts the generators of degree d, from 1 on. The columns are the free modules of a resolution,
    or of res(X), in the order in which PrintRes shows them."""
    return Matrix.from_rows(ZZ, _table(value).matrix())


@builtin(
    f"PrintBettiMatrix({_RESOLVED})",
    example='println "--------";  PrintBettiMatrix(ideal(x, y));',
    output="--------\n   0   2\n   1   0",
)
def print_betti_matrix(session: Session, value: Value) -> None:
    """Prints BettiMatrix(X) in columns."""
    rows = _table(value).matrix()
    width = max([4, *(1 + len(str(n)) for row in rows for n in row)])
    session.write("".join("".join(str(n).rjust(width) for n in row) + "\n" for row in rows))


@builtin(
    f"reg(X: {_GRADED}) -> INT",
    example=_IDEAL + "reg(I);  reg(P/I);",
    output="4\n3",
    words="Castelnuovo-Mumford regularity; Singular: regularity; Macaulay2: regularity",
)
def regularity(value: Value) -> int:
    """The Castelnuovo-Mumford regularity, for the standard grading: the label of the last row of the Betti
    diagram."""
    if polynomial_ring((value if isinstance(value, Ring) else value.ring).cover).grading:
        raise EvaluationError(
            "the regularity needs the standard grading, in which each indeterminate has degree 1"
        )
    return _table(value).regularity()


@builtin(
    "depth(R: RING) -> INT",
    example=_IDEAL + "depth(P/I);",
    output="0",
    words="Cohen-Macaulay, projective dimension",
)
def depth(ring: Ring) -> int:
    """The depth of a graded ring P/I at the ideal of the indeterminates. By Auslander and Buchsbaum, it is
    their number less the length of the resolution."""
    if not (items := resolution(ring)):
        raise EvaluationError("the zero ring has no depth")
    return polynomial_ring(ring.cover).nvars - len(items) + 1
