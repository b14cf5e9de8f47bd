"""Ideals of the rings that users see, and the algorithms on polynomials that rest on them."""

from minlang.algebra.ideals.ideal import Ideal

__all__ = ["Ideal"]
