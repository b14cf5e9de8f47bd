"""Ideals of the rings that users see."""

from minlang.algebra.ideals.ideal import Ideal

__all__ = ["Ideal"]
