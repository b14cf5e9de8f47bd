"""Factors and common divisors of polynomials, over any field."""
