"""Exact complex algebraic numbers."""
