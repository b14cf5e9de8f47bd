"""The other systems run the text, and must find the number of solutions and the first leading term."""

import re
import shutil
import subprocess

import pytest

from minlang import ScriptError, Session, run

# The source of I, its solutions over the prime field, and the leading term of its first generator.
CASES = [
    ("Use QQ[x,y]; I := ideal(x/2 - y^2/3, x^3 - 10^30);", 6, "y^2"),
    ("Use ZZ/(101)[ring, m[1..1,2..2], o1], Lex; I := ideal(ring - o1^2, m[1,2]^2 + 1, o1^3 - 50);", 6, "v1"),
    ('Use NewPolyRing(QQ, "x,y", matrix([[5, 1], [0, -1]]), 1); I := ideal(x + y^4, y^2 - 2);', 2, "x"),
    ("Use P ::= QQ[a]; K := P/ideal(a^2 - 2); Use K[x], DegLex; I := ideal(x^3 - a);", 6, "x^3"),
    ("Use QQ(s,E)[x,y]; I := ideal(x^2 - s/(E + 1), E*y^2 - x);", 4, "x^2"),
]


def exported(source, system):
    return run(f'{source} Export(I, "{system}")')


def output(command, text):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.split()


def expected(cases):
    return [word for _, count, lead in cases for word in (str(count), lead)]


def test_singular():
    ask = "short = 0; vdim(std(I)); leadmonom(I[1]); kill R;\n"
    assert output(["Singular", "-q"], "".join(exported(c[0], "Singular") + ask for c in CASES)) == expected(
        CASES
    )


def test_macaulay2(tmp_path):
    ask = "print degree I; print toString leadMonomial I_0;\n"
    (script := tmp_path / "a.m2").write_text("".join(exported(c[0], "Macaulay2") + ask for c in CASES))
    assert output(["M2", "--script", script], "") == expected(CASES)


@pytest.mark.parametrize(("source", "count", "lead"), CASES[:4])
def test_msolve(source, count, lead, tmp_path):
    (path := tmp_path / "a.ms").write_text(exported(source, "msolve"))
    session = Session()
    session["path"] = str(path)
    assert session.run("len(QuotientBasis(ReadIdeal(path)))") == count
    answer = "".join(output(["msolve", "-P", "2", "-f", path], ""))
    assert re.match(rf"\[0,\[\d+,\d+,{count},", answer)


@pytest.mark.parametrize(("source", "count", "lead"), CASES)
def test_cocoa_as_minlang_reads_it(source, count, lead):
    assert run(exported(source, "cocoa") + "[len(QuotientBasis(I)), sprint(LT(gens(I)[1]))]") == [count, lead]


def test_names_and_refusals():
    assert "// v1 stands for ring\n// m12 stands for m[1,2]\n" in exported(CASES[1][0], "Singular")
    for source, system, message in [
        (CASES[4][0], "msolve", "no parameters"),
        ("Use ZZ/(2^61 - 1)[x]; I := ideal(x);", "Singular", "below 2\\^31"),
        (CASES[0][0], "Magma", "the systems are Singular"),
    ]:
        with pytest.raises(ScriptError, match=message):
            exported(source, system)
