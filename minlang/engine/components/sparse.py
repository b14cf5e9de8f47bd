"""Ways to split a locus without a Gröbner basis.

Each gives disjoint pieces that hold all the locus's minimal primes, or None if it does not apply.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb, prod
from operator import attrgetter

from minlang import tuning
from minlang.engine.components import base_primes
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.fibres import is_prime_at_a_point
from minlang.engine.components.irreducibles import Irreducible, Pivot, remainder
from minlang.engine.components.loci import SparseLocus
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal

Choice = tuple[Irreducible, int]


def by_factors(locus: SparseLocus) -> Pieces | None:
    """One of an equation's factors vanishes."""
    if not locus.products:
        return None
    product = min(locus.products, key=lambda product: (product[-1].degree, len(product)))
    return list(locus.where_zero(product, locus.irreducibles))


def as_hypersurface(locus: SparseLocus) -> Pieces | None:
    """One irreducible equation, or none, generates a prime."""
    if len(locus.irreducibles) > 1:
        return None
    tower = [f.pivot(min(f.degrees, key=f.degrees.__getitem__)) for f in locus.irreducibles]
    return [Chain(locus, base_primes.of_tower(locus.table, tower))]


def by_linear_forms(locus: SparseLocus) -> Pieces | None:
    """Each is solved for the indeterminate that occurs least. A high power of a sum is left to the bases."""
    equations, pivots = locus.irreducibles, list[Pivot]()
    forms = sorted([f for f in equations if f.degree == 1], key=attrgetter("size"))
    if zeros := [f.pivot(*f.degrees) for f in forms if f.size == 1]:
        return list(locus.solving(zeros))

    def occurrences(x: int) -> int:
        return sum([g.size * g.degrees[x] ** 2 for g in equations if x in g.degrees])

    for f in forms:
        if (left := remainder(f.poly, pivots)).is_constant():
            continue
        (form,) = locus.table.of(left)
        x = min(form.degrees, key=occurrences)
        if not any(g.degrees.get(x, 0) > tuning.SUBSTITUTION_DEGREE for g in (*equations, *locus.nonzero)):
            new = form.pivot(x)
            pivots = [*(locus.table.of(new.remainder(old.poly))[0].pivot(old.x) for old in pivots), new]
    return list(locus.solving(pivots)) if pivots else None


def as_cone(locus: SparseLocus) -> Pieces | None:
    """Forms in one more indeterminate are expected to cut out lines, which are found all at once."""
    equations = locus.irreducibles
    if locus.nonzero or len(_indeterminates(equations)) != len(equations) + 1:
        return None
    if any(sum(f.poly.monomial(f.size - 1)) < f.degree for f in equations):
        return None
    return by_basis(locus)


def by_linear_indeterminate(locus: SparseLocus) -> Pieces | None:
    """In a*x + b, either a and b vanish, or x can be solved for."""
    choices = [(f, x) for f in locus.irreducibles for x, degree in f.degrees.items() if degree == 1]
    if (cheapest := _cheapest(locus, choices)) is None:
        return None
    f, x = cheapest
    general, special = _cases(locus, f, f.pivot(x))
    return [*general.solving([f.pivot(x)]), *special]


def by_pseudo_division(locus: SparseLocus) -> Pieces | None:
    """A step of Euclid's algorithm, in the first indeterminate that is in two of the remaining equations.

    An equation that is alone with its indeterminate is set aside, so the equations end as a tower.
    """
    remaining, tower = locus.irreducibles, list[Pivot]()
    if len(_indeterminates(remaining)) - len(remaining) < tuning.TOWER_PARAMETERS:
        return None
    ranking = iter(locus.ranking)
    while remaining:
        if (x := next(ranking, None)) is None:
            x = _easiest(remaining)
            locus = locus.ranked(x)
        holders = [f for f in remaining if x in f.degrees]
        if not holders:
            continue
        f = min(holders, key=lambda f: (f.degrees[x], f.pivot(x).initial.total_degree(), f.size))
        if _swell(f, x, holders, tuning.SUBSTITUTION_TERMS) >= tuning.SUBSTITUTION_TERMS:
            return None
        remaining = [g for g in remaining if g not in holders]
        if len(holders) > 1 or (remaining and not locus.is_unit(locus.table.initial(f.pivot(x)))):
            general, special = _cases(locus, f, f.pivot(x))
            kept = [(g,) for g in locus.irreducibles if g is f or g not in holders]
            reduced = [locus.table.remainder(g, [f.pivot(x)]) for g in holders if g is not f]
            return [*general.with_equations([*kept, *reduced]), *special]
        tower.append(f.pivot(x))
    return _as_tower(locus, tower)


