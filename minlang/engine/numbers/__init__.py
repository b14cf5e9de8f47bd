"""Exact algebraic numbers and points, and the balls and intervals that hold them."""
