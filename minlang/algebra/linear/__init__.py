"""Linear algebra modulo a prime, behind one interface: on the kernel, or on FLINT for any prime."""

from minlang.algebra import kernel
from minlang.algebra.linear.generic import GenericBackend
from minlang.algebra.linear.interface import Backend
from minlang.algebra.linear.native import NativeBackend


def backend_for(p: int) -> Backend:
    return NativeBackend(p) if kernel.serves(p) else GenericBackend(p)