def _as_tower(locus: SparseLocus, tower: Sequence[Pivot]) -> Pieces | None:
    """The locus is flat over the other indeterminates u, so all its components show over k(u)."""
    if len(locus.solved) + len(tower) > locus.bound:
        return []
    equations = [pivot.poly for pivot in tower]
    dependent = Subring(locus.table.ring, [pivot.x for pivot in tower])
    if is_prime_at_a_point(dependent, equations, prod(pivot.degree for pivot in tower)):
        return [Chain(locus, base_primes.of_tower(locus.table, tower))]
    subring = Subring(locus.table.ring, sorted(_indeterminates(locus.irreducibles)))
    fibre = subring.generic_fibre(equations, dependent.positions)
    if fibre.dimension() > 0:  # a part on which an initial vanishes
        return None
    points = fibre.radical().primary_decomposition()
    return [Chain(locus, base_primes.of_fibre(locus.table, subring, point)) for point in points]


def by_basis(locus: SparseLocus) -> Pieces:
    return list(locus.with_ideal(PlainIdeal(locus.table.ring, [f.poly for f in locus.irreducibles])))


def _indeterminates(equations: Iterable[Irreducible]) -> set[int]:
    return {x for f in equations for x in f.degrees}


def _cases(locus: SparseLocus, f: Irreducible, pivot: Pivot) -> tuple[SparseLocus, Iterable[SparseLocus]]:
    """The locus where the equation's initial is not zero, and those where it is."""
    doubtful = [g for g in locus.table.initial(pivot) if g not in locus.nonzero]
    if not doubtful:
        return locus, ()
    others = [g for g in locus.irreducibles if g is not f]
    return locus.avoiding(doubtful), locus.where_zero(doubtful, others, locus.table.of(pivot.tail))


def _cheapest(locus: SparseLocus, choices: Sequence[Choice]) -> Choice | None:
    """Weighs the cases that a choice makes against the terms that it makes."""
    others, best, least = [*locus.irreducibles, *locus.nonzero], None, tuning.SUBSTITUTION_TERMS
    cases = [_case_cost(locus, f.pivot(x)) for f, x in choices]
    for cost, (f, x) in sorted(zip(cases, choices, strict=True), key=lambda pair: pair[0]):
        if cost < least and (cost := cost + _swell(f, x, others, least - cost)) < least:
            best, least = (f, x), cost
    return best


def _case_cost(locus: SparseLocus, pivot: Pivot) -> int:
    initial = locus.table.initial(pivot)
    cases = sum([g.size * g.degree for g in initial if g not in locus.nonzero])
    return min(tuning.CASE_TERMS * cases, tuning.SUBSTITUTION_TERMS // 2) + len(initial)


def _swell(f: Irreducible, x: int, others: Sequence[Irreducible], enough: int) -> int:
    """Roughly how many terms the remainders by f have. It stops counting at `enough`."""
    pivot, total = f.pivot(x), 0
    terms = max(len(pivot.initial), len(pivot.tail))
    for g in others:
        if x in g.degrees and (steps := g.degrees[x] - pivot.degree + 1) > 0 and g is not f:
            if f.size > 1 and steps > tuning.SUBSTITUTION_DEGREE:
                return tuning.SUBSTITUTION_TERMS
            used = len(f.degrees.keys() | g.degrees.keys()) - (pivot.degree == 1)
            dense = comb(g.degree + steps * (f.degree - pivot.degree) + used, used)
            total += min(g.size * comb(terms + steps - 1, steps), dense)
            if total >= enough:
                break
    return total


def _easiest(equations: Sequence[Irreducible]) -> int:
    def difficulty(x: int) -> tuple[int, ...]:
        holders = [f for f in equations if x in f.degrees]
        degrees = sorted(f.degrees[x] for f in holders)
        initials = min(int(f.pivot(x).initial.total_degree()) for f in holders)
        return len(holders) > 1, degrees[0], sum(degrees), initials

    return min(sorted(_indeterminates(equations)), key=difficulty)
