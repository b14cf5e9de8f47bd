"""The built-ins for lists and strings."""

import pytest
from scripts import output_of

CASES = [
    (
        "[first([1, 2], 0), last([1, 2], 0), last([1, 2], 2), NewList(2), concat()]",
        "[[], [], [1, 2], [0, 0], []]",
    ),
    ("[flatten([[[]], 1, [[2, [3]]]], 2), flatten([[1]], 0)]", "[[1, 2, [3]], [[1]]]"),
    ('[sum([]), product([]), sum(["b", "c"], "a"), product([x, y], 2)]', '[0, 1, "abc", 2*x*y]'),
    ("A := mat([[1, 1], [0, 1]]); B := transposed(A); product([A, B, B, A, B]) = A*B*B*A*B", "true"),
    ("subsets([1, 4, 7])", "[[], [7], [4], [4, 7], [1], [1, 7], [1, 4], [1, 4, 7]]"),
    (
        "[subsets([1], 2), subsets([1], 0), permutations([]), tuples([], 1), tuples([1], 0)]",
        "[[], [[]], [[]], [], [[]]]",
    ),
    ('MakeSet([1, true, "1", AsRAT(1), [1], [[1]], [1], 1/2, 2/4])', '[1, true, "1", [1], [[1]], 1/2]'),
    (
        "MakeSet([ideal(x, y), ideal(x + y, y), x, 2*x/2, record[a := x], record[a := x]])",
        "[ideal(x, y), x, record[a := x]]",
    ),
    (
        "Use ZZ/(7)[t]; [EqSet([t^0, t], [8, t]), diff([8, 2], [t^0]), count([t^0, 1, t], 1)]",
        "[true, [2], 2]",
    ),
    ("f := x; Use QQ[x]; len(MakeSet([f, x]))", "2"),
    ("[diff([1, 1, 2], [2]), intersection([3, 1, 3], [1, 3], [3]), IsSubset([], [])]", "[[1, 1], [3], true]"),
    (
        "SortedBy([[2, 1], [1, 2], [2, 0]], func(a, b) return a[1] < b[1]; endfunc)",
        "[[1, 2], [2, 1], [2, 0]]",
    ),
    ("SortedBy([3, 1, 2, 1], func(a, b) return a >= b; endfunc)", "[3, 2, 1, 1]"),
    ('[sorted([x, y^2, z]), sorted(["b", "B"]), sorted([])]', '[[z, x, y^2], ["B", "b"], []]'),
    (
        '[substring("abc", 3, 5), substring("abc", 9, 1), format("abc", 2), ascii(ascii("é"))]',
        '["c", "", "abc", "é"]',
    ),
    ("indent(record[b := [1], a := []], 2)", "record[\n  a := [],\n  b := [\n    1\n  ]\n]"),
    ("indent(ideal(x, y))", "ideal(\n  x,\n  y\n)"),
    ("latex(ideal(x*y - 1/2))", r"\left\langle x y - \frac{1}{2} \right\rangle"),
    ("Use QQ[alpha, x12, m[1, 2]]; latex(alpha*x12^2*m[1, 2])", r"\alpha x_{12}^2 m_{1,2}"),
    ("latex(matrix([[1, 2], [3, 4]]))", r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}"),
    ("Use ZZ/(7)[t]; latex(CurrentRing/ideal(t))", r"\mathbb{F}_{7}[t] / \left\langle t \right\rangle"),
    ('latex("\\\\input{a}$")', r"\text{\textbackslash{}input\{a\}\$}"),
]


@pytest.mark.parametrize(("source", "expected"), CASES)
def test_builtin(source, expected):
    assert output_of(source) == expected
