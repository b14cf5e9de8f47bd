"""The rings that users see, their elements and the maps between them."""

from minlang.algebra.rings.element import MixedRingsError, RingElement, common_ring
from minlang.algebra.rings.finite_fields import GaloisField, galois_field
from minlang.algebra.rings.fraction_fields import FractionField, fraction_field
from minlang.algebra.rings.homomorphism import Homomorphism
from minlang.algebra.rings.polynomial_ring import PolynomialRing
from minlang.algebra.rings.quotient_ring import QuotientRing
from minlang.algebra.rings.ring import QQ, ZZ, PrimeField, Ring, prime_field
from minlang.algebra.rings.symbols import Symbol, parse_symbols, symbol_range

__all__ = [
    "QQ",
    "ZZ",
    "FractionField",
    "GaloisField",
    "Homomorphism",
    "MixedRingsError",
    "PolynomialRing",
    "PrimeField",
    "QuotientRing",
    "Ring",
    "RingElement",
    "Symbol",
    "common_ring",
    "fraction_field",
    "galois_field",
    "parse_symbols",
    "prime_field",
    "symbol_range",
]
