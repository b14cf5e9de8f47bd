import pytest
from scripts import Run, output_of

ROOT = "Use P ::= QQ[a]; K := P/ideal(a^2 - 2); "


@pytest.mark.parametrize(
    "source",
    [
        ROOT + "Use K[x,y], Lex;",
        ROOT + "Use K(t)[x];",
        ROOT + "Use Q ::= K[b]; L := Q/ideal(b^2 - a); Use L[x[1..2]];",
        'F := GF(9, "w"); Use F[x];',
        "F ::= QQ(s, t[1..2]); Use F[x];",
        "Use P ::= QQ(t)[r]; K := P/ideal(r^2 - t); Use K[x];",
        "Use A ::= ZZ/(7)[a]; Use A[x];",
    ],
)
def test_a_printed_ring_is_read_by_another_run(source):
    run = Run()
    printed = run.output(source + " R := CurrentRing; R")
    assert output_of(f"Use {printed}; CurrentRing") == printed
    assert run.output(f"Use {printed}; CurrentRing = R") == "true"
