"""Ideals of k[x], in the engine's own form. It knows no user's ring; `ambient_ideal` is its front door."""
