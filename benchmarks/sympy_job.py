"""A minimal polynomial with SymPy: a Gröbner basis, then the first dependency among the powers."""

import ast
import re
import sys
import time

from sympy import GF, QQ
from sympy.polys.groebnertools import groebner
from sympy.polys.matrices import DomainMatrix
from sympy.polys.rings import ring


def read(polynomials, text):
    """A sum of products of integers and powers."""
    names, total = dict(zip(map(str, polynomials.symbols), polynomials.gens, strict=True)), polynomials.zero
    for sign, term in re.findall(r"([+-]?)([^+-]+)", text):
        product = polynomials(-1 if sign == "-" else 1)
        for base, _, exponent in (factor.partition("^") for factor in term.split("*")):
            product *= (names[base] if base in names else int(base)) ** int(exponent or 1)
        total += product
    return total


def first_dependency(field, powers):
    support = list({monomial for power in powers for monomial in power})
    rows = [[power.get(monomial, field.zero) for power in powers] for monomial in support]
    echelon, pivots = DomainMatrix(rows, (len(support), len(powers)), field).rref()
    if len(pivots) == len(powers):
        return None
    return [-row[len(pivots)] for row in echelon.to_list()[: len(pivots)]] + [field.one]


def main():
    characteristic, indets, generators, element = ast.literal_eval(sys.stdin.read())
    field = GF(characteristic) if characteristic else QQ
    polynomials = ring(indets, field, "grevlex")[0]
    generators, f = [read(polynomials, g) for g in generators], read(polynomials, element)
    start = time.perf_counter()
    basis, powers, found = groebner(generators, polynomials), [polynomials.one], None
    while found is None:
        powers.append((powers[-1] * f).rem(basis))
        if len(powers) > len({monomial for power in powers for monomial in power}):
            found = first_dependency(field, powers)
    print("@milliseconds", 1000 * (time.perf_counter() - start))
    print("@minpoly", *(int(c) if characteristic else c for c in found))


if __name__ == "__main__":
    main()
