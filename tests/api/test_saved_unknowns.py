import json
import pickle

import pytest
import sympy
from sympy import Idx, IndexedBase, MatrixSymbol, Symbol

from minlang import ConversionError, MinlangError, load, save, solve

n = Symbol("n", integer=True)
UNKNOWNS = [
    IndexedBase("m")[1],
    IndexedBase("p", positive=True)[0, -2],
    IndexedBase("s", shape=(n, 3))[Idx("i", n), 10**20],
    IndexedBase("u")[2 * n + 1],
    IndexedBase("m")[IndexedBase("k", integer=True)[1]],
    MatrixSymbol("M", 2, n)[1, 0],
    sympy.Dummy("d", real=True),
]


@pytest.mark.parametrize("unknown", UNKNOWNS, ids=str)
def test_the_users_own_unknown_comes_back(unknown, tmp_path):
    found = solve(unknown**3 - 2)
    save(tmp_path / "a.json", found)
    for stored in (load(tmp_path / "a.json"), pickle.loads(pickle.dumps(found))):
        assert stored == found and list(stored[0]) == [unknown] and (unknown**3).subs(stored[0]) == 2


def test_an_index_that_cannot_be_saved_is_named(tmp_path):
    with pytest.raises(ConversionError, match=r"floor\(n/2\) in it cannot be saved"):
        save(tmp_path / "a.json", solve(IndexedBase("m")[sympy.floor(n / 2)] - 1))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "key",
    [
        ["Indexed", [["IndexedBase", [["m", []]], []], "1 + 1"], []],
        ["Indexed", [["IndexedBase", [["m", []]], []]], []],
        ["MatrixElement", [["MatrixSymbol", [["M", []], -1, 1], []], 0, 0], []],
        ["Pow", [2, 3], []],
        ["Add", [2, 3], []],
        ["x", [["positive", True], ["negative", True]]],
    ],
    ids=range(6),
)
def test_a_damaged_unknown_is_refused(key, tmp_path):
    save(path := tmp_path / "a.json", solve("x = 1")[0])
    document = json.loads(path.read_text())
    document["value"]["parts"][0] = [key]
    path.write_text(json.dumps(document))
    with pytest.raises(MinlangError):
        load(path)
