"""Algorithms as textbooks state them, to be followed step by step."""
