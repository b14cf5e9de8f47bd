"""Arithmetic that may take long. FLINT does not see Ctrl-C, so it runs in a child process, or in steps."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

from flint.utils.flint_exceptions import DomainError

from minlang import tuning
from minlang.algebra.rings import estimates
from minlang.control.long_calls import interruptible
from minlang.engine import AmbientRing, Poly

_Result = TypeVar("_Result")
_Poly = TypeVar("_Poly", bound=Poly)


class Arithmetic(Protocol):
    """This module, or `fraction_arithmetic`. Each takes its own kind of ambient ring and polynomial."""

    def product(self, ambient: Any, f: Any, g: Any) -> Poly: ...
    def power(self, ambient: Any, f: Any, n: int) -> Poly: ...
    def exact_quotient(self, ambient: Any, f: Any, g: Any) -> Poly | None: ...


def product(ambient: AmbientRing, f: Poly, g: Poly) -> Poly:
    terms, work = estimates.check_product(ambient, f, g)
    steps = (work + tuning.TERM_WORK * terms) // tuning.STEP_WORK
    # Slices cost no more than the whole if few of their terms coincide.
    if (
        steps > 1
        and len(f) * len(g) <= tuning.LEAST_STEPS * terms
        and min(len(f), len(g)) >= tuning.LEAST_STEPS
    ):
        from minlang.algebra.rings.stepwise import sliced_product

        return sliced_product(ambient, f, g, steps)
    return interruptible(f.__mul__, g, is_long=work > tuning.QUICK_PRODUCT_WORK)


def power(ambient: AmbientRing, f: Poly, n: int) -> Poly:
    """Modulo p, FLINT multiplies by f again and again, so a high power is better found by squaring."""
    terms, work = estimates.check_power(ambient, f, n)
    p = ambient.characteristic
    if len(f) > 1 and (work * n > tuning.QUICK_PRODUCT_WORK if p else work > 2 * tuning.STEP_WORK):
        from minlang.algebra.rings.stepwise import layered_power, layers

        parts = layers(ambient, f)
        steps = n * max(parts)
        if (
            max(tuning.LEAST_STEPS, work // tuning.STEP_WORK) <= steps <= terms // tuning.LAYER_TERMS
            and not 0 < p <= steps
        ):
            return layered_power(ambient, parts, n, lambda part: power(ambient, part, n))
    if p and len(f) > 1 and work * n > tuning.QUICK_PRODUCT_WORK and n > 2:
        half = power(ambient, f, n // 2)
        return product(ambient, half, product(ambient, half, f) if n % 2 else half)
    return interruptible(f.__pow__, n, is_long=work > tuning.QUICK_PRODUCT_WORK)


def divided(f: _Poly, g: _Poly) -> _Poly | None:
    try:
        return f / g
    except DomainError:
        return None


def exact_quotient(ambient: AmbientRing, f: Poly, g: Poly) -> Poly | None:
    """A sparse polynomial of high degree can have a quotient, or a failed one, with very many terms."""
    is_quick = len(g) == 1 or f.total_degree() <= tuning.QUICK_DENSE_DEGREE or _is_dense_enough(f)
    return divided(f, g) if is_quick else dense_call(ambient, lambda: divided(f, g), [f])


def _is_dense_enough(f: Poly) -> bool:
    return estimates.terms_within(f.degrees(), f.total_degree()) <= max(
        tuning.QUICK_QUOTIENT_TERMS, 4 * len(f)
    )


def dense_call(
    ambient: AmbientRing, call: Callable[[], _Result], inputs: Sequence[Poly], *, is_slow: bool = False
) -> _Result:
    """Runs a factorisation, quotient, gcd or resultant of the inputs.

    `is_slow` marks a resultant, whose cost grows much faster than its inputs."""
    estimates.check_dense(*inputs)
    is_tiny = sum(len(f) * f.total_degree() for f in inputs) <= tuning.QUICK_RESULTANT_SIZE
    is_quick = all(_is_small(ambient, f) for f in inputs) and (is_tiny or not is_slow)
    return interruptible(call, is_long=not is_quick)


def _is_small(ambient: AmbientRing, f: Poly) -> bool:
    return (
        len(f) <= tuning.QUICK_DENSE_TERMS
        and f.total_degree() <= tuning.QUICK_DENSE_DEGREE
        and ambient.height(f) <= tuning.QUICK_DENSE_BITS
    )
