"""Monomial ideals, given by the exponents of their generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce

from minlang.engine import Exponents, minimal_generators

# An irreducible ideal (x_i^e, ...), as the exponent at each position that occurs.
_Irreducible = dict[int, int]


def radical(terms: Iterable[Exponents]) -> list[Exponents]:
    return minimal_generators(tuple(min(e, 1) for e in t) for t in terms)


def is_primary(terms: Iterable[Exponents]) -> bool:
    """For a proper ideal: whether it holds a power of each indeterminate in its minimal generators."""
    supports = [_support(t) for t in minimal_generators(terms)]
    return {i for support in supports for i in support} == {s[0] for s in supports if len(s) == 1}


def primary_decomposition(terms: Sequence[Exponents], nvars: int) -> list[list[Exponents]]:
    """Irredundant: the irreducible components, intersected where they have the same radical."""
    groups: dict[tuple[int, ...], list[list[Exponents]]] = {}
    for component in _irreducible_components(minimal_generators(terms)):
        powers = [tuple(e * (j == i) for j in range(nvars)) for i, e in component.items()]
        groups.setdefault(tuple(sorted(component)), []).append(powers)
    return [reduce(_intersection, groups[prime]) for prime in sorted(groups, key=lambda p: (len(p), p))]


def _irreducible_components(terms: Sequence[Exponents]) -> list[_Irreducible]:
    """Adds one generator at a time: C + (x^a*y^b) is the intersection of C + (x^a) and C + (y^b)."""
    components: list[_Irreducible] = [{}]
    for t in terms:
        kept, split = [], []
        for component in components:
            if any(t[i] >= e for i, e in component.items()):
                kept.append(component)
            else:
                split += [component | {i: t[i]} for i in _support(t)]
        distinct = list({frozenset(c.items()): c for c in split}.values())
        every = kept + distinct
        components = kept + [c for c in distinct if not any(d is not c and _contains(c, d) for d in every)]
    return components


def _contains(larger: _Irreducible, smaller: _Irreducible) -> bool:
    return all(i in larger and larger[i] <= e for i, e in smaller.items())


def _intersection(first: list[Exponents], second: list[Exponents]) -> list[Exponents]:
    return minimal_generators(tuple(map(max, s, t)) for s in first for t in second)


def _support(t: Exponents) -> list[int]:
    return [i for i, e in enumerate(t) if e]
