"""Gröbner bases: F4 modulo a prime, and their lifting and proof over QQ."""
