"""Irreducible polynomials, each known once in a search, and pseudo-division in one indeterminate."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import attrgetter

from minlang import tuning
from minlang.engine.factoring.multivariate import factors, is_quick
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly


class Irreducible:
    """A monic irreducible polynomial. Its `Irreducibles` makes it once, so equal ones are the same object."""

    def __init__(self, poly: Poly, degrees: dict[int, int]) -> None:
        self.poly, self.degrees = poly, degrees
        self.degree = int(poly.total_degree())
        self.size = len(poly)
        self._pivots: dict[int, Pivot] = {}

    def pivot(self, x: int) -> Pivot:
        if x not in self._pivots:
            self._pivots[x] = Pivot(self.poly, x, self.degrees[x])
        return self._pivots[x]


Product = tuple[Irreducible, ...]
"""The distinct factors of a non-zero polynomial. A constant has none."""


def degrees_of(f: Poly) -> dict[int, int]:
    """In the indeterminates that occur."""
    return {x: degree for x, degree in enumerate(map(int, f.degrees())) if degree > 0}


class Pivot:
    """A polynomial as initial * x^degree + tail."""

    def __init__(self, poly: Poly, x: int, degree: int) -> None:
        self.poly, self.x, self.degree = poly, x, degree
        self._indeterminate = poly.context().gen(x)
        self.initial, self.tail = divmod(poly, self._indeterminate**degree)
        self._is_monic = self.initial.is_constant()
        self._leads = self._is_monic and poly.monomial(0)[x] == degree

    def remainder(self, f: Poly) -> Poly:
        """f times a divisor of a power of the initial, reduced to a lower degree in x."""
        if self._leads and (
            not self.tail or f.total_degree() <= tuning.SUBSTITUTION_DEGREE
        ):  # FLINT cannot be interrupted
            return f % self.poly
        while (degree := f.degrees()[self.x]) >= self.degree:
            if self._is_monic and self.degree == 1 < degree <= tuning.SUBSTITUTION_DEGREE:
                return f.resultant(self.poly, self.x)
            lead, rest = divmod(f, self._indeterminate**degree)
            if self._is_monic:
                lead /= self.initial
            else:
                common = self.initial.gcd(lead)
                lead, rest = lead / common, rest * (self.initial / common)
            f = rest - lead * self._indeterminate ** (degree - self.degree) * self.tail
        return f


def remainder(f: Poly, pivots: Iterable[Pivot]) -> Poly:
    for pivot in pivots:
        f = pivot.remainder(f)
    return f


class Irreducibles:
    """The irreducible polynomials of one search. Its branches meet the same ones often, so it keeps them."""

    def __init__(self, ring: AmbientRing) -> None:
        self.ring = ring
        self._products: dict[str, Product] = {}
        self._initials: dict[Pivot, Product] = {}
        self._remainders: dict[tuple[object, ...], Product | None] = {}

    def of(self, f: Poly) -> Product:
        """For f other than zero. The smallest factor comes first."""
        if f.is_constant():
            return ()
        key = (f := _monic(f)).str()
        return self._products.get(key) or self._products.setdefault(key, self._factors(f))

    def _factors(self, f: Poly) -> Product:
        degrees = degrees_of(f)
        parts = _evident_parts(self.ring, f, degrees)
        if parts is not None and len(parts) > 1:
            found = list(dict.fromkeys(g for part in parts for g in self.of(part)))
        else:
            parts = parts or [_monic(g) for g, _ in factors(self.ring, f)]
            if parts[0] == f:
                return (Irreducible(f, degrees),)
            found = [self._products.setdefault(g.str(), (Irreducible(g, degrees_of(g)),))[0] for g in parts]
        return tuple(sorted(found, key=attrgetter("degree", "size")))

    def initial(self, pivot: Pivot) -> Product:
        if pivot not in self._initials:
            self._initials[pivot] = self.of(pivot.initial)
        return self._initials[pivot]

    def remainder(self, f: Irreducible, pivots: Sequence[Pivot]) -> Product | None:
        """None for zero. No pivot may hold the indeterminate of another."""
        used = [pivot for pivot in pivots if f.degrees.get(pivot.x, 0) >= pivot.degree]
        if not used:
            return (f,)
        if (key := (f, *used)) not in self._remainders:
            left = remainder(f.poly, used)
            self._remainders[key] = self.of(left) if left else None
        return self._remainders[key]


def _evident_parts(ring: AmbientRing, f: Poly, degrees: dict[int, int]) -> list[Poly] | None:
    """Proper factors that have the zeros of f, or one irreducible. Gcds cost far less than factoring.

    Without a common factor, a*x + b is irreducible.
    """
    if len(f) == 1:
        return list(map(ring.indeterminate, degrees))
    if f.total_degree() == 1:
        return [f]
    if not (common := f.term_content()).is_constant():
        return [common, f / common]
    x = min(degrees, key=degrees.__getitem__)
    if degrees[x] > 2 or not is_quick(f):
        return None
    indeterminate = ring.indeterminate(x)
    rest, c = divmod(f, indeterminate)
    a, b = divmod(rest, indeterminate)
    if not (common := c.gcd(b).gcd(a)).is_constant():
        return [common, f / common]
    return None if a else [f]


def _monic(f: Poly) -> Poly:
    return f if (lead := f.leading_coefficient()) == 1 else f / lead
