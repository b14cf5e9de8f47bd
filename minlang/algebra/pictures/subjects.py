"""Which picture a value gets."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from minlang.algebra.ideals import Ideal
from minlang.algebra.pictures import curves
from minlang.algebra.pictures.scenes import Layer, Place, Scene, Window, coordinate
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, common_ring, polynomials
from minlang.algebra.solving.complex_points import complex_points
from minlang.algebra.solving.problem import problem_of
from minlang.errors import AlgebraError

_DIGITS = 17
_MOST_DOTS = 2_500


def _used(elements: Sequence[RingElement]) -> list[int]:
    return sorted({k for f in elements for k in polynomials.used_positions(f)})


def _plane(ring: PolynomialRing, elements: Sequence[RingElement]) -> list[int]:
    """The positions of the two indeterminates for the axes."""
    used = _used(elements)
    if ring.nvars < 2:
        raise AlgebraError(f"this picture needs two indeterminates, and {ring} has one")
    if len(used) > 2:
        names = ", ".join(str(ring.symbols[k]) for k in used)
        raise AlgebraError(
            f"a picture has two axes, and here are {names}: eliminate or substitute the others"
        )
    return sorted([*used, *(k for k in range(2) if k not in used)][:2])


def _ring_of(ideals: Sequence[Ideal]) -> PolynomialRing:
    ring = Ideal(common_ring(ideals[0].ring, (each.ring for each in ideals)), []).polynomial_ring("a picture")
    if ring.base is not QQ:
        raise AlgebraError(f"a picture needs coefficients in QQ, not in {ring.base}")
    return ring


def _moved(ideal: Ideal, ring: PolynomialRing) -> Ideal:
    return Ideal(ring, [polynomials.moved_by_name(g, ring) for g in ideal.generators])


def _in_a_plane(ideals: Sequence[Ideal]) -> tuple[PolynomialRing, list[Ideal]]:
    ring = _ring_of(ideals)
    positions = _plane(ring, [ring(g) for ideal in ideals for g in ideal.generators])
    plane = PolynomialRing(QQ, [ring.symbols[k] for k in positions])
    return plane, [_moved(ideal, plane) for ideal in ideals]


def of_polynomial(f: RingElement, window: Window | None) -> Scene:
    """The roots if it has one indeterminate, and else the curve."""
    ideal = Ideal(f.ring, [f])
    ring = _ring_of([ideal])
    if not (used := _used([f])):
        raise AlgebraError(f"{f.quoted()} is a constant, so it has neither roots nor a curve to draw")
    return _roots(ideal, ring, used[0], window) if len(used) == 1 else of_system(ideal, window)


def of_system(ideal: Ideal, window: Window | None, solutions: curves.Dots | None = None) -> Scene:
    """The generators' curves and their real intersections; in a ring of one indeterminate, the roots."""
    if (ring := _ring_of([ideal])).nvars == 1:
        return _roots(ideal, ring, 0, window)
    plane, (moved,) = _in_a_plane([ideal])
    return curves.of_system(plane, moved.generators, window, solutions)


def of_ideal(ideal: Ideal, window: Window | None) -> Scene:
    """The staircase if power products generate it, and else the system of its generators."""
    is_monomial = all(len(g.poly) == 1 for g in ideal.generators)
    has_plane = ideal.polynomial_ring("a picture").nvars > 1
    return staircase(ideal, window) if is_monomial and has_plane else of_system(ideal, window)


def of_ideals(ideals: Sequence[Ideal], window: Window | None) -> Scene:
    if not ideals:
        raise AlgebraError("the list is empty, so there is nothing to draw")
    return curves.of_ideals(*_in_a_plane(ideals), window)


def _roots(ideal: Ideal, ring: PolynomialRing, position: int, window: Window | None) -> Scene:
    points = complex_points(problem_of(_moved(ideal, PolynomialRing(QQ, [ring.symbols[position]]))), _DIGITS)
    dots = [((coordinate(z.re), coordinate(z.im)), p.multiplicity) for p in points for z in p.coordinates]
    return of_numbers(str(ring.symbols[position]), dots, [p.is_real for p in points], window)


def of_numbers(name: str, dots: curves.Dots, are_real: Sequence[bool], window: Window | None) -> Scene:
    """In the complex plane."""
    kinds = [("real roots", True), ("other roots" if any(are_real) else "roots", False)]
    layers = [
        Layer(
            label, colour, dots=[dot for dot, is_real in zip(dots, are_real, strict=True) if is_real == kind]
        )
        for colour, (label, kind) in enumerate(kinds)
        if kind in are_real
    ]
    return Scene((f"Re {name}", f"Im {name}"), window or Window.around([place for place, _ in dots]), layers)


def staircase(ideal: Ideal, window: Window | None) -> Scene:
    """The power products in the ideal of the leading terms, and those outside it."""
    ring = ideal.polynomial_ring("a staircase")
    i, j = _plane(ring, ideal.generators)
    corners = sorted((t[i], t[j]) for t in ideal.leading_exponents())
    width, height = (max((corner[k] for corner in corners), default=2) * 9 // 8 + 2 for k in (0, 1))
    window = window or Window(-width / 20, width + 0.5, -height / 20, height + 0.5)

    outline: list[Place] = [step for (_, y), (x, below) in pairwise(corners) for step in ((x, y), (x, below))]
    layers = []
    if corners:
        far = 2 * max(window.right, window.top, width, height)
        outline = [(corners[0][0], far), corners[0], *outline, (far, corners[-1][1]), (far, far)]
        layers.append(Layer("leading terms", 0, [outline], [(c, 1) for c in corners], is_filled=True))
    if width * height <= _MOST_DOTS:
        lattice = ((x, y) for x in range(width + 1) for y in range(height + 1))
        outside: curves.Dots = [
            ((x, y), 1) for x, y in lattice if not any(a <= x and b <= y for a, b in corners)
        ]
        layers.append(Layer("basis of the quotient", 1, dots=outside, is_hollow=True))
    axes = f"exponent of {ring.symbols[i]}", f"exponent of {ring.symbols[j]}"
    return Scene(axes, window, layers, is_lattice=True)
