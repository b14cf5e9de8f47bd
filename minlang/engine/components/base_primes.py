"""The prime over which a locus's solved indeterminates form a graph."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING

from minlang.engine.components.irreducibles import Irreducible, Irreducibles, Pivot
from minlang.engine.components.sizes import basis
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.types import Poly

if TYPE_CHECKING:
    from minlang.engine.components.generic_fibres import GenericFibre


@dataclass(frozen=True)
class BasePrime:
    """The prime (generators) : (product of the initials)^infinity, which is free of the solved
    indeterminates. Dividing by the generators puts only the initials in a denominator."""

    generators: Sequence[Poly]
    initials: Sequence[Irreducible]
    dependent: Sequence[int]
    """The indeterminates outside a largest independent set."""
    contains: Callable[[Poly], bool]


def of_tower(table: Irreducibles, tower: Sequence[Pivot]) -> BasePrime:
    """No polynomial has the indeterminate of an earlier one. The last is irreducible, so prime as it is."""

    def contains(f: Poly) -> bool:
        return not reduce(lambda g, pivot: pivot.remainder(g), tower[:-1], f) % tower[-1].poly

    initials = [f for pivot in tower[:-1] for f in table.initial(pivot)]
    generators, dependent = [pivot.poly for pivot in tower], [pivot.x for pivot in tower]
    return BasePrime(generators, initials, dependent, contains if tower else lambda f: not f)


def of_ideal(prime: PlainIdeal) -> BasePrime:
    free = prime.free_indeterminates()
    return BasePrime(basis(prime), (), [x for x in range(prime.ring.nvars) if x not in free], prime.contains)


def of_fibre(table: Irreducibles, subring: Subring, point: GenericFibre) -> BasePrime:
    """For a maximal ideal of the subring over k(u)."""

    def contains(f: Poly) -> bool:
        return all(map(point.contains, subring.coefficients(f)))

    initials = [f for c in point.leading_coefficients() for f in table.of(subring.embedded(c))]
    dependent = [x for k, x in enumerate(subring.positions) if k not in point.parameters]
    return BasePrime(list(map(subring.embedded, point.basis())), initials, dependent, contains)
