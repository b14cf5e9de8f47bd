"""Lists of polynomials in the engine's own form: one shape, and values that vary with the prime."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, compress, pairwise
from operator import itemgetter, mul
from struct import Struct, iter_unpack

from minlang.caching import cached_property
from minlang.engine import kernel
from minlang.engine.polynomials.integers import Integer, cleared
from minlang.engine.polynomials.monomials import Monomials, monomials_for
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex
from minlang.engine.polynomials.residues import Integers, as_bytes, residues, words
from minlang.engine.polynomials.rings import ambient_ring
from minlang.engine.polynomials.types import Poly

Terms = dict[int, Integer]  # monomial -> integer coefficient

_DEGREES = 2**15  # of the kernel


class Shape:
    """Polynomial k has the terms from starts[k] to starts[k + 1], in decreasing order.

    A term's column is the position of its monomial in `support`.
    """

    def __init__(
        self,
        monomials: Monomials,
        support: Sequence[int] | None,
        starts: Sequence[int],
        columns: Sequence[int],
    ) -> None:
        self.monomials, self.starts, self.columns = monomials, starts, columns
        if support is not None:
            self.support = support

    @staticmethod
    def packed(
        monomials: Monomials, table: array[int], starts: Sequence[int], columns: Sequence[int]
    ) -> Shape:
        """From the kernel's table of exponents, which is unpacked only if Python comes to need it."""
        shape = Shape(monomials, None, starts, columns)
        shape.table = table
        return shape

    @cached_property
    def support(self) -> Sequence[int]:
        return [sum(map(mul, exponents, self.monomials.units)) for exponents in self.exponents]

    @cached_property
    def table(self) -> array[int]:
        """The exponents of the support, end to end."""
        return words(chain.from_iterable(self.exponents))

    @cached_property
    def exponents(self) -> list[Exponents]:
        if "support" in vars(self):
            return list(map(self.monomials.unpack, self.support))
        return list(iter_unpack(f"{self.monomials.nvars}I", self.table))

    @cached_property
    def leading_exponents(self) -> list[Exponents]:
        n, columns = self.monomials.nvars, map(self.columns.__getitem__, self.starts[:-1])
        if "support" in vars(self):
            return [self.monomials.unpack(self.support[column]) for column in columns]
        read, table = Struct(f"{n}I").unpack_from, self.table
        return [read(table, 4 * n * column) for column in columns]

    def packed_leads(self) -> bytes | None:
        """The leading exponents end to end, cut from the kernel's table. None if Python has the support."""
        if "support" in vars(self):
            return None
        n, table = self.monomials.nvars, self.table
        return b"".join([table[n * k : n * k + n] for k in map(self.columns.__getitem__, self.starts[:-1])])

    @cached_property
    def leads(self) -> list[int]:
        if "support" in vars(self):
            return [self.support[self.columns[start]] for start in self.starts[:-1]]
        return list(map(self.monomials.pack, self.leading_exponents))

    @cached_property
    def as_bytes(self) -> tuple[bytes, bytes, bytes]:
        """The exponents, starts and columns, for the kernel."""
        return as_bytes(self.table), as_bytes(self.starts), as_bytes(self.columns)

    def on_support(self, starts: Sequence[int], columns: Sequence[int]) -> Shape:
        shape = Shape(self.monomials, None, starts, columns)
        vars(shape).update({k: vars(self)[k] for k in ("support", "table", "exponents") if k in vars(self)})
        return shape

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Shape):
            return NotImplemented
        if self.monomials.order != other.monomials.order:
            return False
        return self.as_bytes == other.as_bytes or self._terms() == other._terms()

    def _terms(self) -> tuple[list[int], list[Exponents]]:
        return list(self.starts), list(map(self.exponents.__getitem__, self.columns))


