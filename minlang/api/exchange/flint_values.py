"""Polynomials to and from python-flint."""

from __future__ import annotations

from typing import Any

import flint

from minlang.algebra.rings import PolynomialRing, Ring, RingElement
from minlang.api.errors import ConversionError
from minlang.engine import WORD

Multivariate = flint.fmpz_mpoly | flint.fmpq_mpoly | flint.nmod_mpoly | flint.fmpz_mod_mpoly
_UNIVARIATE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly)
TYPES = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly, *_UNIVARIATE, flint.nmod)


def modulus(value: Any) -> int:
    """The modulus of a value of python-flint's; 0 over ZZ and QQ."""
    owner = value.context() if isinstance(value, Multivariate) else value
    return int(owner.modulus()) if hasattr(owner, "modulus") else 0


def require_modulus(ring: Ring, p: int) -> None:
    if p and p != ring.characteristic:
        raise ConversionError(f"a value modulo {flint.fmpz(p)} has no image in {ring}")


def _require_numbers(ring: Ring) -> None:
    if ring.parameters:
        raise ConversionError(f"python-flint has no ring with parameters, such as {ring}")


def position(ring: Ring, name: str) -> int:
    names = list(map(str, ring.ambient_symbols))
    if name not in names:
        raise ConversionError(f"{name} is not an indeterminate of {ring}")
    return names.index(name)


def from_flint(ring: Ring, value: Any) -> RingElement:
    p = modulus(value)
    require_modulus(ring, p)
    if isinstance(value, flint.nmod):
        return ring(int(value))
    _require_numbers(ring)
    terms: list[Any]
    if isinstance(value, _UNIVARIATE):
        count = ring.nvars if isinstance(ring, PolynomialRing) else len(ring.ambient_symbols)
        if count != 1:
            raise ConversionError(f"a univariate polynomial needs a ring with one indeterminate, not {ring}")
        positions, terms = {0: 0}, [((k,), c) for k, c in enumerate(value.coeffs())]
    else:
        named = zip(value.context().names(), value.degrees(), strict=True)
        positions = {k: position(ring, name) for k, (name, degree) in enumerate(named) if degree > 0}
        terms = list(value.terms())
    ambient_terms = {}
    for exponents, c in terms:
        moved = {at: int(exponents[k]) for k, at in positions.items()}
        if coefficient := ring(int(c) if p else c):
            ambient_terms[tuple(moved.get(i, 0) for i in range(ring.ambient.nvars))] = (
                coefficient.poly.coefficient(0)
            )
    return ring.element(ring.ambient.from_terms(ambient_terms))


def to_flint(f: RingElement) -> Multivariate:
    ring, p = f.ring, f.ring.characteristic
    _require_numbers(ring)
    names = tuple(map(str, ring.ambient_symbols))
    if not "".join(names).isascii():
        raise ConversionError(f"python-flint takes only ASCII names, and {ring} has others")
    ordering = "degrevlex" if ring.ambient_order.name == "Matrix" else ring.ambient_order.name.lower()
    context: Any
    if p == 0:
        context = flint.fmpq_mpoly_ctx.get(names, ordering=ordering)
    elif p < WORD:
        context = flint.nmod_mpoly_ctx.get(names, modulus=p, ordering=ordering)
    else:
        context = flint.fmpz_mod_mpoly_ctx.get(names, modulus=p, ordering=ordering)
    converted: Multivariate = context.from_dict(
        {t: int(c) if p else c for t, c in ring.ambient.terms(f.poly)}
    )
    return converted
