"""Exact algebraic numbers and points, and the balls and intervals that hold them.

Other layers import from here alone. A name's module is loaded at its first use, since a script that only
isolates roots should not wait for quotient algebras.
"""

# mypy: implicit-reexport
# ruff: noqa: F401

from importlib import import_module
from typing import TYPE_CHECKING

_MODULES = {
    "algebraic": ("QUICK_DEGREE", "Algebraic", "exactly", "rational_between", "value_at"),
    "algebraic_points": ("AlgebraicPoint",),
    "balls": ("Ball", "Point", "bits_for"),
    "bounds": ("root_bound",),
    "decimal_points": ("approximations",),
    "intervals": ("count_real_roots", "has_real_root", "isolating_intervals"),
    "refinement": ("sifted",),
    "roots": ("all_roots", "real_roots", "root_within"),
}

if TYPE_CHECKING:
    from minlang.engine.numbers.algebraic import QUICK_DEGREE, Algebraic, exactly, rational_between, value_at
    from minlang.engine.numbers.algebraic_points import AlgebraicPoint
    from minlang.engine.numbers.balls import Ball, Point, bits_for
    from minlang.engine.numbers.bounds import root_bound
    from minlang.engine.numbers.decimal_points import approximations
    from minlang.engine.numbers.intervals import count_real_roots, has_real_root, isolating_intervals
    from minlang.engine.numbers.refinement import sifted
    from minlang.engine.numbers.roots import all_roots, real_roots, root_within
else:

    def __getattr__(name):
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"{__name__}.{module}"), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
