"""Making matrices, and linear algebra."""

import re

import pytest
from algebra.fields import printed

from minlang.errors import MinlangError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "RingOf(mat([[1, x]]));  RingOf(x*IdentityMat(QQ, 1));  RingOf(matrix(GF(5), mat([[1/2]])));",
            "QQ[x,y,z]; QQ[x,y,z]; ZZ/(5)",
        ),
        (
            "M := mat([[1, 2]]);  N := M;  SetEntry(ref N, 1, 1, 9);  GetRows(M);  GetRows(N);",
            "[[1, 2]]; [[9, 2]]",
        ),
        ("det(ZeroMat(QQ, 0, 0));  NumCols(LinKer(ZeroMat(QQ, 0, 3)));  NumRows(ColMat([]));", "1; 3; 0"),
        ("NumRows(LinSolve(ColMat([1, 1]), ColMat([1, 2])));  minors(mat([[1, 2]]), 2);", "0; []"),
        (
            "GetRows(inverse(mat([[1, x], [0, 1]])));  GetRows(JacobianMat([x*y, 1], [y]));",
            "[[1, -x], [0, 1]]; [[x], [0]]",
        ),
        ("det(mat([[v^e | e in 0..2] | v in [x, y, z]])) = (y - x)*(z - x)*(z - y);", "true"),
    ],
)
def test_answer(source, expected):
    assert printed(source).split("\n") == expected.split("; ")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("mat([[1, 2], [3]]);", "row 2 has length 1"),
        ("det(RowMat([1, 2]));", "1 by 2"),
        ("RowMat([1, 2])*RowMat([1, 2]);", "cannot multiply"),
        ("RowMat([1]) + RowMat([1, 2]);", "cannot add"),
        ("GetCol(RowMat([1]), 2);", "no column 2"),
        ("ZeroMat(QQ, -1, 1);", "negative"),
        ("LinKerBasis([x + 1]);", "not a linear form"),
        ("rref(mat([[x]]));", "needs a field"),
        ("MakeMatByRows(2, 2, [1]);", "needs 4 entries"),
        ("ConcatHor(RowMat([1]), ColMat([1, 2]));", "number of rows"),
    ],
)
def test_error(source, message):
    with pytest.raises(MinlangError, match=re.escape(message)):
        printed(source)
