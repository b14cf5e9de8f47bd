"""Linear algebra modulo a prime, behind one interface: on the kernel, or on FLINT for any prime."""

from minlang.engine import kernel
from minlang.engine.linear.generic import GenericBackend
from minlang.engine.linear.interface import Backend
from minlang.engine.linear.native import NativeBackend


def backend_for(p: int) -> Backend:
    return NativeBackend(p) if kernel.eliminates_modulo(p) else GenericBackend(p)
