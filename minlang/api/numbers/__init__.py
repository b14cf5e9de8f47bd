"""Exact numbers as Python, SymPy and mpmath see them."""
