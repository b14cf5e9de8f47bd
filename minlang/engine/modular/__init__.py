"""The multi-modular driver: images at primes, reconstruction, and the workers that compute them."""
