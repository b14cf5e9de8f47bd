"""Hilbert series of monomial ideals."""
