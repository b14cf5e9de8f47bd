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
        ("I := ideal(x - x);", "msolve", "zero ideal"),
        ("Use ZZ/(2^61 - 1)[x]; I := ideal(x);", "Singular", "below 2\\^31"),
        (CASES[0][0], "Magma", "the systems are Singular"),
    ]:
        with pytest.raises(ScriptError, match=message):
            exported(source, system)


def weighted(rows):
    return f'Use NewPolyRing(QQ, "x,y", matrix({rows}), 0); I := ideal(x^3*y - 1);'


# For a source with N in it, the last N that is exported, and the leading term that the system then finds.
BOUNDS = [
    ("msolve", "I := ideal(x^N - y);", 65535, "x^65535"),
    ("msolve", "I := ideal(x^N*y^40000 - y);", 25535, "x^25535*y^40000"),
    *(
        ("Singular", f"Use QQ[x[1..{n}]]; I := ideal(x[1]^N - 1);", last, f"x1^{last}")
        for counts, last in [((1, 2), 2**31 - 1), ((3, 5, 6, 9), 2**19 - 1), ((4, 7, 8, 10, 12), 2**15 - 1)]
        for n in counts
    ),
    ("Singular", "Use QQ(a,b,c)[x]; I := ideal(a^N*x);", 2**20 - 1, "(a^1048575)*x"),
    ("Singular", "Use QQ(a,b,c,d)[x]; I := ideal(a^N*x);", 65535, "(a^65535)*x"),
    ("Singular", weighted("[[N, 1], [0, -1]]"), 715827882, "x^3*y"),
    ("Singular", weighted("[[1, 2], [-N, 0]]"), 2**31 - 1, "x^3*y"),
    ("Macaulay2", "Use QQ[x,y], Lex; I := ideal(x^N*y - 1);", 2**31 - 2, "x^2147483646*y"),
    ("Macaulay2", weighted("[[N, 1], [0, -1]]"), 715827882, "x^3*y"),
    ("Macaulay2", weighted("[[1, 2], [-N, 0]]"), 715827882, "x^3*y"),
    ("Macaulay2", "Use ZZ/(NextPrime(N))(a)[x]; I := ideal(x^2 - a);", 536870908, "x^2"),
]


@pytest.mark.parametrize(("system", "source", "last", "lead"), BOUNDS)
def test_what_a_system_cannot_hold_is_refused(system, source, last, lead):
    exported(f"N := {last}; {source}", system)
    with pytest.raises(ScriptError, match=f"{system} needs .* below 2"):
        exported(f"N := {last + 1}; {source}", system)


def at_the_bounds(system):
    return [(exported(f"N := {n}; {source}", system), lead) for s, source, n, lead in BOUNDS if s == system]


def test_singular_at_its_bounds():
    texts, leads = zip(*at_the_bounds("Singular"), strict=True)
    script = "".join(text + "short = 0; lead(I[1]); kill R;\n" for text in texts)
    assert output(["Singular", "-q"], script) == list(leads)


def test_macaulay2_at_its_bounds(tmp_path):
    texts, leads = zip(*at_the_bounds("Macaulay2"), strict=True)
    (script := tmp_path / "a.m2").write_text("".join(f"{t}print toString leadTerm I_0;\n" for t in texts))
    assert output(["M2", "--script", script], "") == list(leads)


def test_msolve_at_its_bounds(tmp_path):
    for text, lead in at_the_bounds("msolve"):
        (path := tmp_path / "a.ms").write_text(text)
        assert output(["msolve", "-g", "2", "-f", path], "")[-1] == f"[{lead}-y]:"
