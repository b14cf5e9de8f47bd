"""Polynomials over a prime field: FLINT's rings, orderings, and the engine's own form."""
