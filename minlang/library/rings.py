"""Built-ins that make rings and their elements, and ask about them."""

from __future__ import annotations

from minlang.algebra import rings
from minlang.algebra.ideals import Ideal, division
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import QQ, ZZ, PolynomialRing, PrimeField, QuotientRing, Ring, RingElement, Symbol
from minlang.algebra.rings.element import Operand
from minlang.engine import matrix_order
from minlang.library.ring_arguments import converted, elements_of, index_within, integer_rows, polynomial_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Value

builtin = Topic("rings").builtin

_SYMBOL = "record[head: STRING, indices: LIST of INT]"


@builtin("QQ -> RING", example="CoeffRing(CurrentRing) = QQ;", output="true")
def rationals() -> Ring:
    """The field of rational numbers."""
    return QQ


@builtin("ZZ -> RING", example="ZZ/(7);", output="ZZ/(7)")
def integers() -> Ring:
    """The ring of integers. For a prime p, ZZ/(p) is the field of p elements."""
    return ZZ


@builtin(
    "CurrentRing -> RING",
    example="Use ZZ/(7)[a,b], Lex;  CurrentRing;",
    output="ZZ/(7)[a,b], Lex",
    words="Singular: basering",
)
def current_ring(session: Session) -> Value:
    """The ring that the last `Use` named."""
    return session.ring


def _symbols(names: str | list[str | Record]) -> list[Symbol]:
    if isinstance(names, str):
        return rings.parse_symbols(names)
    symbols = []
    for name in names:
        if isinstance(name, str):
            symbols += rings.parse_symbols(name)
        else:
            symbols += rings.symbol_range(_head(name["head"]), [(i, i) for i in name["indices"]])
    return symbols


def _head(text: str) -> str:
    if rings.parse_symbols(text) != [Symbol(text)]:
        raise EvaluationError(f'expected a single name without indices, such as "x", not "{text}"')
    return text


@builtin(
    f"NewPolyRing(K: RING, names: STRING | LIST of (STRING | {_SYMBOL}),"
    " opt order: MAT, opt gradings: INT) -> RING",
    example='P := NewPolyRing(QQ, "u,v", LexMat(2), 0);  Use P;  v^5 + u;',
    output="u + v^5",
)
def new_polynomial_ring(
    base: Ring, names: str | list[str | Record], order: Matrix | None = None, gradings: int = 0
) -> Ring:
    """The polynomial ring over K in the indeterminates named, ordered by DegRevLex or by a matrix. The first
    `gradings` rows of the matrix are the degrees that IsHomog, homog and LF use."""
    symbols = _symbols(names)
    if order is None:
        return PolynomialRing(base, symbols)
    rows = integer_rows(order)
    if not 0 <= gradings <= len(rows):
        raise EvaluationError(f"the number of gradings must lie between 0 and {len(rows)}")
    term_order = matrix_order(rows)
    grading = tuple(map(tuple, rows[:gradings]))
    if grading != term_order.matrix[:gradings]:
        raise EvaluationError("the rows of a grading must be linearly independent")
    return PolynomialRing(base, symbols, term_order, grading=grading)


@builtin(
    "NewQuotientRing(R: RING, I: IDEAL | STRING) -> RING",
    example='Use P ::= QQ[i];  C := NewQuotientRing(P, "i^2 + 1");  Use C;  1/(1 + i);',
    output="-(1/2)*i + 1/2",
)
def new_quotient_ring(ring: Ring, ideal: Ideal | str) -> Ring:
    """The ring R/I. A string lists the generators of I. If I is maximal, it is a field, and can be the
    coefficients of a polynomial ring."""
    return ring / (Ideal(ring, elements_of(ring, ideal)) if isinstance(ideal, str) else ideal)


@builtin("NewZZmod(p: INT) -> RING", example="RingElem(NewZZmod(7), 1/2);", output="-3")
def new_prime_field(p: int) -> Ring:
    """The field ZZ/(p), for a prime p of any size."""
    return rings.prime_field(p)


@builtin(
    "GF(q: INT, opt generator: STRING) -> RING",
    example='K := GF(4, "w");  Use K[x];  factor(x^2 + x + 1).factors;',
    output="[x + w, x + w + 1]",
    words="finite field, Galois field",
)
def galois_field(size: int, generator: str = "a") -> Ring:
    """The field of q elements, for a prime power q. Unless q is a prime it has a generator, named `a` if no
    other name is given."""
    return rings.galois_field(size, Symbol(_head(generator)))


