"""Roots of polynomials in one indeterminate, and the balls that hold them."""
