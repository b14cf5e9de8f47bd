"""The one multi-modular loop: learn a shape at one prime, gather images of that shape, reconstruct."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from threading import Lock
from typing import Generic, Protocol, TypeVar

from minlang import tuning
from minlang.control.reporting import reporter
from minlang.engine.modular import primes as prime_source
from minlang.engine.modular import workers
from minlang.engine.modular.reconstruction import Reconstruction
from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.residues import Fractions, Residues


class Plan(Protocol):
    """The answer at one prime: rows of values, each starting with 1. It can repeat itself at other primes."""

    @property
    def starts(self) -> Sequence[int]: ...

    @property
    def values(self) -> Residues: ...

    def image(self, p: int) -> Residues | None:
        """None if the prime is unusable, or gives another shape."""


P = TypeVar("P", bound=Plan)
Imager = Callable[[int], Residues | None]  # one row, which starts with 1


class RowPlan:
    """Primes are good when they agree with the first on the length of the row."""

    def __init__(self, imager: Imager, values: Residues) -> None:
        self._imager = imager
        self.values = values
        self.starts = (0, len(values))

    @staticmethod
    def learnt(imager: Imager, p: int) -> RowPlan | None:
        values = imager(p)
        return None if values is None else RowPlan(imager, values)

    def image(self, p: int) -> Residues | None:
        values = self._imager(p)
        return values if values is not None and len(values) == len(self.values) else None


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


def lifts(stage: str, learn: Callable[[int], P | None]) -> Iterator[tuple[P, list[Integer]]]:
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
) -> list[Integer] | None:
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


def holds_at_primes(row: Sequence[Integer], imager: Imager, bits: int) -> bool:
    """Whether the row over its first entry is the image, at primes whose product has that many bits."""
    fractions, supply, proved = Fractions(row, row[0]), prime_source.sequence(), 0
    with workers.sharing(imager) as images_at:
        while proved < bits:
            batch = list(islice(supply, min(tuning.PRIMES_A_BATCH, (bits - proved) // 30 + 1)))
            for p, image in zip(batch, images_at(batch), strict=True):
                if image is not None and (own := fractions.modulo(p)) is not None:
                    if own != image:
                        return False
                    proved += p.bit_length() - 1
            reporter.detail(f"{min(100, 100 * proved // bits)}%")
    return True
