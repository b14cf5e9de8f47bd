"""Irreducible polynomials, each known once in a search, and pseudo-division in one indeterminate."""

from __future__ import annotations

from minlang.engine.parametric.factoring import factors
from minlang.engine.polynomials.flat import FlatRing, Poly


class Irreducible:
    """Monic. Two from the same `Irreducibles` are equal only if they are the same object."""

    def __init__(self, poly: Poly) -> None:
        self.poly = poly
        self.degrees = {x: int(degree) for x, degree in enumerate(poly.degrees()) if degree}
        self.degree = int(poly.total_degree())
        self.size = len(poly)
        self._pivots: dict[int, Pivot] = {}

    def pivot(self, x: int) -> Pivot:
        if x not in self._pivots:
            self._pivots[x] = Pivot(self.poly, x, self.degrees[x])
        return self._pivots[x]


Product = tuple[Irreducible, ...]
"""The distinct factors of a non-zero polynomial. A constant has none."""


class Pivot:
    """A polynomial as initial * x^degree + tail."""

    def __init__(self, poly: Poly, x: int, degree: int) -> None:
        self.poly, self.x, self.degree = poly, x, degree
        self._indeterminate = poly.context().gen(x)
        self.initial, self.tail = divmod(poly, self._indeterminate**degree)

    def remainder(self, f: Poly) -> Poly:
        """f times a divisor of a power of the initial, reduced to a lower degree in x."""
        if self.degree == 1 and not self.tail:
            return f.subs({self.x: 0})
        while (degree := f.degrees()[self.x]) >= self.degree:
            lead, rest = divmod(f, self._indeterminate**degree)
            if self.initial.is_constant():
                lead /= self.initial
            else:
                common = self.initial.gcd(lead)
                lead, rest = lead / common, rest * (self.initial / common)
            f = rest - lead * self._indeterminate ** (degree - self.degree) * self.tail
        return f


class Irreducibles:
    """Branches of a search meet the same polynomials again and again, so it remembers their factors."""

    def __init__(self, ring: FlatRing) -> None:
        self.ring = ring
        self._products: dict[str, Product] = {}
        self._initials: dict[Pivot, Product] = {}
        self._remainders: dict[tuple[Irreducible, Pivot], Product | None] = {}

    def of(self, f: Poly) -> Product:
        """For f other than zero. The smallest factor comes first."""
        if f.is_constant():
            return ()
        if f.total_degree() == 1:
            return (self._irreducible(_monic(f)),)
        key = repr(_monic(f))
        if key not in self._products:
            found = [self._irreducible(_monic(g)) for g, _ in factors(self.ring, f)]
            self._products[key] = tuple(sorted(found, key=lambda g: (g.degree, g.size)))
        return self._products[key]

    def _irreducible(self, f: Poly) -> Irreducible:
        key = repr(f)
        if key not in self._products:
            self._products[key] = (Irreducible(f),)
        return self._products[key][0]

    def initial(self, pivot: Pivot) -> Product:
        if pivot not in self._initials:
            self._initials[pivot] = self.of(pivot.initial)
        return self._initials[pivot]

    def remainder(self, f: Irreducible, pivot: Pivot) -> Product | None:
        """None for zero."""
        if f.degrees.get(pivot.x, 0) < pivot.degree:
            return (f,)
        if (f, pivot) not in self._remainders:
            remainder = pivot.remainder(f.poly)
            self._remainders[f, pivot] = self.of(remainder) if remainder else None
        return self._remainders[f, pivot]


def _monic(f: Poly) -> Poly:
    return f / f.leading_coefficient()
