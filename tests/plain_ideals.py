"""Ideals for the engine's tests."""

from itertools import product

import sympy

from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.rings import ambient_ring


def ideal(p, nvars, generators):
    """`generators` takes the indeterminates."""
    ring = ambient_ring(p, nvars)
    return PlainIdeal(ring, generators(*ring.indeterminates()))


def random_polynomial(ring, random, degree, density=1.0, size=100):
    exponents = [e for e in product(range(degree + 1), repeat=ring.nvars) if sum(e) <= degree]
    chosen = [e for e in exponents if random.random() < density]
    bound = ring.characteristic or size
    return ring.from_terms({e: random.randrange(-bound, bound) for e in chosen})


def katsura(*u):
    n = len(u) - 1

    def at(k):
        return u[abs(k)] if abs(k) <= n else 0

    sums = [sum(at(k) * at(m - k) for k in range(-n, n + 1)) - u[m] for m in range(n)]
    return [*sums, sum(map(at, range(-n, n + 1))) - 1]


def cyclic(*x):
    n, runs, sums = len(x), [1] * len(x), []
    for length in range(n):
        runs = [run * x[(k + length) % n] for k, run in enumerate(runs)]
        sums.append(sum(runs))
    return [*sums[:-1], runs[0] - 1]


def sympy_basis(ring, generators, order):
    """SymPy's reduced basis, each element monic for `order`, as sorted strings."""
    p, symbols = ring.characteristic, sympy.symbols(f"x:{ring.nvars}")
    domain = sympy.GF(p) if p else sympy.QQ
    convert = int if p else lambda c: sympy.Rational(int(c.p), int(c.q))
    given = [{e: convert(c) for e, c in ring.terms(f)} for f in generators if f != 0]
    given = [sympy.Poly.from_dict(terms, *symbols, domain=domain) for terms in given]
    name = {"Lex": "lex", "DegLex": "grlex", "DegRevLex": "grevlex"}[order.name]
    basis = []
    for g in sympy.groebner(given, *symbols, order=name, domain=domain).polys if given else []:
        f = sum(ring.from_terms({e: int(c.p)}) / int(c.q) for e, c in g.terms())
        basis.append(str(f / max(ring.terms(f), key=lambda term: order.key(term[0]))[1]))
    return sorted(basis)
