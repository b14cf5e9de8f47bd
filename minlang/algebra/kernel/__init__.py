"""The C loops for primes below 2^31."""
