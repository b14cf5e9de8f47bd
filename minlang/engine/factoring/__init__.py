"""Irreducible factors of polynomials: over a prime field, and the lifting that serves every field."""