@builtin(
    f"SymbolRange(name: STRING, low: INT, high: INT) -> LIST of {_SYMBOL}",
    f"SymbolRange(name: STRING, low: LIST of INT, high: LIST of INT) -> LIST of {_SYMBOL}",
    example='NewPolyRing(QQ, SymbolRange("u", 1, 3));',
    output="QQ[u[1..3]]",
)
def symbol_range(name: str, low: Value, high: Value) -> list[Record]:
    """The names of indexed indeterminates, for NewPolyRing. Lists give several indices."""
    lows, highs = (low, high) if isinstance(low, list) else ([low], [high])
    if len(lows) != len(highs):
        raise EvaluationError("the two lists of indices must have the same length")
    symbols = rings.symbol_range(_head(name), list(zip(lows, highs, strict=True)))
    return [{"head": head, "indices": list(indices)} for head, indices in symbols]


@builtin(
    "RingOf(X: RINGELEM | IDEAL | MAT) -> RING",
    example="RingOf(x);",
    output="QQ[x,y,z]",
    words="Macaulay2: ring",
)
def ring_of(value: RingElement | Ideal | Matrix) -> Ring:
    """The ring that an element, an ideal or the entries of a matrix belong to."""
    return value.ring


@builtin(
    "CoeffRing(P: RING) -> RING",
    example="Use P ::= ZZ/(5)[x];  CoeffRing(P);",
    output="ZZ/(5)",
    words="Macaulay2: coefficientRing",
)
def coefficient_ring(ring: Ring) -> Ring:
    """The ring of coefficients of a polynomial ring."""
    return polynomial_ring(ring).base


@builtin("BaseRing(R: RING) -> RING", example="BaseRing(CurrentRing/ideal(x));", output="QQ[x,y,z]")
def base_ring(ring: Ring) -> Ring:
    """The ring that R was made from: P for P/I and for its field of fractions, K for K[x], and ZZ for QQ and
    ZZ/(p)."""
    if ring is ZZ:
        raise EvaluationError("ZZ is not made from another ring")
    return ring.base or ZZ


@builtin("DefiningIdeal(R: RING) -> IDEAL", example="DefiningIdeal(GF(4));", output="ideal(a^2 + a + 1)")
def defining_ideal(ring: Ring) -> Ideal:
    """The ideal I of a quotient ring P/I."""
    if isinstance(ring, PrimeField):
        return Ideal(ZZ, [ring.characteristic])
    if not isinstance(ring, QuotientRing):
        raise EvaluationError(f"{ring} is not a quotient ring")
    return Ideal.defining(ring)


@builtin(
    "characteristic(R: RING) -> INT",
    example="characteristic(GF(9));",
    output="3",
    words="Singular: char; Macaulay2: char",
)
def characteristic(ring: Ring) -> int:
    """The prime p with p = 0 in R, or 0 if there is none."""
    return ring.characteristic


def _own_generators(ring: Ring) -> range:
    """The positions of the indeterminates of P, for P and for P/I."""
    return range(polynomial_ring(ring.cover).nvars)


@builtin(
    "indet(P: RING, n: INT) -> RINGELEM", example="indet(CurrentRing, 2);", output="y", words="Singular: var"
)
def indeterminate(ring: Ring, index: int) -> RingElement:
    """The n-th indeterminate of a polynomial ring, or its class in a quotient of one."""
    return ring.generator(index_within(index, len(_own_generators(ring)), "indeterminate"))


@builtin(
    "indets(P: RING, opt name: STRING) -> LIST of RINGELEM",
    example='Use P ::= QQ[t, a[1..2]];  indets(P);  indets(P, "a");',
    output="[t, a[1], a[2]]\n[a[1], a[2]]",
    words="variables, unknowns; Macaulay2: vars",
)
def indeterminates(ring: Ring, name: str | None = None) -> list[RingElement]:
    """The indeterminates of a polynomial ring, or only those with this name."""
    return [ring.generator(i) for i in _own_generators(ring) if name in (None, ring.ambient_symbols[i].head)]


