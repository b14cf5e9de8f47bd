"""Polyhedral cones of non-negative weights, in exact integers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd
from operator import mul

Vector = tuple[int, ...]
Rays = dict[Vector, int]  # each extreme ray, with the bit set of the inequalities that are tight on it


@dataclass(frozen=True)
class Facet:
    normal: Vector  # it points into the cone
    interior: Vector  # the sum of the facet's extreme rays, so the same from either side


def inner_facets(inequalities: Iterable[Vector], size: int) -> list[Facet]:
    """The facets of {w >= 0 : a.w >= 0 for each a} that hold a positive vector. The cone has an interior."""
    normals = sorted({_primitive(a) for a in inequalities if min(a) < 0}, key=lambda a: (sum(a), a))
    rays = {tuple(int(i == j) for j in range(size)): (1 << size) - 1 - (1 << i) for i in range(size)}
    cutting: list[Vector] = []
    for normal in normals:
        if any(_dot(normal, ray) < 0 for ray in rays):
            rays = _cut(rays, normal, 1 << size + len(cutting))
            cutting.append(normal)
    faces = [{ray for ray, tight in rays.items() if tight >> k & 1} for k in range(size + len(cutting))]
    facets = [
        Facet(normal, _primitive(tuple(map(sum, zip(*face, strict=True)))))
        for normal, face in zip(cutting, faces[size:], strict=True)
        if face and not any(face < other for other in faces)
    ]
    return [facet for facet in facets if all(facet.interior)]


def _cut(rays: Rays, normal: Vector, bit: int) -> Rays:
    """One step of the double description method."""
    heights = {ray: _dot(normal, ray) for ray in rays}
    kept = {ray: rays[ray] | (0 if height else bit) for ray, height in heights.items() if height >= 0}
    below = [ray for ray, height in heights.items() if height < 0]
    for upper in (ray for ray, height in heights.items() if height > 0):
        for lower in below:
            shared = rays[upper] & rays[lower]
            if shared.bit_count() >= len(normal) - 2 and _is_edge(shared, rays):
                crossing = (
                    heights[upper] * b - heights[lower] * a for a, b in zip(upper, lower, strict=True)
                )
                kept[_primitive(tuple(crossing))] = shared | bit
    return kept


def _is_edge(shared: int, rays: Rays) -> bool:
    """Two rays are adjacent when no third is tight wherever both are."""
    return sum(tight & shared == shared for tight in rays.values()) == 2


def _dot(a: Vector, b: Vector) -> int:
    return sum(map(mul, a, b))


def _primitive(vector: Vector) -> Vector:
    content = gcd(*vector)
    return tuple(entry // content for entry in vector)
