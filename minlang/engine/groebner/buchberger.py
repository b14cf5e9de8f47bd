"""The kernel's fraction-free division, and Buchberger's algorithm on it.

Each function raises Withdrawn where the kernel is absent, or the ring or a degree is beyond it.
"""

from __future__ import annotations

from enum import IntEnum
from struct import Struct

from minlang.control.rivals import LONG_SHOT, Withdrawn
from minlang.engine import kernel
from minlang.engine.groebner.forms import Form
from minlang.engine.groebner.guide import Guide, series_for_kernel
from minlang.engine.groebner.native_proofs import exact
from minlang.engine.modular import primes
from minlang.engine.polynomials.residues import words
from minlang.engine.polynomials.systems import Shape, System

_NOTHING = (b"", bytes(4), b"", b"", b"")
_SIGNS = Struct("4I")  # as in buchberger.h
_ANY_WORK = 2**63


class _Mode(IntEnum):
    """As in buchberger.h."""

    CHECKED = 0
    UNCHECKED = 1
    ONLY_IMAGES = 2


class TracedRun:
    """Buchberger's algorithm over ZZ, so that the result lies in the ideal. Once its numbers grow costly it
    tries each pair modulo a prime first, and skips those that vanish (Traverso's traces)."""

    def __init__(self) -> None:
        self._signs = bytearray(_SIGNS.size)

    @property
    def fell(self) -> bool:
        """Whether a reduction has fallen in degree. Until then, homogenising would have changed nothing."""
        return bool(_SIGNS.unpack(self._signs)[0])

    @property
    def is_costly(self) -> bool:
        return bool(_SIGNS.unpack(self._signs)[1])

    @property
    def rivals_share(self) -> float:
        """While its numbers are small, it does little more than any proof must."""
        return 1 if self.is_costly else LONG_SHOT

    @property
    def is_complete(self) -> bool:
        """Whether each skipped pair was settled, by the Hilbert series or by reducing it after all."""
        return not _SIGNS.unpack(self._signs)[2]

    @property
    def bits(self) -> int:
        """Of the widest coefficient so far, roughly."""
        return int(_SIGNS.unpack(self._signs)[3])

    def basis(
        self,
        generators: System,
        known: System | None = None,
        numerator: Guide = None,
        *,
        settle: bool = True,
    ) -> System:
        """`known` is a Gröbner basis that joins the generators."""
        mode = _Mode.CHECKED if settle else _Mode.UNCHECKED
        return _buchberger(generators, known, True, next(primes.sequence()), mode, numerator, self._signs)


def completed(candidate: System, generators: System) -> System:
    """The reduced basis of them all, skipping no pair. It is quick if that is the candidate."""
    return _buchberger(generators, candidate, False)


def extended(known: System, generators: System | None = None, budget: int = _ANY_WORK) -> System:
    """The reduced basis of a Gröbner basis and further generators. It withdraws past the budget, whose unit
    is a few nanoseconds."""
    return _buchberger(generators, known, True, budget=budget)


def remainders(polynomials: System, basis: System) -> list[Form]:
    """The normal forms."""
    if not len(basis):
        raise Withdrawn
    found = _called("remainders", basis, polynomials, basis, basis.characteristic)
    forms, support, columns = [], found.shape.support, found.shape.columns
    for k in range(len(found)):  # each starts with its denominator
        start, stop = found.shape.starts[k : k + 2]
        terms = zip(
            map(support.__getitem__, columns[start + 1 : stop]), found.values[start + 1 : stop], strict=True
        )
        forms.append((dict(terms), found.values[start]))
    return forms


def _buchberger(
    generators: System | None,
    basis: System | None,
    is_trusted: bool,
    prime: int = 0,
    mode: _Mode = _Mode.CHECKED,
    numerator: Guide = None,
    signs: bytearray | None = None,
    budget: int = _ANY_WORK,
) -> System:
    like = basis if generators is None else generators
    assert like is not None
    if like.characteristic:
        prime, mode = like.characteristic, _Mode.ONLY_IMAGES
    rest = prime, is_trusted, mode, series_for_kernel(numerator), budget, signs or bytearray(_SIGNS.size)
    return _called("buchberger", like, generators, basis, *rest)


def _called(
    name: str, like: System, polynomials: System | None, basis: System | None, *rest: object
) -> System:
    p, order = like.characteristic, like.order
    if not kernel.enabled or p >= 2**31 or not order.nvars:
        raise Withdrawn
    try:
        table, starts, columns, limbs, lengths, values = getattr(kernel.native, name)(
            order.nvars,
            order.packed_weights,
            _NOTHING if polynomials is None else exact(polynomials),
            _NOTHING if basis is None else exact(basis),
            *rest,
        )
    except OverflowError:
        raise Withdrawn from None
    system = System(
        p, Shape.packed(like.monomials, *map(words, (table, starts, columns))), words(values) if p else values
    )
    system.integers.limbs = limbs, lengths
    return system
