"""Matrices over any ring."""

from minlang.algebra.matrices.matrix import Matrix

__all__ = ["Matrix"]
