"""Radicals, primes and primary components in any dimension. `decomposition` is the entry."""
