"""Syzygies of Gröbner bases of modules, by division."""
