import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minlang import Ring, ScriptError, run
from minlang.library.msolve_format import parse_ideal
from minlang.syntax import ParseError, Source

TEXT = "x, y_1\n0\nx^2 + y_1^2 - 4,\n-2/3*x*y_1\n  + 1\n"


def printed(text):
    ideal = parse_ideal(Source(text))
    return f"{ideal.ring} {ideal}"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(tmp_path, monkeypatch, encoding, end):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a b.ms").write_bytes(("# Bézout\n" + TEXT).replace("\n", end).encode(encoding))
    x, y = Ring("x, y_1").gens
    assert run('ReadIdeal("a b.ms")').gens == (x**2 + y**2 - 4, 1 - 2 * x * y / 3)


def test_a_path_starts_from_the_script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "system.ms").write_text(TEXT)
    (tmp_path / "inner" / "script.mpl").write_text('I := ReadIdeal("system.ms");')
    assert run('source "inner/script.mpl"; Use RingOf(I); x^2 + y_1^2 - 4 IsIn I')
    with pytest.raises(ScriptError, match="cannot read system.ms"):
        run('ReadIdeal("system.ms")')


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x,y,\n\n7\n8*x+1/2*y,\n", "ZZ/(7)[x,y] ideal(x - 3*y)"),
        ("x\n0\nx*x*3+x^2-x--x+-1,0", "QQ[x] ideal(4*x^2 - 1, 0)"),
        ("x[1],x[2]\n0\n+x[2]^0*x[1]/2", "QQ[x[1..2]] ideal((1/2)*x[1])"),
        ("x\n5\n5*x+2*x^2+3*x^2+1", "ZZ/(5)[x] ideal(1)"),
        ("x\n0\nx-" + "9" * 5000, "QQ[x] ideal(x - " + "9" * 5000 + ")"),
        ("x,y\n0\n1.5e-3*x - .25, 2E3*y + 1.", "QQ[x,y] ideal((3/2000)*x - 1/4, 2000*y + 1)"),
        ("x,e\n7\n0.5*x + 2*e-3", "ZZ/(7)[x,e] ideal(-3*x + 2*e - 3)"),
        ("x,,y\n0\n,x-1,,\n,y-2,,", "QQ[x,y] ideal(x - 1, y - 2)"),
        ("x,y\n0\n2*x-12\r\n34,y^1\n0-0.2\n5", "QQ[x,y] ideal(2*x - 1234, y^10 - 1/4)"),
        ("x,y\n0\nx-12\\\n  34*\\\ny", "QQ[x,y] ideal(x - 1234*y)"),
        ("x,y\n0\nx-" + "1" * 70 + "\n2", "QQ[x,y] ideal(x - " + "1" * 70 + "2)"),
    ],
    ids=range(11),
)
def test_harmless_variations(text, expected):
    assert printed(text) == expected


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("", (1, 1), "name of an indeterminate, but the file ends"),
        ("x y\n0\nx", (1, 3), "a comma"),
        ("x,x\n0\nx", (1, 3), "x is repeated"),
        ("x,x[1]\n0\nx", (1, 1), "same number of indices"),
        ("x\nx^2-1", (2, 1), "the characteristic"),
        ("x\n2*x-1", (2, 1), "the characteristic"),
        ("x\n15\nx", (2, 1), "15 is not a prime"),
        ("x\n0\n", (2, 2), "the file ends"),
        ("x\n0\nx+z", (3, 3), "z is not among"),
        ("x\n0\nx-1\nx+1", (4, 1), "a comma"),
        ("x\n0\nx**2", (3, 2), "with ^"),
        ("x\n0\n2*(x+1)", (3, 3), "expanded"),
        ("x\n5\n0.1*x", (3, 1), "zero modulo 5"),
        ("x\n0\nx-1e99999999999", (3, 3), "too large"),
        ("x\n0\nx^1.5", (3, 3), "exponent"),
        ("x,y\n0\nx+y-1\n2*x-y", (3, 6), "a comma seems to be missing"),
        ("x\n0\nx^-1", (3, 3), "exponent"),
        ("x\n0\nx/0", (3, 3), "division by zero"),
        ("x\n7\n1/14*x", (3, 3), "zero modulo 7"),
        ("x\n0\nx^" + "9" * 30, (3, 3), "degree"),
    ],
)
def test_errors_name_their_place(tmp_path, monkeypatch, text, place, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.ms").write_text(text)
    with pytest.raises(ScriptError, match=rf"^bad.ms:{place[0]}:{place[1]}: error: .*{re.escape(message)}"):
        run('ReadIdeal("bad.ms")')


terms = st.tuples(st.fractions(max_denominator=50), st.integers(0, 4), st.integers(0, 4))


@settings(max_examples=100, deadline=None)
@given(st.lists(st.lists(terms, min_size=1, max_size=5), min_size=1, max_size=3), st.sampled_from([0, 101]))
def test_written_systems_read_back(system, p):
    ring = Ring("a, b", p)
    a, b = ring.gens
    text = ",\n".join("+".join(f"{c}*a^{i}*b^{j}" for c, i, j in f) for f in system)
    expected = ring.ideal(sum(Fraction(c) * a**i * b**j for c, i, j in f) for f in system)
    assert printed(f"a,b\n{p}\n{text}") == f"{ring} {expected}"


pieces = st.sampled_from([*"xy012.e\\,+-*/^#[] \n\r", "x[1]", "7", "²", "٣"]) | st.characters()


@settings(max_examples=600, deadline=None)
@given(st.integers(0, len(TEXT)), st.integers(0, len(TEXT)), st.lists(pieces, max_size=8))
def test_damaged_files_are_read_or_refused_with_a_place(at, removed, inserted):
    text = TEXT[:at] + "".join(inserted) + TEXT[at + removed :]
    try:
        assert "ideal(" in printed(text)
    except ParseError as error:
        assert re.match(r"<input>:\d+:\d+: error: ", error.render())
