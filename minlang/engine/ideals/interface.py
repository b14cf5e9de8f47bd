"""What can be asked of an ideal, whatever its coefficients."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeVar, cast

from minlang import tuning
from minlang.engine.hilbert.numerator import degree
from minlang.engine.modular.workers import side_by_side
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly, Scalar
from minlang.errors import AlgebraError
from minlang.facts import Facts

if TYPE_CHECKING:
    from minlang.engine.ideals.plain import PlainIdeal

Kind = TypeVar("Kind", bound="AmbientIdeal")


class AmbientIdeal(ABC):
    """It belongs to no ordering, chooses the method for each question, and keeps the bases that it proves."""

    def __init__(self, ring: AmbientRing) -> None:
        self.ring = ring
        self.facts = Facts()

    @property
    @abstractmethod
    def generators(self) -> Sequence[Poly]: ...

    @abstractmethod
    def as_plain(self) -> PlainIdeal:
        """Itself, for a question that needs numbers. Over k(t) it raises AlgebraError."""

    # Gröbner bases

    @abstractmethod
    def known_orders(self) -> list[TermOrder]:
        """Those for which it holds a basis; that from which all else is computed comes first."""

    def has_basis(self) -> bool:
        return bool(self.known_orders())

    @abstractmethod
    def adopt(self, order: TermOrder, basis: Sequence[Poly]) -> None:
        """Takes on trust a reduced basis, by increasing leading term, as a saved file holds it."""

    @abstractmethod
    def groebner_basis(self, order: TermOrder) -> list[Poly]:
        """Reduced, by increasing leading term."""

    @abstractmethod
    def leading_exponents(self, order: TermOrder) -> list[Exponents]: ...

    def generic_condition(self, order: TermOrder) -> list[Poly]:
        """Irreducible constants. Where none vanishes, the reduced basis specialises to that of the
        specialised generators."""
        return []

    @abstractmethod
    def _cheapest_order(self) -> TermOrder: ...

    @abstractmethod
    def normal_form(self, f: Poly, order: TermOrder) -> Poly: ...

    @abstractmethod
    def contains(self, f: Poly) -> bool: ...

    @abstractmethod
    def is_unit(self) -> bool: ...

    @abstractmethod
    def is_zero(self) -> bool: ...

    # Size

    @abstractmethod
    def is_zero_dimensional(self) -> bool:
        """The unit ideal is, too."""

    @abstractmethod
    def free_indeterminates(self) -> list[int]:
        """A largest independent set."""

    def dimension(self) -> int:
        return -1 if self.is_unit() else len(self.free_indeterminates())

    def _require_zero_dimensional(self) -> None:
        if not self.is_zero_dimensional():
            raise AlgebraError(f"the ideal must be zero-dimensional, and its dimension is {self.dimension()}")

    @abstractmethod
    def multiplicity(self) -> int:
        """The dimension of the quotient, which must be finite."""

    def degree(self) -> int:
        """That of its components of highest dimension, with their multiplicities."""
        if self.is_zero_dimensional():
            return self.multiplicity()
        nvars = self.ring.nvars
        return degree(self.leading_exponents(degrevlex(nvars)), nvars - self.dimension())

    @abstractmethod
    def quotient_basis(self, order: TermOrder) -> list[Exponents]: ...

    # New ideals, of the same kind

    @abstractmethod
    def intersection(self, other: AmbientIdeal) -> AmbientIdeal: ...

    @abstractmethod
    def colon(self, f: Poly) -> AmbientIdeal: ...

    @abstractmethod
    def saturation(self, *factors: Poly) -> AmbientIdeal:
        """By their product."""

    def colon_by_all(self, divisors: Sequence[Poly], *, saturating: bool = False) -> AmbientIdeal:
        """By the ideal of one or more. Often the result for the first already serves the others."""
        by = self.saturation if saturating else self.colon
        first, *others = sorted(divisors, key=len)
        result = by(first)
        for f in others:
            if not self._absorbs(result, f, tuning.ABSORBING_STEPS if saturating else 1):
                result = result.intersection(by(f))
        return result

    def _absorbs(self, other: AmbientIdeal, f: Poly, steps: int) -> bool:
        """Whether f^steps times the other ideal lies in this one."""
        for g in other.generators:
            for _ in range(steps):
                if not (g := self.normal_form(g * f, self._cheapest_order())):
                    break
            if g:
                return False
        return True

    @abstractmethod
    def eliminate(self, positions: Sequence[int]) -> AmbientIdeal: ...

    @abstractmethod
    def preimage(self, images: Sequence[Poly], order: TermOrder | None = None) -> AmbientIdeal:
        """The kernel of the map to P/I that sends new indeterminates to these images. `order` is a hint: the
        ordering that its basis will be wanted in."""

    # Minimal polynomials

    @abstractmethod
    def minimal_coefficients(self, f: Poly, method: str, checks: int | None) -> Sequence[Scalar]:
        """Those of the minimal polynomial, the constant first; none if f is transcendental.

        `checks` may replace the proof over QQ by that many primes.
        """

    @abstractmethod
    def inverse(self, f: Poly) -> Poly | None:
        """Modulo a zero-dimensional ideal, from the minimal polynomial; None if there is none."""

    # Structure, for zero-dimensional ideals

    @abstractmethod
    def is_radical(self) -> bool: ...

    @abstractmethod
    def is_primary(self) -> bool: ...

    def is_maximal(self) -> bool:
        return self.is_radical() and self.is_primary()

    @abstractmethod
    def radical(self) -> AmbientIdeal: ...

    @abstractmethod
    def primary_decomposition(self) -> Sequence[AmbientIdeal]: ...


def meet(ideals: Sequence[Kind]) -> Kind:
    """The intersection of one or more. It goes in pairs, so that most steps are small, and independent."""
    while len(ideals) > 1:
        pairs = zip(ideals[::2], ideals[1::2], strict=False)
        met = side_by_side([partial(a.intersection, b) for a, b in pairs])
        ideals = [*cast(list[Kind], met), *ideals[len(ideals) & ~1 :]]
    return ideals[0]
