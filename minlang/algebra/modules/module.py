"""Free modules with shifts, their elements and their submodules."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add, sub

from minlang.algebra.graded import degrees, series
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.dense import Row
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.modules.encoding import Encoding
from minlang.algebra.rings import MixedRingsError, PolynomialRing, Ring, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.caching import cached_property
from minlang.engine import Exponents, TermOrder
from minlang.errors import AlgebraError


class Vector:
    """Immutable. Trusts its arguments; `FreeModule.vector` checks and converts them."""

    __slots__ = ("components", "free")

    def __init__(self, free: FreeModule, components: Row) -> None:
        self.free = free
        self.components = components

    @property
    def ring(self) -> Ring:
        return self.free.ring

    def term_degrees(self) -> set[Degree]:
        pairs = zip(self.free.shifts, self.components, strict=True)
        return {degrees.degree_sum(shift, d) for shift, f in pairs if f for d in degrees.term_degrees(f)}

    def is_homogeneous(self) -> bool:
        return len(self.term_degrees()) < 2

    def leading_term(self) -> Vector:
        """Without its coefficient."""
        if not self:
            raise AlgebraError("the zero vector has no leading term")
        t, _ = polynomials.leading_term(self.free.encoding.polynomial(self.components))
        return self.free.term(*self.free.encoding.place(t))

    def __add__(self, other: Vector) -> Vector:
        self.free.require_alike(other.free)
        return Vector(self.free, tuple(map(add, self.components, other.components)))

    def __sub__(self, other: Vector) -> Vector:
        self.free.require_alike(other.free)
        return Vector(self.free, tuple(map(sub, self.components, other.components)))

    def __neg__(self) -> Vector:
        return self * -1

    def __mul__(self, scalar: Operand) -> Vector:
        return Vector(self.free, tuple(map(self.ring(scalar).__mul__, self.components)))

    def __truediv__(self, scalar: Operand) -> Vector:
        return Vector(self.free, tuple(f / self.ring(scalar) for f in self.components))

    def __bool__(self) -> bool:
        return any(self.components)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Vector):
            return NotImplemented
        return self.ring == other.ring and self.components == other.components

    def __hash__(self) -> int:
        return hash(self.components)

    def __str__(self) -> str:
        return f"[{', '.join(map(str, self.components))}]"

    __repr__ = __str__


class LateVector(Vector):
    """Computed in another form. Converting that often costs more, so it is done on demand."""

    def __init__(self, free: FreeModule, convert: Callable[[], Row]) -> None:
        self.free = free
        self._convert = convert

    @cached_property
    def components(self) -> Row:  # type: ignore[override]
        return self._convert()


class Module:
    """Immutable. A submodule of `free`, by its generators."""

    def __init__(self, free: FreeModule, generators: Iterable[Vector]) -> None:
        self.free = free
        self.generators = tuple(map(free.adopted, generators))

    @staticmethod
    def of_elements(ring: Ring, elements: Iterable[Operand]) -> Module:
        """The ideal that they generate, as a submodule of the ring."""
        free = FreeModule.of_rank(ring, 1)
        return Module(free, (free.vector([f]) for f in elements))

    @property
    def ring(self) -> Ring:
        return self.free.ring

    @cached_property
    def degrees(self) -> list[Degree]:
        """The greatest degree in each generator; zero for a zero."""
        return [max(v.term_degrees(), default=degrees.zero_degree(self.ring)) for v in self.generators]

    def matrix(self) -> Matrix:
        """The generators as rows."""
        return Matrix(self.ring, (v.components for v in self.generators), self.free.rank)

    @cached_property
    def _ideal(self) -> Ideal:
        encoding = self.free.encoding
        return encoding.ideal(encoding.polynomial(v.components) for v in self.generators)

    def _basis(self, order: TermOrder) -> list[Vector]:
        ideal, encoding = self._ideal, self.free.encoding
        pairs = zip(ideal.ambient.leading_exponents(order), ideal.ambient.groebner_basis(order), strict=True)
        wanted = (g for t, g in pairs if encoding.is_vector(t))
        return [Vector(self.free, encoding.row(g)) for g in wanted]

    def groebner_basis(self) -> list[Vector]:
        """The reduced basis, by increasing leading term."""
        return self._basis(self._ideal.ring.ambient_order)

    def cheapest_basis(self) -> list[Vector]:
        """For total degree with the encoding's heights, then reverse Lex, then the earlier component."""
        return self._basis(self.free.encoding.cheapest_order)

    def leading_module(self) -> Module:
        return Module(self.free, (v.leading_term() for v in self.groebner_basis()))

    def _encoded(self, v: Vector) -> RingElement:
        return self.free.encoding.polynomial(self.free.adopted(v).components)

    def normal_form(self, v: Vector) -> Vector:
        return Vector(self.free, self.free.encoding.row(self._ideal.normal_form(self._encoded(v)).poly))

    def __contains__(self, v: Vector) -> bool:
        return self._encoded(v) in self._ideal

    def is_contained_in(self, other: Module) -> bool:
        self.free.require_alike(other.free)
        return all(v in other for v in self.generators)

    def is_zero(self) -> bool:
        return not any(self.generators)

    def has_homogeneous_generators(self) -> bool:
        return all(v.is_homogeneous() for v in self.generators)

    def is_homogeneous(self) -> bool:
        return self.has_homogeneous_generators() or all(v.is_homogeneous() for v in self.cheapest_basis())

    def require_homogeneous(self, purpose: str) -> PolynomialRing:
        ring = degrees.graded_ring(self.ring, purpose)
        if not self.is_homogeneous():
            raise AlgebraError(
                f"{purpose} needs a module that is homogeneous for the shifts of its free module"
            )
        return ring

    def hilbert_series(self) -> series.HilbertSeries:
        ring, encoding = self.require_homogeneous("a Hilbert series"), self.free.encoding
        leads: list[list[Exponents]] = [[] for _ in self.free.shifts]
        for t in filter(encoding.is_vector, self._ideal.ambient.leading_exponents(encoding.cheapest_order)):
            component, exponents = encoding.place(t)
            leads[component].append(exponents)
        return series.of_leading_module(ring, zip(self.free.shifts, leads, strict=True))

    def __add__(self, other: Module) -> Module:
        self.free.require_alike(other.free)
        return Module(self.free, self.generators + other.generators)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        if (self.ring, self.free.rank) != (other.ring, other.free.rank):
            return False
        return self.generators == other.generators or (
            self.is_contained_in(other) and other.is_contained_in(self)
        )

    def __hash__(self) -> int:
        return hash((self.ring, self.free.rank))

    def __str__(self) -> str:
        return f"submodule({self.free}, [{', '.join(map(str, self.generators))}])"

    def __repr__(self) -> str:
        return str(self)


