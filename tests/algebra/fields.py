"""Fields of every kind, random polynomials over them, and a way to run source."""

import io
from functools import cache

import sympy

from minlang.algebra.rings import PolynomialRing, parse_symbols
from minlang.engine.polynomials.orders import TermOrder
from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter

# Each binds K.
FIELDS = {
    "QQ": "K := QQ;",
    "ZZ/(2)": "K := ZZ/(2);",
    "61-bit prime": "K := ZZ/(2^61 - 1);",
    "127-bit prime": "K := ZZ/(2^127 - 1);",
    "GF(4)": "K := GF(4);",
    "GF(p^2), large p": "Use A ::= ZZ/(2^89 - 1)[a];  K := A/ideal(a^2 + 1);",
    "number field": "Use A ::= QQ[a,b];  K := A/ideal(a^2 - 2, b^2 - 3);",
    "number field in Lex": "Use A ::= QQ[a,b], Lex;  K := A/ideal(a - b^2, b^3 - 2);",
    "tower": "Use A ::= QQ[a];  F := A/ideal(a^3 - 2);  Use B ::= F[b];  K := B/ideal(b^2 + a*b + a^2);",
    "finite tower": "F := GF(4);  Use B ::= F[b];  K := B/ideal(b^2 + b + a);",
}


def interpreted(source):
    """The interpreter after the source has run, and what it printed."""
    output = io.StringIO()
    interpreter = Interpreter(REGISTRY, Console(output))
    interpreter.run(source)
    return interpreter, output.getvalue().rstrip("\n")


def printed(source):
    return interpreted(source)[1]


@cache
def field(name):
    return interpreted(FIELDS[name])[0].variables()["K"]


def polynomial_ring(name, names="x,y", ordering="DegRevLex"):
    symbols = parse_symbols(names)
    return PolynomialRing(field(name), symbols, TermOrder(ordering, len(symbols)))


def random_constant(ring, random):
    constant = ring(random.randint(-4, 4)) / random.choice([1, 1, 3])
    for generator in ring.generators().values():
        constant = constant + generator * random.randint(-2, 2)
    return constant


def random_polynomial(ring, random, degree=2, terms=4):
    def term():
        product = ring(random_constant(ring.base, random))
        for _ in range(random.randint(0, degree)):
            product *= random.choice(ring.indeterminates())
        return product

    return ring.sum(term() for _ in range(terms))


def to_sympy(f, values=None):
    """`values` gives expressions for the generators of the coefficients."""
    names = [(values or {}).get(str(symbol), sympy.Symbol(str(symbol))) for symbol in f.ring.ambient_symbols]
    total = sympy.Integer(0)
    for exponents, coefficient in f.ring.ambient.terms(f.poly):
        number = f.ring.rational(coefficient)
        powers = (name**e for name, e in zip(names, exponents, strict=True))
        total += sympy.Rational(int(number.p), int(number.q)) * sympy.Mul(*powers)
    return sympy.expand(total)