@builtin("NumIndets(P: RING) -> INT", example="NumIndets(CurrentRing);", output="3", words="Singular: nvars")
def count_indeterminates(ring: Ring) -> int:
    """The number of indeterminates of a polynomial ring, without the generators of its coefficients."""
    return len(_own_generators(ring))


@builtin("one(R: RING) -> RINGELEM", example="type(one(QQ));", output="RINGELEM")
def one(ring: Ring) -> RingElement:
    """The element 1 of R."""
    return ring.one


@builtin("zero(R: RING) -> RINGELEM", example="zero(CurrentRing) = x - x;", output="true")
def zero(ring: Ring) -> RingElement:
    """The element 0 of R."""
    return ring.zero


@builtin(
    "RingElem(R: RING, value: STRING | RAT | RINGELEM | LIST of (STRING | INT)) -> RINGELEM",
    example='S ::= ZZ/(5)[t];  RingElem(S, "(t + 1)^5");',
    output="t^5 + 1",
)
def ring_element(ring: Ring, value: Value) -> Value:
    """The element of R that a string spells, or the image of a number or of an element of a ring that R is
    made from. A list such as ["x", 1, 2] names the indeterminate x[1,2]."""
    from minlang.runtime.evaluator.reading import read_element

    if isinstance(value, list):
        if not value or not isinstance(value[0], str) or any(isinstance(index, str) for index in value[1:]):
            raise EvaluationError('expected a name and its indices, such as ["x", 1, 2]')
        value = str(_symbols([{"head": value[0], "indices": value[1:]}])[0])
    return read_element(ring, value) if isinstance(value, str) else converted(ring, value)


@builtin(
    "RingElems(R: RING, text: STRING) -> LIST of RINGELEM",
    example='RingElems(CurrentRing, "x + 1, y^2");',
    output="[x + 1, y^2]",
)
def ring_elements(ring: Ring, text: str) -> list[Value]:
    """The elements of R that a string spells, separated by commas."""
    return list(elements_of(ring, text))


@builtin(
    "CanonicalRepr(a: RINGELEM) -> RINGELEM",
    example="A := CurrentRing/ideal(x^2 - 2);  CanonicalRepr(RingElem(A, x^3)) = 2*x;",
    output="true",
)
def canonical_representative(a: RingElement) -> RingElement:
    """The normal form in P of an element of P/I."""
    if isinstance(a.ring, PrimeField):
        return ZZ(a.as_rational())
    return RingElement(defining_ideal(a.ring).ring, a.poly)


@builtin("IsField(R: RING) -> BOOL", example="Use P ::= QQ[a];  IsField(P/ideal(a^2 - 2));", output="true")
def is_field(ring: Ring) -> bool:
    """Whether R is a field. For P/I this is IsMaximal(I)."""
    return ring.is_field()


@builtin("IsFiniteField(R: RING) -> BOOL", example="IsFiniteField(GF(8));", output="true")
def is_finite_field(ring: Ring) -> bool:
    """Whether R is a field with finitely many elements."""
    return ring.ambient.has_finite_scalars and ring.is_field()


@builtin("IsPolyRing(R: RING) -> BOOL", example="IsPolyRing(CurrentRing);", output="true")
def is_polynomial_ring(ring: Ring) -> bool:
    """Whether R is a polynomial ring."""
    return isinstance(ring, PolynomialRing)


@builtin("IsQQ(R: RING) -> BOOL", example="IsQQ(CoeffRing(CurrentRing));", output="true")
def is_rationals(ring: Ring) -> bool:
    """Whether R is QQ."""
    return ring is QQ


@builtin("IsInvertible(a: RINGELEM | RAT) -> BOOL", example="IsInvertible(x);", output="false")
def is_invertible(a: Operand) -> bool:
    """Whether a has an inverse in its ring."""
    return division.is_invertible(a if isinstance(a, RingElement) else QQ(a))


@builtin(
    "IsZeroDivisor(a: RINGELEM | RAT) -> BOOL",
    example="A := CurrentRing/ideal(x*y);  IsZeroDivisor(RingElem(A, x));",
    output="true",
)
def is_zero_divisor(a: Operand) -> bool:
    """Whether a*b = 0 for some non-zero b of its ring."""
    return a.ring.is_zero_divisor(a.poly) if isinstance(a, RingElement) else not a
