"""Ideals, exact numbers and the polynomials that they are made of. The engine knows no user's ring.

This is its front door: other layers import these names, and none of its modules. A name's module is loaded at
its first use, since a script that only multiplies polynomials should not wait for decompositions.
"""

# mypy: implicit-reexport
# ruff: noqa: F401

from typing import TYPE_CHECKING

_NAMES = {
    "components": "components_of",
    "components.generic_fibres": "GenericFibre",
    "factoring.hensel": "Arithmetic Line lines",
    "factoring.multivariate": "factors_at_once",
    "hilbert.numerator": "minimal_generators multigraded_numerator",
    "ideals": "ideal_in",
    "ideals.interface": "AmbientIdeal meet",
    "ideals.plain": "vanishing_ideal",
    "kernel": "is_kernel_missing kernel_status",
    "modular.reconstruction": "reconstruct_rational",
    "modular.workers": "set_threads use_cluster",
    "numbers": "digits",
    "numbers.algebraic": "Algebraic QUICK_DEGREE exactly rational_between value_at",
    "numbers.algebraic_points": "AlgebraicPoint",
    "numbers.balls": "Ball Point bits_for",
    "numbers.bounds": "root_bound",
    "numbers.decimal_points": "approximations",
    "numbers.intervals": "count_real_roots has_real_root isolating_intervals",
    "numbers.refinement": "sifted",
    "numbers.roots": "all_roots real_roots root_within",
    "parametric.decomposition": "linear_forms",
    "parametric.fractions": "FractionPoly ParametricRing parametric_ring",
    "parametric.inseparability": "distinct_roots",
    "polynomials.integers": "common_factor common_multiple",
    "polynomials.modules": "Tags",
    "polynomials.orders": "Exponents TermOrder Weights block_order deglex degrevlex elimination_order lex "
    "matrix_order",
    "polynomials.rings": "AmbientRing WORD ambient_ring is_prime rational_terms rationals univariate",
    "polynomials.systems": "System",
    "polynomials.types": "Poly Scalar Univariate",
    "polynomials.univariates": "as_dense",
    "resolutions.packing": "COMPONENT Coefficient Packing Sparse",
    "resolutions.schreyer": "Level arrangement",
}

if TYPE_CHECKING:
    from minlang.engine.components import components_of
    from minlang.engine.components.generic_fibres import GenericFibre
    from minlang.engine.factoring.hensel import Arithmetic, Line, lines
    from minlang.engine.factoring.multivariate import factors_at_once
    from minlang.engine.hilbert.numerator import minimal_generators, multigraded_numerator
    from minlang.engine.ideals import ideal_in
    from minlang.engine.ideals.interface import AmbientIdeal, meet
    from minlang.engine.ideals.plain import vanishing_ideal
    from minlang.engine.kernel import is_kernel_missing, kernel_status
    from minlang.engine.modular.reconstruction import reconstruct_rational
    from minlang.engine.modular.workers import set_threads, use_cluster
    from minlang.engine.numbers import digits
    from minlang.engine.numbers.algebraic import QUICK_DEGREE, Algebraic, exactly, rational_between, value_at
    from minlang.engine.numbers.algebraic_points import AlgebraicPoint
    from minlang.engine.numbers.balls import Ball, Point, bits_for
    from minlang.engine.numbers.bounds import root_bound
    from minlang.engine.numbers.decimal_points import approximations
    from minlang.engine.numbers.intervals import count_real_roots, has_real_root, isolating_intervals
    from minlang.engine.numbers.refinement import sifted
    from minlang.engine.numbers.roots import all_roots, real_roots, root_within
    from minlang.engine.parametric.decomposition import linear_forms
    from minlang.engine.parametric.fractions import FractionPoly, ParametricRing, parametric_ring
    from minlang.engine.parametric.inseparability import distinct_roots
    from minlang.engine.polynomials.integers import common_factor, common_multiple
    from minlang.engine.polynomials.modules import Tags
    from minlang.engine.polynomials.orders import (
        Exponents,
        TermOrder,
        Weights,
        block_order,
        deglex,
        degrevlex,
        elimination_order,
        lex,
        matrix_order,
    )
    from minlang.engine.polynomials.rings import (
        WORD,
        AmbientRing,
        ambient_ring,
        is_prime,
        rational_terms,
        rationals,
        univariate,
    )
    from minlang.engine.polynomials.systems import System
    from minlang.engine.polynomials.types import Poly, Scalar, Univariate
    from minlang.engine.polynomials.univariates import as_dense
    from minlang.engine.resolutions.packing import COMPONENT, Coefficient, Packing, Sparse
    from minlang.engine.resolutions.schreyer import Level, arrangement
else:

    def __getattr__(name):
        for module, names in _NAMES.items():
            if name in names.split():
                found = __import__(f"{__name__}.{module}", fromlist=[name])
                return globals().setdefault(name, getattr(found, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
