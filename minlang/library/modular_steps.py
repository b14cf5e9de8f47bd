"""Built-ins for the single steps of a modular computation over QQ."""

from __future__ import annotations

from flint import fmpq, fmpz

from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.rings import RingElement, polynomials, prime_field
from minlang.algebra.rings.element import Operand
from minlang.engine import Exponents
from minlang.library.ring_arguments import in_one_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, simplest

builtin = Topic("modular steps").builtin


def _combined(pairs: list[tuple[int, int]], m1: int, m2: int) -> list[int]:
    """For each pair of residues, the one modulo m1*m2 that is least in size."""
    if min(m1, m2) < 1:
        raise EvaluationError("a modulus must be positive")
    if fmpz(m1).gcd(m2) != 1:
        raise EvaluationError("the moduli must be coprime")
    modulus, inverse = fmpz(m1) * m2, pow(fmpz(m1), -1, m2) if m2 > 1 else 0
    residues = ((r1 + m1 * (fmpz(r2 - r1) * inverse % m2)) % modulus for r1, r2 in pairs)
    return [int(r - modulus if 2 * r > modulus else r) for r in residues]


def _integer_coefficients(f: RingElement) -> dict[Exponents, int]:
    if f.ring.characteristic or polynomials.denominator(f) != 1:
        raise EvaluationError(
            f"expected a polynomial with integer coefficients, over ZZ or QQ, not {f.quoted()}"
        )
    return {t: int(c.as_rational().p) for t, c in polynomials.terms(f)}


def _reconstructed(residue: int, modulus: int) -> fmpq | None:
    from minlang.engine import reconstruct_rational

    if modulus < 2:
        raise EvaluationError("the modulus must be at least 2")
    return reconstruct_rational(residue % modulus, modulus)


@builtin(
    "CRT(r1: INT, m1: INT, r2: INT, m2: INT) -> record[modulus: INT, residue: INT]",
    example="CRT(2, 3, 4, 5);",
    output="record[modulus := 15, residue := -1]",
    words="Chinese remainder theorem; Singular: chinrem; SymPy: crt",
)
def crt(r1: int, m1: int, r2: int, m2: int) -> Record:
    """The integer of least size that is r1 modulo m1 and r2 modulo m2, for coprime moduli."""
    return {"modulus": m1 * m2, "residue": _combined([(r1, r2)], m1, m2)[0]}


@builtin(
    "CRT(residues: LIST of INT, moduli: LIST of INT) -> record[modulus: INT, residue: INT]",
    example="CRT([2, 3, 2], [3, 5, 7]).residue;",
    output="23",
)
def crt_of_lists(residues: list[int], moduli: list[int]) -> Record:
    """The same for any number of residues."""
    if len(residues) != len(moduli):
        raise EvaluationError("there must be as many residues as moduli")
    result = {"modulus": 1, "residue": 0}
    for residue, modulus in zip(residues, moduli, strict=True):
        result = crt(result["residue"], result["modulus"], residue, modulus)
    return result


@builtin(
    "CRTPoly(f1: RINGELEM | INT, m1: INT, f2: RINGELEM | INT, m2: INT)"
    " -> record[modulus: INT, residue: RINGELEM]",
    example="CRTPoly(x + 2, 3, 2*x + 4, 5);",
    output="record[modulus := 15, residue := 7*x - 1]",
)
def crt_poly(session: Session, f1: Operand, m1: int, f2: Operand, m2: int) -> Record:
    """CRT on each coefficient of two polynomials with integer coefficients."""
    f, g = in_one_ring([f1, f2], session.ring)
    ring, first, second = polynomials.ring_of(f), _integer_coefficients(f), _integer_coefficients(g)
    support = list(first | second)
    residues = _combined([(first.get(t, 0), second.get(t, 0)) for t in support], m1, m2)
    return {
        "modulus": m1 * m2,
        "residue": ring.from_terms(zip(support, map(ring.base, residues), strict=True)),
    }


@builtin(
    "RatReconstructByContFrac(residue: INT, modulus: INT) -> RECORD",
    example="RatReconstructByContFrac(3333333333, 10^10);",
    output="record[ReconstructedRat := -1/3, failed := false]",
    words="rational reconstruction; Singular: farey",
)
def reconstruct_rational(residue: int, modulus: int) -> Record:
    """The simple fraction that the residue stands for, even if it is wrong modulo a few factors of the
    modulus. If no fraction is convincing, the record has only `failed := true`."""
    fraction = _reconstructed(residue, modulus)
    return {"failed": True} if fraction is None else {"ReconstructedRat": simplest(fraction), "failed": False}


@builtin(
    "RatReconstructPoly(f: RINGELEM, modulus: INT) -> RINGELEM",
    example="RatReconstructPoly(x^2 + 3333333333*x, 10^10);",
    output="x^2 - (1/3)*x",
)
def reconstruct_polynomial(f: RingElement, modulus: int) -> RingElement:
    """RatReconstructByContFrac on each coefficient. It is an error if the modulus is too small for one."""
    ring, terms = polynomials.ring_of(f), []
    for exponents, residue in _integer_coefficients(f).items():
        fraction = _reconstructed(residue, modulus)
        if fraction is None:
            term = ring.power_product(exponents)
            raise EvaluationError(f"cannot reconstruct the coefficient of {term}: the modulus is too small")
        terms.append((exponents, ring.base(fraction)))
    return ring.from_terms(terms)


@builtin("DenSigma(I: IDEAL) -> INT", example="DenSigma(ideal(2*x + 3*y, y^2 - 4));", output="2")
def den_sigma(ideal: Ideal) -> int:
    """The least common denominator of the reduced Gröbner basis of an ideal over QQ."""
    return constructions.sigma_denominator(ideal)


@builtin(
    "IsSigmaGoodPrime(p: INT, I: IDEAL) -> BOOL",
    example="IsSigmaGoodPrime(2, ideal(2*x + 3*y, y^2 - 4));",
    output="false",
)
def is_sigma_good_prime(p: int, ideal: Ideal) -> bool:
    """Whether the prime p does not divide DenSigma(I), so that I can be reduced modulo p."""
    return constructions.sigma_denominator(ideal) % prime_field(p).characteristic != 0


@builtin(
    "ReduceMod(I: IDEAL, p: INT) -> IDEAL",
    "ReduceMod(f: RINGELEM, p: INT) -> RINGELEM",
    example="ReduceMod(ideal(3*x, x^2, 2*y - 1), 3);",
    output="ideal(y + 1, x)",
)
def reduce_mod(value: Ideal | RingElement, p: int) -> Ideal | RingElement:
    """The image over ZZ/(p), in a ring with the same indeterminates and ordering. For an ideal it is the
    image of the reduced Gröbner basis, not of the generators. The prime p must divide no denominator."""
    if isinstance(value, Ideal):
        return constructions.ideal_modulo(value, p)
    return constructions.polynomial_modulo(value, p)
