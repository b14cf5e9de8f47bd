"""An ideal near a prime P, in fewer indeterminates. What lies outside P is a unit there, so such factors may
be dropped, and a*x + b may be solved for x if a is one."""

from __future__ import annotations

from collections.abc import Sequence

from minlang import tuning
from minlang.control.interrupts import poll
from minlang.engine.components.chains import Chain, linked
from minlang.engine.components.irreducibles import Irreducible, Pivot, degrees_of
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.types import Poly


class Localisation:
    """Near the chain's prime, the given ideal is `ideal` plus the `solved` polynomials."""

    def __init__(self, ideal: PlainIdeal, chain: Chain) -> None:
        self._chain, self._table = chain, chain.table
        self._inside: dict[Irreducible, bool] = {}
        self.solved: list[Pivot] = []
        equations = self._stripped(ideal.generators)
        while (pivot := self._cheapest(equations)) is not None:
            poll()
            self.solved.append(pivot)
            touched = [
                pivot.remainder(f) for f, degrees in equations if pivot.x in degrees and f != pivot.poly
            ]
            equations = [(f, degrees) for f, degrees in equations if pivot.x not in degrees]
            equations += self._stripped(touched)
        self.ideal = PlainIdeal(ideal.ring, [f for f, _ in equations])

    def prime(self) -> PlainIdeal:
        """The part of P that is free of the solved indeterminates."""
        prime = self._chain.prime()
        return prime.eliminate([pivot.x for pivot in self.solved]) if self.solved else prime

    def contracted(self, component: PlainIdeal) -> PlainIdeal:
        """The P-primary ideal for one that is primary to that part."""
        return linked(self._table, component, self.solved)

    def _is_inside(self, g: Irreducible) -> bool:
        if g not in self._inside:
            self._inside[g] = self._chain.contains(g.poly)
        return self._inside[g]

    def _stripped(self, polynomials: Sequence[Poly]) -> list[tuple[Poly, dict[int, int]]]:
        """Members of P without their factors outside it, and their degrees."""
        found = []
        for f in filter(None, polynomials):
            factors = self._table.of(f)
            for g in factors if len(factors) > 1 else ():
                while not self._is_inside(g) and not (division := divmod(f, g.poly))[1]:
                    f = division[0]
            found.append((f, degrees_of(f)))
        return found

    def _cheapest(self, equations: Sequence[tuple[Poly, dict[int, int]]]) -> Pivot | None:
        choices = []
        for k, (f, degrees) in enumerate(equations):
            for x in (x for x, degree in degrees.items() if degree == 1):
                others = [(len(g), d[x]) for g, d in equations if x in d and g is not f]
                if len(f) > 1 and any(d > tuning.SUBSTITUTION_DEGREE for _, d in others):
                    continue
                cost = len(f) + sum(size * (len(f) - 1) ** d for size, d in others)
                if cost < tuning.LOCALISATION_TERMS:
                    choices.append((cost, k, x))
        for _, k, x in sorted(choices):
            pivot = Pivot(equations[k][0], x, 1)
            if not any(map(self._is_inside, self._table.of(pivot.initial))):
                return pivot
        return None
