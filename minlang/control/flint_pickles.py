"""Pickles FLINT's polynomials and balls, which python-flint does not, for their way back from a child."""

from __future__ import annotations

import io
import pickle
from itertools import islice
from typing import Any

import flint

from minlang import tuning


def dumps(value: object) -> bytes:
    _Pickler(stream := io.BytesIO()).dump(value)
    return stream.getvalue()


class _Pickler(pickle.Pickler):
    def reducer_override(self, f: Any) -> Any:
        match f:
            case flint.fmpz_poly():
                return flint.fmpz_poly, (f.coeffs(),)
            case flint.fmpq_poly():
                return flint.fmpq_poly, (f.numer(), f.denom())
            case flint.nmod_poly():
                return flint.nmod_poly, (list(map(int, f.coeffs())), f.modulus())
            case flint.fmpz_mod_poly():
                return _modulo, (list(map(int, f.coeffs())), f.modulus())
            case flint.fmpq_mpoly() | flint.nmod_mpoly() | flint.fmpz_mod_mpoly():
                context: Any = f.context()
                options = {"names": context.names(), "ordering": context.ordering().value}
                options |= {"modulus": context.modulus()} if hasattr(context, "modulus") else {}
                return _joined, (type(context), options, _pieces(f))
            case flint.arb():
                return flint.arb, (f.mid().man_exp(), f.rad().man_exp())
            case flint.acb():
                return flint.acb, (f.real, f.imag)
        return NotImplemented


def _modulo(coefficients: list[Any], p: int) -> flint.fmpz_mod_poly:
    return flint.fmpz_mod_poly_ctx(p)(coefficients)


def _pieces(f: Any) -> list[bytes]:
    """All its terms at once, as Python objects, might not fit in memory."""
    terms = ((tuple(map(int, f.monomial(i))), f.coefficient(i)) for i in range(len(f)))
    size = tuning.PIECE_TERMS
    return [pickle.dumps(dict(islice(terms, size))) for _ in range(0, len(f), size)]


def _joined(kind: Any, options: dict[str, Any], pieces: list[bytes]) -> Any:
    context = kind.get(**options)
    result = context.constant(0)
    while pieces:
        result.iadd(context.from_dict(pickle.loads(pieces.pop())))
    return result
