"""The solutions of zero-dimensional systems, and the real roots of polynomials."""
