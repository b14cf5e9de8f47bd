"""Ways to split a cell without a Gröbner basis.

Each gives disjoint pieces that hold all the cell's minimal primes, or None if it does not apply.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import comb, prod
from operator import attrgetter

from minlang import tuning
from minlang.engine.components import cores
from minlang.engine.components.cells import SparseCell
from minlang.engine.components.chains import Chain, Pieces
from minlang.engine.components.fibres import is_prime_at_a_point
from minlang.engine.components.irreducibles import Irreducible, Pivot, remainder
from minlang.engine.components.subrings import Subring
from minlang.engine.ideals.plain import PlainIdeal

Choice = tuple[Irreducible, int]


def by_factors(cell: SparseCell) -> Pieces | None:
    """One of an equation's factors vanishes."""
    if not cell.products:
        return None
    product = min(cell.products, key=lambda product: (product[-1].degree, len(product)))
    return list(cell.where_zero(product, cell.irreducibles))


def as_hypersurface(cell: SparseCell) -> Pieces | None:
    """One irreducible equation, or none, generates a prime."""
    if len(cell.irreducibles) > 1:
        return None
    tower = [f.pivot(min(f.degrees, key=f.degrees.__getitem__)) for f in cell.irreducibles]
    return [Chain(cell, cores.of_tower(cell.table, tower))]


def by_linear_forms(cell: SparseCell) -> Pieces | None:
    """Each is solved for the indeterminate that occurs least. A high power of a sum is left to the bases."""
    equations, pivots = cell.irreducibles, list[Pivot]()
    forms = sorted([f for f in equations if f.degree == 1], key=attrgetter("size"))
    if zeros := [f.pivot(*f.degrees) for f in forms if f.size == 1]:
        return list(cell.solving(zeros))

    def occurrences(x: int) -> int:
        return sum([g.size * g.degrees[x] ** 2 for g in equations if x in g.degrees])

    for f in forms:
        if (left := remainder(f.poly, pivots)).is_constant():
            continue
        (form,) = cell.table.of(left)
        x = min(form.degrees, key=occurrences)
        if not any(g.degrees.get(x, 0) > tuning.SUBSTITUTION_DEGREE for g in (*equations, *cell.nonzero)):
            new = form.pivot(x)
            pivots = [*(cell.table.of(new.remainder(old.poly))[0].pivot(old.x) for old in pivots), new]
    return list(cell.solving(pivots)) if pivots else None


def as_cone(cell: SparseCell) -> Pieces | None:
    """Forms in one more indeterminate are expected to cut out lines, which are found all at once."""
    equations = cell.irreducibles
    if cell.nonzero or len(_indeterminates(equations)) != len(equations) + 1:
        return None
    if any(sum(f.poly.monomial(f.size - 1)) < f.degree for f in equations):
        return None
    return by_basis(cell)


def by_linear_indeterminate(cell: SparseCell) -> Pieces | None:
    """In a*x + b, either a and b vanish, or x can be solved for."""
    choices = [(f, x) for f in cell.irreducibles for x, degree in f.degrees.items() if degree == 1]
    if (cheapest := _cheapest(cell, choices)) is None:
        return None
    f, x = cheapest
    general, special = _cases(cell, f, f.pivot(x))
    return [*general.solving([f.pivot(x)]), *special]


def by_pseudo_division(cell: SparseCell) -> Pieces | None:
    """A step of Euclid's algorithm, in the first indeterminate that is in two of the remaining equations.

    An equation that is alone with its indeterminate is set aside, so the equations end as a tower.
    """
    remaining, tower = cell.irreducibles, list[Pivot]()
    if len(_indeterminates(remaining)) - len(remaining) < tuning.TOWER_PARAMETERS:
        return None
    ranking = iter(cell.ranking)
    while remaining:
        if (x := next(ranking, None)) is None:
            x = _easiest(remaining)
            cell = cell.ranked(x)
        holders = [f for f in remaining if x in f.degrees]
        if not holders:
            continue
        f = min(holders, key=lambda f: (f.degrees[x], f.pivot(x).initial.total_degree(), f.size))
        if _swell(f, x, holders, tuning.SUBSTITUTION_TERMS) >= tuning.SUBSTITUTION_TERMS:
            return None
        remaining = [g for g in remaining if g not in holders]
        if len(holders) > 1 or (remaining and not cell.is_unit(cell.table.initial(f.pivot(x)))):
            general, special = _cases(cell, f, f.pivot(x))
            kept = [(g,) for g in cell.irreducibles if g is f or g not in holders]
            reduced = [cell.table.remainder(g, [f.pivot(x)]) for g in holders if g is not f]
            return [*general.with_equations([*kept, *reduced]), *special]
        tower.append(f.pivot(x))
    return _as_tower(cell, tower)


def _as_tower(cell: SparseCell, tower: Sequence[Pivot]) -> Pieces | None:
    """The cell is flat over the other indeterminates u, so all its components show over k(u)."""
    if len(cell.solved) + len(tower) > cell.bound:
        return []
    equations = [pivot.poly for pivot in tower]
    dependent = Subring(cell.table.ring, [pivot.x for pivot in tower])
    if is_prime_at_a_point(dependent, equations, prod(pivot.degree for pivot in tower)):
        return [Chain(cell, cores.of_tower(cell.table, tower))]
    subring = Subring(cell.table.ring, sorted(_indeterminates(cell.irreducibles)))
    fibre = subring.generic_fibre(equations, dependent.positions)
    if fibre.dimension() > 0:  # a part on which an initial vanishes
        return None
    points = fibre.radical().primary_decomposition()
    return [Chain(cell, cores.of_fibre(cell.table, subring, point)) for point in points]


def by_basis(cell: SparseCell) -> Pieces:
    return list(cell.with_ideal(PlainIdeal(cell.table.ring, [f.poly for f in cell.irreducibles])))


def _indeterminates(equations: Iterable[Irreducible]) -> set[int]:
    return {x for f in equations for x in f.degrees}


def _cases(cell: SparseCell, f: Irreducible, pivot: Pivot) -> tuple[SparseCell, Iterable[SparseCell]]:
    """The cell where the equation's initial is not zero, and those where it is."""
    doubtful = [g for g in cell.table.initial(pivot) if g not in cell.nonzero]
    if not doubtful:
        return cell, ()
    others = [g for g in cell.irreducibles if g is not f]
    return cell.avoiding(doubtful), cell.where_zero(doubtful, others, cell.table.of(pivot.tail))


def _cheapest(cell: SparseCell, choices: Sequence[Choice]) -> Choice | None:
    """Weighs the cases that a choice makes against the terms that it makes."""
    others, best, least = [*cell.irreducibles, *cell.nonzero], None, tuning.SUBSTITUTION_TERMS
    cases = [_case_cost(cell, f.pivot(x)) for f, x in choices]
    for cost, (f, x) in sorted(zip(cases, choices, strict=True), key=lambda pair: pair[0]):
        if cost < least and (cost := cost + _swell(f, x, others, least - cost)) < least:
            best, least = (f, x), cost
    return best


def _case_cost(cell: SparseCell, pivot: Pivot) -> int:
    initial = cell.table.initial(pivot)
    cases = sum([g.size * g.degree for g in initial if g not in cell.nonzero])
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
