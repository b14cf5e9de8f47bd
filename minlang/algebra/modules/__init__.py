"""Submodules of free modules, their syzygies and resolutions."""

from minlang.algebra.modules.module import FreeModule, Module, Vector

__all__ = ["FreeModule", "Module", "Vector"]
