"""The kernel's fraction-free division, and Buchberger's algorithm on it.

Each function raises Withdrawn where the kernel is absent, or the ring or a degree is beyond it.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from enum import IntEnum
from struct import Struct

from minlang.control.rivals import LONG_SHOT, Withdrawn
from minlang.engine import kernel
from minlang.engine.groebner.forms import Form
from minlang.engine.groebner.native_proofs import exact
from minlang.engine.modular import primes
from minlang.engine.polynomials.residues import words
from minlang.engine.polynomials.systems import Shape, System

_NOTHING = (b"", bytes(4), b"", b"", b"")
_SIGNS = Struct("4I")  # as in buchberger.h
_DEGREES = 2**15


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
        numerator: Mapping[int, int] | None = None,
        *,
        settle: bool = True,
    ) -> System:
        """`known` is a Gröbner basis that joins the generators, and `numerator` is as in `Guide`."""
        mode = _Mode.CHECKED if settle else _Mode.UNCHECKED
        return _buchberger(generators, known, True, next(primes.sequence()), mode, numerator, self._signs)


def completed(candidate: System, generators: System) -> System:
    """The reduced basis of them all, skipping no pair. It is quick if that is the candidate."""
    return _buchberger(generators, candidate, False)


def extended(known: System, generators: System | None = None) -> System:
    """The reduced basis of a Gröbner basis and further generators."""
    return _buchberger(generators or known.selected([]), known, True)


def remainders(polynomials: System, basis: System) -> list[Form]:
    """The normal forms."""
    if not len(basis):
        raise Withdrawn
    found = _called("remainders", polynomials, basis, basis.characteristic)
    forms, support, columns = [], found.shape.support, found.shape.columns
    for k in range(len(found)):  # each starts with its denominator
        start, stop = found.shape.starts[k : k + 2]
        terms = zip(
            map(support.__getitem__, columns[start + 1 : stop]), found.values[start + 1 : stop], strict=True
        )
        forms.append((dict(terms), found.values[start]))
    return forms


def _buchberger(
    generators: System,
    basis: System | None,
    is_trusted: bool,
    prime: int = 0,
    mode: _Mode = _Mode.CHECKED,
    numerator: Mapping[int, int] | None = None,
    signs: bytearray | None = None,
) -> System:
    if generators.characteristic:
        prime, mode = generators.characteristic, _Mode.ONLY_IMAGES
    series = numerator or {}
    degrees = range(min(max(series, default=-1) + 1, _DEGREES))
    dense = array("Q", [series.get(degree, 0) % 2**64 for degree in degrees]).tobytes()
    return _called(
        "buchberger", generators, basis, prime, is_trusted, mode, dense, signs or bytearray(_SIGNS.size)
    )


def _called(name: str, polynomials: System, basis: System | None, *rest: object) -> System:
    p, order = polynomials.characteristic, polynomials.order
    if not kernel.enabled or p >= 2**31 or not order.nvars:
        raise Withdrawn
    try:
        *parts, limbs, lengths, values = getattr(kernel.native, name)(
            order.nvars,
            order.packed_weights,
            exact(polynomials),
            _NOTHING if basis is None else exact(basis),
            *rest,
        )
    except OverflowError:
        raise Withdrawn from None
    system = System(
        p, Shape.packed(polynomials.monomials, *map(words, parts)), words(values) if p else values
    )
    system.integers.limbs = limbs, lengths
    return system
