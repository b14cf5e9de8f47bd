"""Hands exact checks over QQ to the kernel, when it is the quicker way."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.modular import workers
from minlang.engine.polynomials.systems import System


def checked_by_kernel(name: str, basis: System, other: System) -> bool | None:
    """The verdict of the kernel's function of this name, or None if FLINT should do the check."""
    if (
        not kernel.enabled
        or basis.characteristic
        or not basis.order.nvars
        or basis.integers.bits > tuning.KERNEL_PROOF_BITS
    ):
        return None
    check: Callable[..., bool] = getattr(kernel.native, name)
    with suppress(OverflowError):
        return check(basis.order.nvars, exact(basis), exact(other), workers.threads())
    return None


def exact(system: System) -> tuple[Any, ...]:
    """As the kernel reads it."""
    return (*system.shape.as_bytes, *system.integers.limbs)
