import gzip
import json
import os
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest
import sympy

import minlang
from minlang import (
    ConversionError,
    Ideal,
    LimitError,
    MinlangError,
    Polynomial,
    Ring,
    ScriptError,
    Session,
    solve,
)
from minlang.algebra.components import structure
from minlang.algebra.ideals import minimal_polynomials
from minlang.engine.ideals import plain
from minlang.engine.ideals.parametric import ParametricIdeal
from minlang.runtime.storage import documents
from minlang.runtime.storage.printed import read_all

RELEASED = Path(__file__).parent / "released"
EVERY_KIND = """
    Use R ::= QQ[x,y];
    I := ideal(x^2 - 2, (y^2 - 2)^2);  C := ideal(x*y, x^2);
    known := [MinPoly(x + y, I), radical(I), PrimaryDecomposition(I), MinimalPrimes(C), IsRadical(C)];
    try 1/0; uponerror E do failure := E; endtry;
    series := HilbertSeries(R/C);
    V := record[plain := [1, -2^70, 2/3, true, "é[\\"", [], record[]], ideals := [I, C, ideal(R, [])],
      known := known, table := Solve(I, 3), mats := [matrix(R, [[x, 1/2]]), ZeroMat(QQ, 0, 2)],
      map := PolyAlgebraHom(R, R, [y, x^2]), modules := [syz([x, y]), NewFreeModule(R, 2), gens(syz([x, y]))],
      series := [series, HilbertFn(R/C)], other := [type(1), failure, ZZ]];
    Use P ::= QQ[a];  K := P/ideal(a^2 - 2);  Use NewPolyRing(K, "u,v", matrix([[1, 3], [0, -1]]), 1);
    V.field := ideal(u^2/(a + 1) - v);
    Use GF(9, "w")[m[1..2]], Lex;  V.finite := [m, radical(ideal(m[1]^2 - w, m[2]^3))];
    Use QQ(s,t)[p,q];  V.parametric := ideal(s*p^2 - 1, q/t - p);  G := GBasis(V.parametric);
"""
NAMES = ["plain", "ideals", "known", "table", "mats", "map", "modules", "series", "other", "field", "finite"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def session():
    made = Session()
    made.run(EVERY_KIND)
    return made


@pytest.mark.parametrize("name", ["a.json", "a.json.gz", str(RELEASED / "every-kind.v1.json")])
def test_every_kind_comes_back(session, name):
    session["name"] = name
    session.run(("" if os.path.isabs(name) else "Save(name, V);") + "W := Load(name);")
    for field in [*NAMES, "parametric"]:
        assert session.run(f"sprint(W.{field})") == session.run(f"sprint(V.{field})")
    assert (
        session.run("[W.ideals = V.ideals, W.field = V.field, W.map = V.map, W.mats = V.mats]") == [True] * 4
    )
    assert session.run("type(W.plain[2]) = INT and latex(W.known) = latex(V.known)")


@pytest.mark.parametrize("options", [{}, {"field": 9, "order": "Lex"}, {"parameters": "t"}])
def test_an_ideal_brings_back_what_was_proved(options, monkeypatch):
    def answers(ideal):
        found = ideal.groebner_basis(), ideal.radical(), ideal.primary_decomposition(), ideal.is_prime()
        return str(
            [*found, ideal.minimal_polynomial("x + y"), ideal.normal_form("x^5"), ideal.radical().dimension()]
        )

    ideal = Ring("x, y", **options).ideal("(x^2 + y - 1)^2", "x*y^2 - x - y")
    expected = answers(ideal)
    minlang.save("a.json", ideal)
    assert answers(minlang.load("a.json", facts=False)) == expected
    believed, bare = minlang.load("a.json"), minlang.load("a.json", facts=False)
    for owner, name in [
        (plain.PlainIdeal, "_first_computed"),
        (plain.PlainIdeal, "_converted"),
        (ParametricIdeal, "_computed"),
        (structure, "kind_of"),
        (minimal_polynomials, "_found"),
    ]:
        monkeypatch.setattr(owner, name, None)
    assert answers(believed) == expected
    with pytest.raises(TypeError, match="not callable"):
        answers(bare)


@pytest.mark.parametrize("field", [0, 7])
def test_printed_polynomials_are_read_as_the_language_reads_them(field):
    ring = Ring("x, y[1..2]", field)
    texts = [
        "0",
        "-1/2",
        "-x",
        "(3/2)*x^2*y[2] - 14*y[1] + 1",
        "2/3*x*x - x^0",
        "x + x",
        "-(x - 1)^2",
        "x - -1",
    ]
    assert [Polynomial._of(f) for f in read_all(ring._inner, texts)] == list(map(ring, texts))
    for text in ("", "x + ", "2*", "(2*x", "2)*x", "2x", "z", "x^", "1/0", *(["1/7"] if field else [])):
        with pytest.raises(MinlangError):
            read_all(ring._inner, [text])


def test_an_edited_file_loses_its_facts(capsys):
    ideal = Ring("x").ideal("x^2 - 1")
    assert ideal.is_radical()
    minlang.save("a.json", ideal)
    Path("a.json").write_text(json.dumps(json.loads(Path("a.json").read_text()), indent=2))
    assert minlang.run('IsRadical(Load("a.json"))') and not capsys.readouterr().err  # layout is no edit
    Path("a.json").write_text(Path("a.json").read_text().replace("x^2 - 1", "x^2"))
    with pytest.warns(UserWarning, match="changed after it was saved"):
        assert not minlang.load("a.json").is_radical()
    assert not minlang.run('IsRadical(Load("a.json"))') and "warning: " in capsys.readouterr().err


def test_facts_from_faulty_proofs_are_computed_again():
    """The file says that the twisted cubic is not prime, and has the unit ideal among four components."""
    session = Session()
    session["name"] = str(RELEASED / "false-facts.v1.json")
    session.run('V := Load(name); Save("again.json", V); W := Load("again.json"); Use RingOf(V.product);')
    for loaded in "VW":
        assert session.run(f"[IsRadical({loaded}.cubic), IsPrime({loaded}.cubic)]") == [True, True]
        session.run(f"D := PrimaryDecomposition({loaded}.product);")
        assert session.run("[radical(Q) | Q in D] = [ideal(x + a*y), ideal(z + 1, x + a*y), ideal(x, y)]")


def test_a_basis_from_a_faulty_colon_is_computed_again():
    """The file says that its three generators are a basis. Singular finds 4 solutions."""
    session = Session()
    session["name"] = str(RELEASED / "false-basis.v1.json")
    session.run('V := Load(name); Save("again.json", V); W := Load("again.json");')
    assert session.run("[dim(V), dim(W), multiplicity(V)]") == [0, 0, 4]


def test_only_doubtful_facts_are_dropped_and_only_from_the_first_revision():
    def facts_after_loading(path):
        minlang.save("again.json", minlang.load(path))
        return [fact[1] for fact in json.loads(Path("again.json").read_text())["facts"] if fact[1] != "basis"]

    old = RELEASED / "false-facts.v1.json"
    assert facts_after_loading(old) == ["primary decomposition"]  # the cubic's
    Path("a.json").write_text(json.dumps(json.loads(old.read_text()) | {"proofs": 2}))
    assert len(facts_after_loading("a.json")) == 7
    Path("a.json").write_text(json.dumps(json.loads(old.read_text()) | {"proofs": "two"}))
    with pytest.raises(MinlangError, match="wrong form"):
        minlang.load("a.json")


def python_values():
    p = sympy.Symbol("p", positive=True)
    x, y = Ring("x, y").gens
    solutions = [solve([p**3 - 2, "q = 1/2"]), solve([x**2 + 1, y - 3]), Ideal(x**2 - 2, y).solve()]
    return {"solutions": solutions, "plain": [None, Fraction(1, 3), 10**30, "text"], "ring": x.ring}


@pytest.mark.parametrize("path", [Path("a.json"), RELEASED / "python.v1.json"], ids=["new", "released"])
def test_pythons_own_values(path):
    if not path.is_absolute():
        minlang.save(path, python_values())
    loaded = minlang.load(path)
    assert loaded == python_values() and str(loaded["solutions"][0]) == str(python_values()["solutions"][0])


def test_what_cannot_be_saved():
    endless = []
    endless.append(endless)
    for value, error in [
        (0.5, ConversionError),
        (solve("a*x = 1", "x"), ConversionError),
        (endless, LimitError),
    ]:
        with pytest.raises(error):
            minlang.save("a.json", value)
    with pytest.raises(ScriptError, match="a FUNCTION cannot be saved"):
        minlang.run('Save("a.json", [1, len]);')
    for name in (".", "absent/a.json", "a\0"):
        with pytest.raises(MinlangError, match="cannot write"):
            minlang.save(name, 1)
    assert not os.listdir()


@pytest.mark.parametrize("accident", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_write_leaves_the_old_file(accident, monkeypatch):
    def fail(descriptor):
        raise accident

    minlang.save("a.json", "old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((KeyboardInterrupt, MinlangError)):
        minlang.save("a.json", "new")
    assert os.listdir() == ["a.json"] and minlang.load("a.json") == "old"


def document(value, version=1):
    return f'{{"format":"minlang","version":{version},"shared":[],"value":{value}}}'.encode()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (document(1)[:-3], "is cut short"),
        (b"", "is cut short"),
        (gzip.compress(document(1))[:-9], "is cut short"),
        (b'{"a": 1}', "not a file that minlang saved"),
        (b"\x89PNG", "not a file that minlang saved"),
        (document(1, version=2), "needs a newer minlang"),
        (document("[" * 100_000), "nested at most"),
        (document('{"shared":0}'), "wrong form"),
        (
            document('{"kind":"polynomial","parts":[{"kind":"integers","parts":[]},"CpuTime()"]}'),
            "only numbers",
        ),
        (document('{"kind":"polynomial","parts":[{"kind":"integers","parts":[]},"3^(10^12)"]}'), "too large"),
        (document('{"kind":"prime field","parts":[6]}'), "not a prime"),
    ],
    ids=range(11),
)
def test_a_bad_file_is_a_clear_error(data, message):
    Path("a.json").write_bytes(data)
    with pytest.raises(MinlangError, match=message):
        minlang.load("a.json")


def places(tree):
    for key, part in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(part, list | dict):
            yield from places(part)


def damaged(text, random):
    """With a checksum that fits, so that the facts are read too."""
    tree = json.loads(text)
    found = list(places(tree))
    holder, key = random.choice(found)
    other, at = random.choice(found)
    strange = [None, True, -1, 0, 2, 10**15, 1.5, "", "0", "x", "1/0", [], [[]], [0], {}, {"shared": 0}]
    holder[key] = json.loads(json.dumps(other[at])) if random.random() < 0.3 else random.choice(strange)
    tree["checksum"] = documents._checksum([tree[name] for name in ("shared", "value", "facts")])
    return json.dumps(tree)


@pytest.mark.parametrize("name", ["every-kind", "python"])
def test_the_reader_survives_damage(name):
    text, random, outcomes = (RELEASED / f"{name}.v1.json").read_text(), Random(0), set()
    for _ in range(int(os.environ.get("MINLANG_FUZZ", 30))):
        Path("a.json").write_text(damaged(text, random))
        try:
            str(minlang.load("a.json")) if name == "python" else minlang.run('sprint(Load("a.json"))')
            outcomes.add("loaded")
        except MinlangError as error:
            assert error.__cause__ is None, Path("a.json").read_text()  # else it is an internal error
            outcomes.add("refused")
    assert outcomes == {"loaded", "refused"}
