"""The one multi-modular loop: learn a shape at one prime, gather images of that shape, reconstruct."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from threading import Lock
from typing import Generic, Protocol, TypeVar

from minlang.control.reporting import reporter
from minlang.engine.modular import primes as prime_source
from minlang.engine.modular import workers
from minlang.engine.modular.reconstruction import Reconstruction
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.residues import Residues


class Plan(Protocol):
    """The answer at one prime: rows of values, each starting with 1. It can repeat itself at other primes."""

    @property
    def starts(self) -> Sequence[int]: ...

    @property
    def values(self) -> Residues: ...

    def image(self, p: int) -> Residues | None:
        """None if the prime is unusable, or gives another shape."""


P = TypeVar("P", bound=Plan)


class _Job(Generic[P]):
    """What a worker needs. A plan may not pickle, so one on another machine learns it again:
    once, whichever of its threads comes first."""

    def __init__(self, learn: Callable[[int], P | None], prime: int, plan: P | None = None) -> None:
        self._learn, self._prime, self._plan = learn, prime, plan
        self._learning = Lock()

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return _Job, (self._learn, self._prime)

    def __call__(self, p: int) -> Residues | None:
        with self._learning:
            if self._plan is None:
                self._plan = self._learn(self._prime)
        assert self._plan is not None
        return self._plan.image(p)


def lifts(stage: str, learn: Callable[[int], P | None]) -> Iterator[tuple[P, list[Scalar]]]:
    """Candidates over QQ, as integer rows, until the caller can prove one. Each comes from new primes.

    `learn` gives None at an unusable prime. Only finitely many primes are bad, so a right candidate comes.
    """
    reporter.stage(stage)
    supply = prime_source.sequence()
    for p in supply:
        plan = learn(p)
        if plan is None:
            reporter.trace(f"prime {p}: not usable")
            continue
        reporter.trace(f"prime {p}: first image, {len(plan.values)} coefficients")
        with workers.sharing(_Job(learn, p, plan)) as images_at:
            values = _lift(stage, plan, p, supply, images_at)
        if values is not None:
            yield plan, values
            reporter.trace("the candidate is wrong: starting again")


def _lift(
    stage: str, plan: Plan, first: int, supply: Iterator[int], images_at: workers.Mapper
) -> list[Scalar] | None:
    """None if the first prime is outvoted."""
    primes, images, dissenting = [first], [plan.values], 0
    reconstruction = Reconstruction(plan.starts)
    while dissenting <= len(primes):
        batch = list(islice(supply, workers.round_size(len(primes))))
        for p, image in zip(batch, images_at(batch), strict=True):
            reporter.trace(f"prime {p}: {'bad, discarded' if image is None else 'good'}")
            if image is None:
                dissenting += 1
            else:
                primes.append(p)
                images.append(image)
        reporter.stage(stage, len(primes))
        values = reconstruction.advance(primes, images) if len(primes) > dissenting else None
        if values is not None:
            reporter.trace(f"reconstructed from {len(primes)} primes")
            return values
    reporter.trace(f"prime {first}: bad, outvoted")
    return None
