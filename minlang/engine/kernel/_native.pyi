"""The compiled kernel. `bytes` hold 32-bit words unless said otherwise, and `p` is a prime.

F4 and the linear algebra take primes below 2^512, the rest those below 2^31. From 2^31 on, a residue takes as
many 64-bit words as the prime.

Each function releases the GIL. It may raise MemoryError, OverflowError at a degree of 2^15, and whatever a
signal handler or the poll hook raises.
"""

from collections.abc import Callable, Iterable
from typing import SupportsIndex

class Trace: ...
class Border: ...
class Matrix: ...
class Span: ...

def instruction_sets() -> list[str]:
    """The variants of the vector loops that this processor runs, the fastest first."""

def use_instructions(name: str, /) -> None: ...
def on_poll(hook: Callable[[str], None], /) -> None:
    """Long loops call the hook now and then, with their progress in words. It stops them by raising."""

def groebner(
    p: int,
    nvars: int,
    weights: bytes,
    exponents: bytes,
    starts: bytes,
    columns: bytes,
    values: bytes,
    numerator: bytes,
    threads: int,
    record: bool,
    /,
) -> tuple[bytes, bytes, bytes, bytes, Trace | None]:
    """The reduced basis, in the form of the input. No weights means DegRevLex. The numerator, if there is
    one, is in 64-bit words."""

def replay(trace: Trace, p: int, values: bytes, /) -> bytes | None:
    """The values of the recorded basis for other values of the generators; None if the run deviates."""

def border(
    p: int,
    size: int,
    successors: bytes,
    steps: bytes,
    positions: bytes,
    starts: bytes,
    columns: bytes,
    values: bytes,
    /,
) -> Border: ...
def linear(border: Border, weights: bytes, /) -> Matrix:
    """Multiplication by weights[0] + weights[1] * x_0 + weights[2] * x_1 + ..."""

def unfolded(p: int, factors: tuple[Matrix, ...], first: bytes, steps: bytes, /) -> Matrix:
    """After the first row, each is an earlier row times a factor, by the pairs in `steps`."""

def diagonal(p: int, entries: bytes, /) -> Matrix: ...
def evaluate(matrix: Matrix, coefficients: bytes, start: bytes, threads: int, /) -> bytes: ...
def recurrence(
    matrix: Matrix, start: bytes, terms: int, patience: int, seed: int, threads: int, /
) -> bytes: ...
def span(p: int, size: int, /) -> Span: ...
def absorb(span: Span, matrices: tuple[Matrix, ...], nblocks: int, vector: bytes, /) -> int:
    """Works modulo the submodule that the vector generates, too. Returns the dimension absorbed so far."""

def extend(
    span: Span, matrices: tuple[Matrix, ...], nblocks: int, vector: bytes, steps: bytes, /
) -> list[bytes | None]:
    """Inserts the vector, unless empty, then products. Gives None for each one kept, else its relation."""

def residues(p: int, limbs: bytes, lengths: bytes, /) -> bytes: ...

# Polynomials over ZZ: exponents, starts and columns as for `groebner`, limbs and lengths as for `residues`.
_Exact = tuple[bytes, bytes, bytes, bytes, bytes]

def reduces_to_zero(nvars: int, basis: _Exact, polynomials: _Exact, threads: int, /) -> bool: ...
def is_basis_containing(nvars: int, candidate: _Exact, polynomials: _Exact, threads: int, /) -> bool: ...
def annihilates(nvars: int, basis: _Exact, data: _Exact, threads: int, /) -> bool:
    """Whether g(f) reduces to zero. See `annihilates` in exact.h for the data."""

def hilbert_numerator(weights: bytes, exponents: bytes, /) -> bytes:
    """Of the monomial ideal, as signed 64-bit coefficients. OverflowError if one does not fit, too."""

# Both take and give polynomials as `_Exact`, in the ordering of `weights`; the result also has its values.
_Found = tuple[bytes, bytes, bytes, bytes, bytes, list[int]]

def buchberger(
    nvars: int,
    weights: bytes,
    generators: _Exact,
    basis: _Exact,
    p: int,
    trusted: bool,
    mode: int,
    numerator: bytes,
    budget: int,
    signs: bytearray,
    /,
) -> _Found:
    """The reduced basis of both, over ZZ, with traces modulo p unless that is 0. See buchberger.h.

    Past the budget of work it raises OverflowError.
    """

def remainders(nvars: int, weights: bytes, polynomials: _Exact, basis: _Exact, p: int, /) -> _Found:
    """Each normal form, modulo p unless that is 0, after a first term that is its denominator."""

def limbs(integers: Iterable[SupportsIndex], /) -> tuple[bytes, bytes]:
    """The magnitudes in words, and how many each has, with its sign."""

def sort_terms(
    sources: bytes,
    weights: bytes,
    nvars: int,
    exponents: bytes,
    starts: bytes,
    columns: bytes,
    filler: int,
    /,
) -> tuple[bytes, bytes, bytes]:
    """New exponents and columns, and where each term came from. The filler, unless -1, homogenises.

    A new indeterminate has the exponent of its source; the source `nvars` gives 0, and `nvars + 1` gives 1.
    """

_Powers = tuple[Matrix, Matrix, int]  # a matrix, a power of it, and the exponent

def entries(matrix: Matrix, /) -> int:
    """What a product with it costs, in entries of dense rows."""

def evaluate_in_strides(powers: _Powers, coefficients: bytes, start: bytes, /) -> bytes: ...
def parametrise(powers: _Powers, vectors: bytes, seed: int, /) -> bytes:
    """See `parametrise` in points.h. The sequences are one random projection of each vector's images."""

def balanced(
    images: tuple[bytes, ...], start: int, stop: int, primes: bytes, weights: bytes, basis: bytes, /
) -> list[int]:
    """The basis holds each M/p and then -M, in 3k little-endian bytes. See bind_remainders.c."""

def subdivide(coefficients: bytes, /) -> bytes:
    """From Bernstein coefficients as doubles to the triples of `Cells` in points.h."""

def schreyer_syzygies(
    p: int,
    nwords: int,
    width: int,
    rank: int,
    starts: bytes,
    terms: bytes,
    values: bytes,
    is_known_basis: bool,
    /,
) -> tuple[bytes, bytes, bytes] | None:
    """In the form of the input, which schreyer.h describes; None if that is no basis. `p` may be 0."""

def may_meet_large_quotient(a: bytes, b: bytes, /) -> bool: ...
