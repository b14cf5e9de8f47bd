"""From generators to a proved reduced Gröbner basis, over any prime field."""

from __future__ import annotations

from minlang import tuning
from minlang.control.reporting import reporter
from minlang.control.rivals import Rival, first_of
from minlang.engine.groebner import rational
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.binomials import binomial_basis
from minlang.engine.groebner.conversion import Wanted, affine_part
from minlang.engine.groebner.f4 import f4
from minlang.engine.groebner.reduction import interreduced
from minlang.engine.polynomials.orders import TermOrder, lex
from minlang.engine.polynomials.systems import System


def basis_at_sight(generators: System) -> Basis | None:
    """The basis, if the generators are monomials or have pairwise coprime leading terms."""
    if not is_basis_at_sight(generators):
        return None
    return Basis(binomial_basis(generators) if _are_high_binomials(generators) else interreduced(generators))


def triangular_basis(generators: System) -> Basis | None:
    """The Lex basis, if each indeterminate has a generator that leads with a power of it."""
    if len(generators) != generators.order.nvars:
        return None
    system = generators.reordered(lex(generators.order.nvars))
    return basis_at_sight(system) if Basis(system).is_finite else None


def is_basis_at_sight(generators: System) -> bool:
    coprime = all(
        sum(map(bool, column)) <= 1 for column in zip(*generators.shape.leading_exponents, strict=True)
    )
    return coprime or len(generators.values) == len(generators)


def _are_high_binomials(generators: System) -> bool:
    return (
        max(generators.lengths, default=0) == 2
        and max(map(sum, generators.shape.exponents)) >= tuning.HIGH_BASIS_DEGREE
    )


def reduced_basis(generators: System, order: TermOrder, known: System | None = None) -> Basis:
    """`known` is a DegRevLex basis that joins the generators."""
    if order.name == "DegRevLex":
        return Basis(_graded_basis(generators.reordered(order), known))
    return Basis(part_of_basis(generators if known is None else generators + known, order))


def part_of_basis(generators: System, order: TermOrder, wanted: Wanted | None = None) -> System:
    """As `converted`, but from any generators. Bases grow by degree, so they are homogenised."""
    reporter.stage("Gröbner basis")
    at_sight = basis_at_sight(generators.reordered(order))
    if at_sight or _are_high_binomials(generators):
        basis = at_sight.system if at_sight else binomial_basis(generators.reordered(order))
        return basis if wanted is None else basis.with_leads(wanted)
    homogeneous = generators.homogenised(order)
    found = f4(homogeneous) if generators.characteristic else rational.homogeneous_basis(homogeneous)
    return affine_part(found, order, wanted)


def _graded_basis(generators: System, known: System | None) -> System:
    degrees = list(map(sum, generators.shape.leading_exponents))
    if max(degrees, default=0) < tuning.HIGH_BASIS_DEGREE:
        return _step_by_step(generators, known)
    everything = generators if known is None else generators + known
    if _are_high_binomials(everything):
        return first_of(
            Rival("high degree by binomials", lambda: binomial_basis(everything)),
            Rival("high degree by steps", lambda: _step_by_step(generators, known)),
        )
    low = [k for k, degree in enumerate(degrees) if 4 * degree < max(degrees)]
    if not low and known is None:
        return _step_by_step(generators, known)

    def by_squaring() -> System:
        """The high generators join the basis of the others as normal forms."""
        basis = Basis(_graded_basis(generators.selected(low), known))
        high = (generators.polynomial(k) for k in range(len(generators)) if k not in low)
        rows = [basis.form(f)[0] for f in high]
        rest = System.from_rows(generators.characteristic, generators.monomials, rows)
        if max(map(sum, rest.shape.leading_exponents), default=0) < max(degrees):
            return _graded_basis(rest, basis.system)
        return _step_by_step(rest, basis.system)

    return first_of(
        Rival("high degree by squaring", by_squaring),
        Rival("high degree by steps", lambda: _step_by_step(generators, known), 0.25),
    )


def _step_by_step(generators: System, known: System | None) -> System:
    if not len(generators):
        return known or generators
    if not generators.characteristic:
        return rational.graded_basis(generators, known)
    reporter.stage("Gröbner basis")
    return f4(generators if known is None else generators + known)
