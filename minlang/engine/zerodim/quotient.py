"""The quotient algebra P/I over QQ or ZZ/(p), its elements, and its reductions modulo primes."""

from __future__ import annotations

from collections.abc import Iterator

from minlang import tuning
from minlang.caching import cached_property
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.forms import Form
from minlang.engine.groebner.staircase import colength
from minlang.engine.linear.interface import Operator
from minlang.engine.modular import primes
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.residues import Fractions, Residues
from minlang.engine.polynomials.systems import System, integer_terms
from minlang.engine.polynomials.types import Poly, Univariate
from minlang.engine.polynomials.univariates import characteristic_of, residues_of
from minlang.engine.zerodim.finite import FiniteAlgebra
from minlang.facts import IS_PRIMARY, IS_RADICAL, Fact, Facts

MINIMAL_POLYNOMIAL = Fact[Univariate]("minimal polynomial")  # of an element


def fractions_of(g: Univariate) -> Fractions:
    """The coefficients, the constant first."""
    return Fractions(residues_of(g)) if characteristic_of(g) else Fractions(*cleared(g.coeffs()))


class Reductions:
    """The (p, σ)-reductions of an algebra: all that a worker needs of it."""

    def __init__(self, system: System, basis: Basis | None = None) -> None:
        self._basis = basis or Basis(system)
        self._kept: dict[int, FiniteAlgebra] = {}

    def __reduce__(self) -> tuple[object, tuple[System]]:
        return Reductions, (self._basis.system,)

    def at(self, p: int) -> FiniteAlgebra | None:
        """None if p divides the denominator of the basis."""
        if p in self._kept:
            return self._kept[p]
        basis = self._basis.system.modulo(p)
        if not basis.keeps_leads():
            return None
        algebra = FiniteAlgebra(self._basis.staircase, basis)
        if len(self._kept) * algebra.nvars * (algebra.dimension + 30) ** 2 < tuning.KEPT_IMAGE_ENTRIES:
            self._kept[p] = algebra
        return algebra


def _form(basis: Basis, f: Poly) -> Form:
    """The normal form. A linear form mostly is its own."""
    if f.total_degree() <= 1:
        form = integer_terms(basis.ring.characteristic, basis.system.monomials, f)
        if form[0].keys() <= basis.staircase.index.keys():
            return form
    return basis.form(f)


class Element:
    """A residue class, with what is known of it."""

    def __init__(self, basis: Basis, f: Poly) -> None:
        self.polynomial, self._basis = f, basis
        self.facts = Facts()

    @cached_property
    def form(self) -> Form:
        return _form(self._basis, self.polynomial)

    @cached_property
    def image(self) -> ElementImage:
        return ElementImage(self._basis, self.form)


class ElementImage:
    """An element at each prime. The methods give None where p divides its denominator."""

    def __init__(self, basis: Basis, form: Form) -> None:
        terms, denominator = form
        linear = [0, *basis.system.monomials.units]
        self._vector = Fractions(basis.staircase.coordinates(terms), denominator)
        self._weights = None
        if terms.keys() <= set(linear):
            self._weights = Fractions([terms.get(monomial, 0) for monomial in linear], denominator)

    def vector(self, algebra: FiniteAlgebra) -> Residues | None:
        return self._vector.modulo(algebra.p)

    def operator(self, algebra: FiniteAlgebra) -> Operator | None:
        values = (self._weights or self._vector).modulo(algebra.p)
        if values is None:
            return None
        return algebra.linear(values) if self._weights else algebra.multiplication(values)


class Quotient:
    """P/I for a proper zero-dimensional ideal I, given by a reduced basis."""

    def __init__(
        self, basis: Basis, generators: System | None = None, equations: System | None = None
    ) -> None:
        self.basis = basis
        self.generators = generators or basis.system  # of I; often far smaller than the basis
        self.equations = equations or self.generators  # with the same solutions
        self.ring = basis.ring
        self.characteristic = basis.ring.characteristic
        self.dimension = colength(basis.leading_exponents)
        self.reductions = Reductions(basis.system, basis)
        self._elements: dict[str, Element] = {}
        self.facts = Facts()
        if self.dimension == 1:
            self.facts.learn(IS_RADICAL, True)
            self.facts.learn(IS_PRIMARY, True)

    def element(self, f: Poly) -> Element:
        key = str(f)
        if key not in self._elements:
            if len(self._elements) > tuning.KEPT_ELEMENTS + 2 * self.ring.nvars:
                del self._elements[next(iter(self._elements))]
            self._elements[key] = Element(self.basis, f)
        return self._elements[key]

    def indeterminates(self) -> Iterator[Element]:
        """The last first: in DegRevLex its matrix is nearly free."""
        return (self.element(self.ring.indeterminate(x)) for x in reversed(range(self.ring.nvars)))

    def studied(self) -> list[Element]:
        """The elements whose minimal polynomials are known, the highest degree first."""
        known = (e for e in self._elements.values() if MINIMAL_POLYNOMIAL in e.facts)
        return sorted(known, key=lambda e: -e.facts[MINIMAL_POLYNOMIAL].degree())

    def images(self) -> Iterator[FiniteAlgebra]:
        """The reductions at usable primes; over a finite field, the algebra itself again and again."""
        for p in primes.sequence():
            if (algebra := self.reductions.at(self.characteristic or p)) is not None:
                yield algebra

    @cached_property
    def first_image(self) -> FiniteAlgebra:
        return next(self.images())

    def is_generated_by(self, element: Element, image: FiniteAlgebra | None = None) -> bool:
        """Whether one image shows that. Over QQ, False says nothing."""
        image = image or self.first_image
        operator = element.image.operator(image)
        return operator is not None and image.minimal_polynomial(operator).degree() == self.dimension

    def polynomial(self, vector: Residues) -> Poly:
        return self.basis.polynomial((dict(zip(self.basis.staircase.standard, vector, strict=True)), 1))
