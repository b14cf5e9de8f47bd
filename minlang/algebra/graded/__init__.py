"""Gradings of polynomial rings, Hilbert series, and constructions of homogeneous ideals."""
