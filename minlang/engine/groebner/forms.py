"""Exact linear combinations of polynomials."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import cast

from flint import fmpz_mat

from minlang import tuning
from minlang.control.interrupts import poll
from minlang.engine.polynomials.integers import Integer, common_factor, common_multiple
from minlang.engine.polynomials.systems import Terms

Form = tuple[Terms, Integer]  # integer terms over a denominator


def normalised(p: int, terms: Terms, denominator: Integer) -> Form:
    """The one form of this value: no zero term, and the least positive denominator."""
    if p:
        inverse = pow(int(denominator), -1, p)
        return {m: r for m, c in terms.items() if (r := int(c) * inverse % p)}, 1
    content = common_factor(denominator, terms.values()) * (1 if denominator > 0 else -1)
    if content == 1:
        return {m: c for m, c in terms.items() if c}, denominator
    return {m: c // content for m, c in terms.items() if c}, denominator // content


def substitute(p: int, forms: Sequence[Form], table: Mapping[int, Form]) -> list[Form]:
    """The forms, with each monomial of the table replaced by its entry."""
    poll()
    replaced = list(set[int]().union(*(terms.keys() & table.keys() for terms, _ in forms)))
    common = common_multiple({table[m][1] for m in replaced})
    scales = {m: common // table[m][1] for m in replaced}
    sums = _dense_sums(forms, table, scales) or [_sparse_sum(terms, table, scales) for terms, _ in forms]
    results = []
    for (terms, denominator), total in zip(forms, sums, strict=True):
        for m, c in terms.items():
            if m not in scales:
                total[m] = total.get(m, 0) + c * common
        results.append(normalised(p, total, denominator * common))
    return results


def _sparse_sum(terms: Terms, table: Mapping[int, Form], scales: Terms) -> Terms:
    total: Terms = {}
    for monomial in terms.keys() & scales.keys():
        factor = terms[monomial] * scales[monomial]
        for m, c in table[monomial][0].items():
            total[m] = total[m] + factor * c if m in total else factor * c
    return total


def _dense_sums(forms: Sequence[Form], table: Mapping[int, Form], scales: Terms) -> list[Terms] | None:
    """The same sums as one product of matrices, if that is quicker."""
    if len(forms) < 2 or not scales:
        return None
    columns = list(set[int]().union(*(table[m][0] for m in scales)))
    sparse_cost = sum(len(table[m][0]) for terms, _ in forms for m in terms.keys() & scales.keys())
    if sparse_cost <= len(scales) * len(columns) * (1 + len(forms) / 20) + len(forms) * (
        len(scales) + len(columns)
    ):
        return None
    right = fmpz_mat([[table[m][0].get(column, 0) for column in columns] for m in scales])
    left = [[terms[m] * scale if m in terms else 0 for m, scale in scales.items()] for terms, _ in forms]
    limbs = max(int(c).bit_length() for c in (*left[-1], *(table[m][1] for m in scales))) // 64 + 4
    height = max(1, tuning.LIMB_PRODUCTS_A_CALL // (len(scales) * len(columns) * limbs * min(limbs, 50)))
    rows = [
        row for k in range(0, len(left), height) for row in (fmpz_mat(left[k : k + height]) * right).tolist()
    ]
    return [dict(zip(columns, cast("list[Integer]", row), strict=True)) for row in rows]