class FreeModule(Module):
    """A shift is the degree of a unit vector. Vectors pass between modules that differ only in shifts."""

    def __init__(self, ring: Ring, shifts: Sequence[Degree]) -> None:
        entries = len(degrees.zero_degree(ring))
        if any(len(shift) != entries for shift in shifts):
            raise AlgebraError(
                f"each shift needs an entry for each row of the ring's grading, which has {entries}"
            )
        self.free = self
        self._ring = ring
        self.shifts = tuple(shifts)
        self.rank = len(shifts)

    @staticmethod
    def of_rank(ring: Ring, rank: int) -> FreeModule:
        if rank < 0:
            raise AlgebraError("a free module cannot have a negative rank")
        check_shape(1, rank)
        return FreeModule(ring, [degrees.zero_degree(ring)] * rank)

    @property
    def ring(self) -> Ring:
        return self._ring

    @cached_property
    def generators(self) -> tuple[Vector, ...]:  # type: ignore[override]
        return tuple(Vector(self, row) for row in Matrix.identity(self.ring, self.rank).rows)

    @cached_property
    def encoding(self) -> Encoding:
        return Encoding(self.ring, self.shifts)

    def vector(self, components: Sequence[Operand]) -> Vector:
        if len(components) != self.rank:
            raise AlgebraError(f"a vector of this module has {self.rank} components, not {len(components)}")
        return Vector(self, tuple(map(self.ring, components)))

    def term(self, component: int, exponents: Exponents) -> Vector:
        product = self.encoding.cover.power_product(exponents)
        return self.vector([product if i == component else self.ring.zero for i in range(self.rank)])

    def require_alike(self, other: FreeModule) -> None:
        if self.ring != other.ring:
            raise MixedRingsError(self.ring, other.ring)
        if self.rank != other.rank:
            raise AlgebraError(
                f"these belong to free modules of different ranks, {self.rank} and {other.rank}"
            )

    def adopted(self, v: Vector) -> Vector:
        if v.free is self:
            return v
        self.require_alike(v.free)
        return Vector(self, v.components)

    def __str__(self) -> str:
        shifts = f"matrix({list(map(list, self.shifts))})" if any(map(any, self.shifts)) else self.rank
        return f"NewFreeModule({self.ring.expression}, {shifts})"
