"""Polynomials and ideals over k(t), a field of rational functions."""
