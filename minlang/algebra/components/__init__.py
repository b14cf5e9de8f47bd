"""Radicals, primes and primary components."""
