"""Giving values to some indeterminates of a system modulo a prime."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import pairwise, repeat
from operator import add, mul

from minlang.engine.polynomials.monomials import monomials_for
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.systems import System


def specialised(system: System, point: Mapping[int, int]) -> System:
    """For DegRevLex in the other indeterminates, of which there must be one."""
    p, shape, n = system.characteristic, system.shape, system.order.nvars
    monomials = monomials_for(degrevlex(n - len(point)))
    keys: Iterable[int] = repeat(0)
    for x, unit in zip((x for x in range(n) if x not in point), monomials.units, strict=True):
        keys = list(map(add, keys, map(unit.__mul__, shape.table[x::n])))
    factors: Iterable[int] = repeat(1)
    for x, value in point.items():
        factors = list(map(mul, factors, map(pow, repeat(value), shape.table[x::n], repeat(p))))
    images, rows = list(zip(keys, factors, strict=False)), []
    for start, stop in pairwise(shape.starts):
        row: dict[int, int] = {}
        for column, c in zip(shape.columns[start:stop], system.values[start:stop], strict=True):
            key, factor = images[column]
            row[key] = (row.get(key, 0) + c * factor) % p
        rows.append({key: c for key, c in row.items() if c})
    return System.from_rows(p, monomials, rows)
