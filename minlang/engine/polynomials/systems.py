"""Lists of polynomials in the engine's own form: one shape, and values that vary with the prime."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise

from minlang.engine.polynomials.flat import Poly, Scalar, flat_ring
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.monomials import Monomials, monomials_for
from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.engine.polynomials.residues import Integers, as_bytes, residues, words

Terms = dict[int, Scalar]  # monomial -> integer coefficient


@dataclass(frozen=True)
class Shape:
    """Polynomial k has the terms from starts[k] to starts[k + 1], in decreasing order.

    A term's column is the position of its monomial in `support`.
    """

    monomials: Monomials
    support: Sequence[int]
    starts: Sequence[int]
    columns: Sequence[int]

    @cached_property
    def leads(self) -> list[int]:
        return [self.support[self.columns[start]] for start in self.starts[:-1]]

    @cached_property
    def exponents(self) -> list[Exponents]:
        return list(map(self.monomials.unpack, self.support))

    @cached_property
    def as_bytes(self) -> tuple[bytes, bytes, bytes]:
        """The exponents, starts and columns, for the kernel."""
        return as_bytes(chain.from_iterable(self.exponents)), as_bytes(self.starts), as_bytes(self.columns)


class System:
    """Non-zero polynomials, each known up to a scalar. Over QQ the values are integers."""

    def __init__(self, characteristic: int, shape: Shape, values: Sequence[Scalar]) -> None:
        self.characteristic = characteristic
        self.shape = shape
        self.values = values
        self.monomials = shape.monomials
        self.order = shape.monomials.order

    @staticmethod
    def from_rows(characteristic: int, monomials: Monomials, rows: Iterable[Terms]) -> System:
        numbers: dict[int, int] = {}
        starts, columns, values = words([0]), words([]), []
        for row in filter(None, rows):
            ordered = sorted(row, reverse=True)
            columns.extend([numbers.setdefault(monomial, len(numbers)) for monomial in ordered])
            values += [row[monomial] for monomial in ordered]
            starts.append(len(columns))
        shape = Shape(monomials, list(numbers), starts, columns)
        return System(characteristic, shape, residues(characteristic, values) if characteristic else values)

    @staticmethod
    def from_polynomials(characteristic: int, order: TermOrder, polynomials: Iterable[Poly]) -> System:
        monomials = monomials_for(order)
        rows = (integer_terms(characteristic, monomials, f)[0] for f in polynomials)
        return System.from_rows(characteristic, monomials, rows)

    def __len__(self) -> int:
        return len(self.shape.starts) - 1

    def row(self, index: int) -> Terms:
        """The non-zero terms of one polynomial, in decreasing order."""
        start, stop = self.shape.starts[index : index + 2]
        support = self.shape.support
        terms = zip(self.shape.columns[start:stop], self.values[start:stop], strict=True)
        return {support[column]: value for column, value in terms if value}

    def rows(self) -> list[Terms]:
        return [self.row(index) for index in range(len(self))]

    def polynomials(self) -> list[Poly]:
        """Each made monic."""
        ring, exponents = flat_ring(self.characteristic, self.order.nvars), self.shape.exponents
        result = []
        for start, stop in pairwise(self.shape.starts):
            keys = [exponents[column] for column in self.shape.columns[start:stop]]
            f = ring.from_terms(dict(zip(keys, self.values[start:stop], strict=True)))
            result.append(f if self.values[start] == 1 else f / self.values[start])
        return result

    @cached_property
    def integers(self) -> Integers:
        return Integers(self.values)

    def modulo(self, p: int) -> System:
        return self if self.characteristic else System(p, self.shape, self.integers.modulo(p))

    def keeps_leads(self) -> bool:
        return all(map(self.values.__getitem__, self.shape.starts[:-1]))

    def monic_values(self) -> list[int]:
        """Modulo a prime that keeps the leading terms."""
        p, values = self.characteristic, list[int]()
        for start, stop in pairwise(self.shape.starts):
            inverse = pow(self.values[start], -1, p)
            values += [value * inverse % p for value in self.values[start:stop]]
        return values

    def reordered(self, order: TermOrder) -> System:
        return self if order == self.order else self._moved(order, self.shape.exponents)

    def homogenised(self, order: TermOrder) -> System:
        """With one more indeterminate, for `order.homogenised()`."""
        target = monomials_for(order.homogenised())
        known = zip(self.shape.support, self.shape.exponents, strict=True)
        moved = {m: (target.pack((*exponents, 0)), sum(exponents)) for m, exponents in known}
        rows, h = [], target.units[-1]
        for row in self.rows():
            top = max(moved[m][1] for m in row)
            rows.append({moved[m][0] + (top - moved[m][1]) * h: c for m, c in row.items()})
        return System.from_rows(self.characteristic, target, rows)

    def dehomogenised(self, order: TermOrder) -> System:
        """Undoes `homogenised(order)`."""
        return self._moved(order, [exponents[:-1] for exponents in self.shape.exponents])

    def _moved(self, order: TermOrder, exponents: Sequence[Exponents]) -> System:
        target = monomials_for(order)
        moved = dict(zip(self.shape.support, map(target.pack, exponents), strict=True))
        rows = ({moved[m]: c for m, c in row.items()} for row in self.rows())
        return System.from_rows(self.characteristic, target, rows)


def integer_terms(characteristic: int, monomials: Monomials, f: Poly) -> tuple[Terms, Scalar]:
    """The terms of f times their common denominator, and that denominator."""
    keys = [monomials.pack(list(map(int, exponents))) for exponents in f.monoms()]
    if characteristic:
        return dict(zip(keys, map(int, f.coeffs()), strict=True)), 1
    numerators, denominator = cleared(f.coeffs())
    return dict(zip(keys, numerators, strict=True)), denominator


def polynomial(characteristic: int, monomials: Monomials, terms: Terms, denominator: Scalar = 1) -> Poly:
    f = flat_ring(characteristic, monomials.nvars).from_terms(
        {monomials.unpack(m): c for m, c in terms.items()}
    )
    return f if denominator == 1 else f / denominator
