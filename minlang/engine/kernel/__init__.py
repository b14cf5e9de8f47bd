"""The C loops, and the choice whether to use them."""

import os
import sys

from minlang.control.interrupts import poll
from minlang.control.reporting import reporter

PRIME_BOUND = 2**31  # of the primes whose residues are single words
_LARGE_PRIME_BOUND = 2**512


def _poll(progress: str) -> None:
    if progress:
        reporter.detail(progress)
    poll()


try:
    from minlang.engine.kernel import _native as native
except ImportError:
    _compiled = False
else:
    _compiled = sys.byteorder == "little"  # big integers cross in that order
    native.on_poll(_poll)

__all__ = [
    "PRIME_BOUND",
    "eliminates_modulo",
    "enabled",
    "is_kernel_missing",
    "native",
    "serves",
    "kernel_status",
]

enabled = _compiled and os.environ.get("MINLANG_KERNEL") != "0"


def serves(characteristic: int) -> bool:
    return enabled and 0 < characteristic < PRIME_BOUND


def eliminates_modulo(characteristic: int) -> bool:
    """Whether F4 and the linear algebra run on the kernel. They take larger primes than the rest of it."""
    return enabled and 0 < characteristic < _LARGE_PRIME_BOUND


def is_kernel_missing() -> bool:
    """Whether minlang was installed without its kernel."""
    return not _compiled


def kernel_status() -> str:
    if not enabled:
        return "generic path: " + ("MINLANG_KERNEL=0" if _compiled else "the C kernel was not compiled")
    return f"C kernel, {native.instruction_sets()[0]}"
