"""Equations as scientists write them: with denominators, roots, algebraic coefficients and conditions."""
