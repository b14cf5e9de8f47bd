"""Products and powers with millions of terms, in steps between which Ctrl-C is heard.

Such a result would take far longer to fetch from a child process than to compute.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from math import gcd

from minlang.control.reporting import reporter
from minlang.engine import AmbientRing, Exponents, Poly, Scalar


def sliced_product(ambient: AmbientRing, f: Poly, g: Poly, steps: int) -> Poly:
    shorter, longer = sorted((f, g), key=len)
    terms, size = ambient.terms(shorter), -(-len(shorter) // steps)
    starts = range(0, len(terms), size)
    return _total((ambient.from_terms(dict(terms[i : i + size])) * longer for i in starts), len(starts))


def layers(ambient: AmbientRing, f: Poly) -> dict[int, Poly]:
    """f, of several terms, by levels from 0 up, for the grading by one degree that has the fewest."""
    terms = ambient.terms(f)
    degrees = [
        [sum(exponents) for exponents, _ in terms],
        *zip(*(exponents for exponents, _ in terms), strict=True),
    ]
    gradings = []
    for degree in degrees:
        for end in (min(degree), max(degree)):
            if step := gcd(*(d - end for d in degree)):
                gradings.append([abs(d - end) // step for d in degree])
    found: dict[int, dict[Exponents, Scalar]] = defaultdict(dict)
    levels = min(gradings, key=lambda levels: (max(levels), levels.count(0)))
    for level, (exponents, coefficient) in zip(levels, terms, strict=True):
        found[level][exponents] = coefficient
    return {level: ambient.from_terms(part) for level, part in found.items()}


def layered_power(ambient: AmbientRing, f: dict[int, Poly], n: int, power: Callable[[Poly], Poly]) -> Poly:
    """The n-th power of the sum of the layers f. `power` gives that of one, and p is 0 or above n*max(f).

    The derivation that multiplies each layer by its level gives f*g' = n*f'*g for g = f^n, and so
    k*f_0*g_k = the sum over i > 0 of (n*i - k + i)*f_i*g_(k-i) (J. C. P. Miller).
    """
    top = max(f)

    def layers_of_power() -> Iterator[Poly]:
        g = {0: power(f[0])}
        yield g[0]
        for k in range(1, n * top + 1):
            parts = [f[i] * ambient.constant(n * i - k + i) * g[k - i] for i in f if 0 < i <= k]
            g[k] = sum(parts[1:], parts[0]) / (f[0] * ambient.constant(k)) if parts else ambient.constant(0)
            g.pop(k - top, None)
            yield g[k]

    return _total(layers_of_power(), n * top + 1)


def _total(parts: Iterable[Poly], count: int) -> Poly:
    """Adds parts of like size first, so that a term is copied few times."""
    reporter.stage("multiplying polynomials")
    pending: list[Poly] = []
    for done, part in enumerate(parts, 1):
        reporter.detail(f"part {done} of {count}")
        pending.append(part)
        while len(pending) > 1 and (done == count or len(pending[-2]) < 2 * len(pending[-1])):
            pending.append(pending.pop() + pending.pop())
    return pending[0]
