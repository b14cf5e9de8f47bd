"""Plane curves, their components, and the points where they meet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import combinations

from minlang.algebra.factoring.factorisation import factor
from minlang.algebra.ideals import Ideal
from minlang.algebra.pictures.scenes import Layer, Place, Scene, Window, coordinate
from minlang.algebra.pictures.tracing import paths, rational
from minlang.algebra.rings import PolynomialRing, RingElement, polynomials
from minlang.algebra.solving.complex_points import complex_points
from minlang.algebra.solving.problem import problem_of

Dots = list[tuple[Place, int]]

_DIGITS = 17
_DOT_RADIUS = rational(1e-3)  # of the window


def _real_points(ideal: Ideal) -> Dots:
    """The isolated ones."""
    points = complex_points(problem_of(ideal, real=True, isolated=True), _DIGITS)
    return [
        ((coordinate(p.coordinates[0].re), coordinate(p.coordinates[1].re)), p.multiplicity) for p in points
    ]


def _places(*equations: RingElement) -> list[Place]:
    return [place for place, _ in _real_points(Ideal(equations[0].ring, equations))]


class _Component:
    """An irreducible curve."""

    def __init__(self, f: RingElement, multiplicity: int) -> None:
        self.f, self.multiplicity = f, multiplicity
        self._x, self._y = polynomials.ring_of(f).indeterminates()
        self._slopes = polynomials.derivative(f, 0), polynomials.derivative(f, 1)

    def landmarks(self) -> list[Place]:
        """Its singular points and its turning points; without any, those where it is nearest the origin."""
        f, (fx, fy) = self.f, self._slopes
        return _places(f, fx) + _places(f, fy) or _places(f, self._x * fy - self._y * fx)

    def crossings(self) -> list[Place]:
        return _places(self.f, self._x) + _places(self.f, self._y)

    def lone_points(self, window: Window) -> Dots:
        """A real point that is isolated is singular, and the curve misses a small ellipse around it."""

        def ellipse(place: Place) -> RingElement:
            u = (self._x - rational(place[0])) / (_DOT_RADIUS * rational(window.width))
            v = (self._y - rational(place[1])) / (_DOT_RADIUS * rational(window.height))
            return u * u + v * v - 1

        return [(p, 1) for p in _places(self.f, *self._slopes) if not _places(self.f, ellipse(p))]

    def layer(self, colour: int, window: Window) -> Layer:
        name = str(self.f) if self.multiplicity == 1 else f"({self.f})^{self.multiplicity}"
        found, dots = paths(self.f.poly, window), self.lone_points(window)
        return Layer(name, colour, found, dots, is_repeated=self.multiplicity > 1)


def _components(f: RingElement) -> list[_Component]:
    return [_Component(g, count) for g, count in factor(f).factors] if f else []


def _window(components: Sequence[_Component], dots: Iterable[tuple[Place, int]]) -> Window:
    places = {place for place, _ in dots} | {place for each in components for place in each.landmarks()}
    if len(places) < 2:
        places |= {place for each in components for place in each.crossings()}
    return Window.around(list(places))


def _meetings(groups: Sequence[Sequence[_Component]]) -> Dots:
    pairs = ((a, b) for first, second in combinations(groups, 2) for a in first for b in second)
    return [(place, 1) for a, b in pairs for place in _places(a.f, b.f)]


def _axes(ring: PolynomialRing) -> tuple[str, str]:
    return str(ring.symbols[0]), str(ring.symbols[1])


def of_system(
    ring: PolynomialRing,
    equations: Sequence[RingElement],
    window: Window | None,
    solutions: Dots | None = None,
) -> Scene:
    """A colour for each equation, or for each component of a single one. `solutions` replaces their own."""
    groups = list(filter(None, map(_components, equations)))
    if solutions is None:
        solutions = _real_points(Ideal(ring, equations)) if len(groups) > 1 else []
    if len(groups) == 1:
        groups = [[component] for component in groups[0]]
    meetings = _meetings(groups)
    window = window or _window([c for group in groups for c in group], solutions + meetings)
    layers = [component.layer(k, window) for k, group in enumerate(groups) for component in group]
    solved = {place for place, _ in solutions}
    if others := [dot for dot in meetings if dot[0] not in solved]:
        layers.append(
            Layer("other intersections" if solved else "intersections", None, dots=others, is_hollow=True)
        )
    if solutions:
        layers.append(Layer("real solutions", None, dots=solutions))
    return Scene(_axes(ring), window, layers)


def of_ideals(ring: PolynomialRing, ideals: Sequence[Ideal], window: Window | None) -> Scene:
    """A colour for the zeros of each: the curve that its generators share, and finitely many points."""
    shared = (
        reduce(lambda f, g: f.gcd(g), (g.poly for g in ideal.generators), ring.zero.poly) for ideal in ideals
    )
    groups, points = [_components(ring.element(f)) for f in shared], list(map(_real_points, ideals))
    dots = [dot for each in points for dot in each]
    window = window or _window([c for group in groups for c in group], dots + _meetings(groups))
    layers = []
    for k, (ideal, group, own) in enumerate(zip(ideals, groups, points, strict=True)):
        layers += [component.layer(k, window) for component in group]
        if own or not group:
            layers.append(Layer(str(ideal), k, dots=own))
    return Scene(_axes(ring), window, layers)
