"""Parameters that a scaling of all the symbols can turn into 1.

If the generators are homogeneous for a weighting of indeterminates and parameters, so is the reduced basis.
It then loses nothing when a parameter of non-zero weight is set to 1, and FLINT's gcds are much quicker.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul, sub

from flint import fmpz_mat

from minlang import tuning
from minlang.caching import cached_property
from minlang.engine.parametric.rows import PackedParts
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.rings import AmbientRing, ambient_ring
from minlang.engine.polynomials.types import Scalar


class Scaling:
    """Nothing is worked out until `applies` is asked."""

    def __init__(
        self, coefficients: AmbientRing, monomials: Monomials, generators: Sequence[PackedParts]
    ) -> None:
        self._coefficients, self._monomials, self._generators = coefficients, monomials, generators
        self._weights: dict[int, list[int]] = {}  # for each parameter set to 1: of the t, and then of the x
        self._unit = 1  # its own weight; the others that are set to 1 have none

    @cached_property
    def applies(self) -> bool:
        m, values = self._coefficients.nvars, [c for g in self._generators for c in g.values()]
        is_large = (
            sum(map(len, values)) > tuning.SCALING_TERMS or m + self._monomials.nvars > tuning.SCALING_SYMBOLS
        )
        if is_large:
            return False
        differences = []
        for g in self._generators:
            exponents = [(*t, *self._monomials.unpack(x)) for x, c in g.items() for t in c.monoms()]
            differences += [list(map(sub, t, exponents[0])) for t in exponents]
        kernel, _ = fmpz_mat(differences).nullspace()
        echelon, unit, _ = kernel.transpose().rref()
        for row in echelon.tolist():
            if any(row[:m]):
                self._weights[next(i for i, w in enumerate(row) if w)] = [
                    int(w if unit > 0 else -w) for w in row
                ]
        self._unit = abs(int(unit))
        return bool(self._weights)

    @property
    def _kept(self) -> list[int]:
        return [i for i in range(self._coefficients.nvars) if i not in self._weights]

    @property
    def ring(self) -> AmbientRing:
        """Of the parameters that are kept."""
        return ambient_ring(self._coefficients.characteristic, len(self._kept))

    def applied(self, row: PackedParts) -> PackedParts:
        context, kept = self.ring.context, self._kept
        return {
            m: context.from_dict({tuple([t[i] for i in kept]): v for t, v in c.terms()})
            for m, c in row.items()
        }

    def undone(self, row: PackedParts) -> PackedParts:
        """Gives each term the powers of the other parameters that make the row homogeneous and primitive."""
        count, kept = self._coefficients.nvars, self._kept
        terms = [
            (m, tuple(map(int, t)), v)
            for m, c in row.items()
            for t, v in zip(c.monoms(), c.coeffs(), strict=True)
        ]
        columns: dict[int, Sequence[int]] = dict(
            zip(kept, zip(*(t for _, t, _ in terms), strict=True), strict=True)
        )
        for i, weights in self._weights.items():
            outer = {m: sum(map(mul, weights[count:], self._monomials.unpack(m))) for m in row}
            inner = [weights[j] for j in kept]
            degrees = [outer[m] + sum(map(mul, inner, t)) for m, t, _ in terms]
            top = max(degrees)
            columns[i] = [(top - degree) // self._unit for degree in degrees]
        groups: dict[int, dict[Exponents, Scalar]] = {m: {} for m in row}
        for (m, _, v), t in zip(
            terms, zip(*map(columns.__getitem__, range(count)), strict=True), strict=True
        ):
            groups[m][t] = v
        restored = {m: self._coefficients.context.from_dict(group) for m, group in groups.items()}
        unit = restored[max(row)].leading_coefficient()
        return restored if unit == 1 else {m: c / unit for m, c in restored.items()}
