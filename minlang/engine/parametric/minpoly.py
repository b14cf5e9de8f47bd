"""Minimal polynomials over k(t).

Elimination meets minors far larger than the answer, and interpolation needs too many points if there are many
parameters. So they are rivals.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice

from minlang import tuning
from minlang.control.reporting import reporter
from minlang.control.rivals import LONG_SHOT, Rival, Withdrawn, first_of
from minlang.engine.factoring.multivariate import distinct_factors
from minlang.engine.modular.driver import lifts
from minlang.engine.parametric.basis import ParametricBasis
from minlang.engine.parametric.coefficients import lcm, product
from minlang.engine.parametric.fractions import FractionPoly
from minlang.engine.parametric.relations import relations
from minlang.engine.parametric.rows import DENOMINATOR
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.types import Poly

_LEAST_PRIME = 1_000  # a smaller field has too few points


def minimal_polynomial(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly:
    """Monic, in a ring of one indeterminate."""
    if (evident := _in_the_basis(algebra, f)) is not None:
        return evident
    ring = algebra.ring
    suits_grids = (
        tuning.INTERPOLATION_LEAST_DIMENSION <= algebra.colength < tuning.INTERPOLATION_MOST_DIMENSION
    )
    if not suits_grids or 0 < ring.characteristic < _LEAST_PRIME:
        return by_elimination(algebra, f)
    share = 3 if ring.nparameters <= tuning.INTERPOLATION_PARAMETERS else LONG_SHOT
    return first_of(
        Rival("minimal polynomial by elimination", lambda: by_elimination(algebra, f)),
        Rival("minimal polynomial by interpolation", lambda: by_interpolation(algebra, f), share),
    )


def _in_the_basis(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly | None:
    if len(f) == 1 and f.total_degree() == 1 and f.coefficient(0) == 1:
        at = f.monomial(0).index(1)
        for g in algebra.polynomials:
            if all(sum(t) == t[at] for t in g.parts):  # the lower powers are standard, so independent
                return FractionPoly(
                    g.ring.with_nvars(1), {(t[at],): c for t, c in g.parts.items()}, g.denominator
                )
    return None


def by_elimination(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly:
    return relations("minimal polynomial", algebra, [f], degrevlex(1)).polynomials[0]


def by_interpolation(algebra: ParametricBasis, f: FractionPoly) -> FractionPoly:
    for degree, candidate in islice(_candidates(algebra, f), tuning.INTERPOLATION_CANDIDATES):
        if is_minimal_polynomial(algebra, f, candidate, degree):
            return candidate
    raise Withdrawn


def is_minimal_polynomial(
    algebra: ParametricBasis, f: FractionPoly, candidate: FractionPoly, degree: int
) -> bool:
    """For a degree that was seen at a point, and so is a lower bound."""
    reporter.stage("proving the minimal polynomial")
    return candidate.total_degree() == degree and not algebra.value(candidate, f)


def _candidates(algebra: ParametricBasis, f: FractionPoly) -> Iterator[tuple[int, FractionPoly]]:
    from minlang.engine.parametric.interpolation import Interpolation, Pencil

    ring, p, line = algebra.ring, algebra.ring.characteristic, algebra.ring.with_nvars(1)
    index, form = {m: k for k, m in enumerate(algebra.staircase)}, algebra.form(f)
    columns = [algebra.times(form, {m: ring.one, DENOMINATOR: ring.one}) for m in index]
    common = lcm(ring.one, (column[DENOMINATOR] for column in columns))
    factors = distinct_factors(ring.coefficients, (column[DENOMINATOR] for column in columns))
    entries = {
        k * len(index) + index[m]: product(c, scale)
        for k, column in enumerate(columns)
        for scale in [common / column[DENOMINATOR]]
        for m, c in column.items()
        if m >= 0
    }
    polynomials: list[Poly] = [*entries.values(), common, *factors]
    terms = [dict(ring.coefficients.terms(g)) for g in polynomials]
    support = sorted(set().union(*terms))
    if len(support) * len(terms) > tuning.INTERPOLATION_COEFFICIENTS:
        raise Withdrawn
    values = [known.get(t, 0) for t in support for known in terms]
    pencil = Pencil(
        len(index), list(entries), len(factors), support, list(map(int, values if p else cleared(values)[0]))
    )
    if p:
        plan = Interpolation.learn(pencil, p)
        found = iter([] if plan is None else [(plan, list(plan.values))])
    else:
        found = lifts("minimal polynomial", partial(Interpolation.learn, pencil))
    for plan, (_, *coefficients) in found:
        numerator = line.separated(line.joint.from_terms(dict(zip(plan.support, coefficients, strict=True))))
        if numerator:
            yield plan.degree, numerator / numerator.coefficient(0)
