"""From a Gröbner basis to the reduced one."""

from __future__ import annotations

from contextlib import suppress

from minlang.control.rivals import Withdrawn
from minlang.engine.groebner import buchberger
from minlang.engine.groebner.basis import Basis
from minlang.engine.polynomials.systems import System


def minimal(basis: System) -> list[int]:
    """The positions of the elements of a minimal basis, by increasing leading term."""
    positions = {lead: k for k, lead in enumerate(basis.shape.leads)}
    return [positions[lead] for lead in basis.monomials.minimal(positions)]


def interreduced(basis: System) -> System:
    if not len(basis):
        return basis
    with suppress(Withdrawn):
        return buchberger.extended(basis)
    p, rewriting = basis.characteristic, Basis(basis.selected(minimal(basis)))
    leads = rewriting.system.shape.leads
    if any(map(rewriting.is_far_above, rewriting.system.shape.exponents)):
        heads = (rewriting.ring.from_terms({lead: 1}) for lead in rewriting.leading_exponents)
        forms = [rewriting.form(head - g) for head, g in zip(heads, rewriting.polynomials, strict=True)]
    else:
        forms = rewriting.table.of_monomials(leads)
    rows = [
        {lead: denominator} | {m: p - c if p else -c for m, c in terms.items()}
        for lead, (terms, denominator) in zip(leads, forms, strict=True)
    ]
    return System.from_rows(p, basis.monomials, rows)