class System:
    """Non-zero polynomials, each known up to a scalar. Over QQ the values are integers."""

    def __init__(self, characteristic: int, shape: Shape, values: Sequence[Integer]) -> None:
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
        p, given = characteristic, list(filter(None, polynomials))
        if not kernel.enabled or not order.nvars or max([0, *[f.total_degree() for f in given]]) >= _DEGREES:
            monomials = monomials_for(order)
            return System.from_rows(p, monomials, (integer_terms(p, monomials, f)[0] for f in given))
        table = words(chain.from_iterable(chain.from_iterable(f.monoms() for f in given)))
        starts = words(accumulate(map(len, given), initial=0))
        shape = Shape.packed(monomials_for(degrevlex(order.nvars)), table, starts, words(range(starts[-1])))
        rows = [map(int, f.coeffs()) if p else cleared(f.coeffs())[0] for f in given]
        return System(p, shape, list(chain.from_iterable(rows)))._placed_by_kernel(order, range(order.nvars))

    @staticmethod
    def of_monomials(order: TermOrder, terms: Iterable[Exponents], characteristic: int = 0) -> System:
        monomials = monomials_for(order)
        return System.from_rows(characteristic, monomials, ({monomials.pack(t): 1} for t in terms))

    @property
    def lengths(self) -> list[int]:
        return [stop - start for start, stop in pairwise(self.shape.starts)]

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

    def terms(self, index: int) -> Iterator[tuple[Exponents, Integer]]:
        start, stop = self.shape.starts[index : index + 2]
        keys = map(self.shape.exponents.__getitem__, self.shape.columns[start:stop])
        return zip(keys, self.values[start:stop], strict=True)

    def polynomial(self, index: int) -> Poly:
        """Made monic."""
        ring = ambient_ring(self.characteristic, self.order.nvars)
        return ring.monic(dict(self.terms(index)), self.values[self.shape.starts[index]])

    def polynomials(self) -> list[Poly]:
        return list(map(self.polynomial, range(len(self))))

    def selected(self, indices: Iterable[int]) -> System:
        """Those polynomials, on the same support."""
        given, columns, values = self.shape, words([]), self.values[:0]
        starts, bounds = [0], given.starts
        for index in indices:
            span = slice(bounds[index], bounds[index + 1])
            columns.extend(given.columns[span])
            values += self.values[span]  # type: ignore[operator]
            starts.append(len(columns))
        return System(self.characteristic, given.on_support(words(starts), columns), values)

    def followed_by(self, tails: System) -> System:
        """Each polynomial plus its tail, whose terms must all be smaller."""
        both = (self + tails).selected(chain.from_iterable(enumerate(range(len(self), 2 * len(self)))))
        shape = both.shape.on_support(both.shape.starts[::2], both.shape.columns)
        return System(self.characteristic, shape, both.values)

    def with_leads(self, wanted: Callable[[Exponents], bool]) -> System:
        return self.selected(k for k, lead in enumerate(self.shape.leading_exponents) if wanted(lead))

    def __add__(self, other: System) -> System:
        """The polynomials of both. A monomial may then stand twice in the support."""
        p, other = self.characteristic, other.reordered(self.order)
        if not self.order.nvars:
            return System.from_rows(p, self.monomials, self.rows() + other.rows())
        first, second, values = self.shape, other.shape, [*self.values, *other.values]
        offset = len(first.table) // self.order.nvars
        starts = words(first.starts) + words(map(len(self.values).__add__, second.starts[1:]))
        columns = words(first.columns) + words(map(offset.__add__, second.columns))
        shape = Shape.packed(self.monomials, first.table + second.table, starts, columns)
        return System(p, shape, residues(p, values) if p else values)

    @cached_property
    def integers(self) -> Integers:
        return Integers(self.values)

    def modulo(self, p: int) -> System:
        return self if self.characteristic else System(p, self.shape, self.integers.modulo(p))

    def keeps_leads(self) -> bool:
        return all(map(self.values.__getitem__, self.shape.starts[:-1]))

    def is_homogeneous(self) -> bool:
        """For an ordering that compares degrees first."""
        shape, n = self.shape, self.order.nvars
        lasts = (n * shape.columns[stop - 1] for stop in shape.starts[1:])
        pairs = zip(shape.leading_exponents, lasts, strict=True)
        return all(sum(lead) == sum(shape.table[last : last + n]) for lead, last in pairs)

    def monic_values(self) -> list[int]:
        """Modulo a prime that keeps the leading terms."""
        p, values = self.characteristic, list[int]()
        for start, stop in pairwise(self.shape.starts):
            inverse = pow(self.values[start], -1, p)
            values += [value * inverse % p for value in self.values[start:stop]]
        return values

    def reordered(self, order: TermOrder) -> System:
        return self if order is self.order or order == self.order else self.placed(order, range(order.nvars))

    def homogenised(self, order: TermOrder) -> System:
        """With one more indeterminate, for `order.homogenised()`."""
        return self.placed(order.homogenised(), [*range(order.nvars), None], filler=order.nvars)

    def dehomogenised(self, order: TermOrder) -> System:
        """Undoes `homogenised(order)`."""
        return self.placed(order, range(order.nvars))

    def placed(
        self,
        order: TermOrder,
        sources: Sequence[int | None],
        times: int | None = None,
        filler: int | None = None,
    ) -> System:
        """In a ring whose indeterminate i is this one's sources[i], or is new. No terms may then coincide.

        Each is multiplied by the new indeterminate `times`, and filled up with the new `filler` to the degree
        that it has there.
        """
        if kernel.enabled and order.nvars and self.order.nvars:
            with suppress(OverflowError):
                return self._without_zeros()._placed_by_kernel(order, sources, times, filler)
        target, exponents = monomials_for(order), self.shape.exponents
        units, factor = [0] * self.order.nvars, 0 if times is None else target.units[times]
        for source, unit in zip(sources, target.units, strict=True):
            if source is not None:
                units[source] = unit
        keys = {k: sum(map(mul, exponents[k], units), factor) for k in set(self.shape.columns)}
        rows = []
        for terms in self._terms():
            if filler is not None:
                degrees = [sum(compress(exponents[column], units)) for column, _ in terms]
                target.check([top := max(degrees)])
                fills = ((top - degree) * target.units[filler] for degree in degrees)
                rows.append({keys[k] + fill: c for (k, c), fill in zip(terms, fills, strict=True)})
            else:
                rows.append({keys[column]: c for column, c in terms})
        return System.from_rows(self.characteristic, target, rows)

    def _without_zeros(self) -> System:
        return (
            self if all(self.values) else System.from_rows(self.characteristic, self.monomials, self.rows())
        )

    def _placed_by_kernel(
        self,
        order: TermOrder,
        sources: Sequence[int | None],
        times: int | None = None,
        filler: int | None = None,
    ) -> System:
        shape, n = self.shape, self.order.nvars
        places = as_bytes(
            [n + (i == times) if source is None else source for i, source in enumerate(sources)]
        )
        table, starts, columns = shape.as_bytes
        arguments = places, order.packed_weights, n, table, starts, columns, -1 if filler is None else filler
        table, columns, origins = kernel.native.sort_terms(*arguments)
        p, values = self.characteristic, map(self.values.__getitem__, words(origins))
        moved = Shape.packed(monomials_for(order), words(table), shape.starts, words(columns))
        return System(p, moved, residues(p, values) if p else list(values))

    def _terms(self) -> Iterator[list[tuple[int, Integer]]]:
        """For each polynomial that is not zero, its columns and values."""
        for start, stop in pairwise(self.shape.starts):
            pairs = zip(self.shape.columns[start:stop], self.values[start:stop], strict=True)
            if terms := list(filter(itemgetter(1), pairs)):
                yield terms


def integer_terms(characteristic: int, monomials: Monomials, f: Poly) -> tuple[Terms, Integer]:
    """The terms of f times their common denominator, and that denominator."""
    monomials.check(f.degrees())
    keys = [sum(map(mul, map(int, exponents), monomials.units)) for exponents in f.monoms()]
    if characteristic:
        return dict(zip(keys, map(int, f.coeffs()), strict=True)), 1
    numerators, denominator = cleared(f.coeffs())
    return dict(zip(keys, numerators, strict=True)), denominator


def polynomial(characteristic: int, monomials: Monomials, terms: Terms, denominator: Integer = 1) -> Poly:
    f = ambient_ring(characteristic, monomials.nvars).from_terms(
        {monomials.unpack(m): c for m, c in terms.items()}
    )
    return f if denominator == 1 else f / denominator
