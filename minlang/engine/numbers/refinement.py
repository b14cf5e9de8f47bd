"""Choosing among exact candidates by ever smaller balls."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import TypeVar

from flint import ctx

T = TypeVar("T")

FIRST_PRECISION = 64


def doubling(first: int = FIRST_PRECISION) -> Iterator[int]:
    return (first << k for k in count())


def sifted(
    candidates: Sequence[T], may_hold: Callable[[T, int], bool], left: int = 1, precisions: Iterable[int] = ()
) -> Sequence[T]:
    """The true candidates, of which there are known to be `left`. Balls need only refute the others:
    `may_hold` passes a true one at every precision, and fails a false one at every high precision."""
    for precision in precisions or doubling():
        if len(candidates) <= left:
            break
        with ctx.workprec(precision):
            candidates = [each for each in candidates if may_hold(each, precision)]
    return candidates
