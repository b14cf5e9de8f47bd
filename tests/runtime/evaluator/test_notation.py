"""Exponent notation, closing words without `;`, and `on`."""

import pytest
from scripts import error_of, output_of

from minlang.formatter import format_source
from minlang.syntax import Source, parse, parse_tolerant


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("[1e-3, 1.5e-3, 2E3, 6.02e+23]", "[1/1000, 3/2000, 2000, 602" + "0" * 21 + "]"),
        ("[type(2e3), type(2.5e1), type(1e-1)]", "[INT, INT, RAT]"),
        ("Use QQ[e,x]; [*** 2e-3 ***, 2e-3, *** 2e^2x ***]", "[2*e - 3, 1/500, 2*e^2*x]"),
        ('RingElem(CurrentRing, "2.5e-1*x - 1E1")', "(1/4)*x - 10"),
        ("if true then print 1else print 2 endif", "1"),
        ("x + " + "y + " * 600 + "2e-3*z - 1", "x + 600*y + (1/500)*z - 1"),
        ("define F(n) if n > 0 then return 1; endif return 0; enddefine F(1); F(0)", "1\n0"),
        ("if true then skip; endif -x; block endblock (y); try 1/0 uponerror E do endtry [z]", "-x\ny\n[z]"),
        ("for i := 1 to 2 do if i = 2 then print i endif endfor -- no more\n;", "2"),
        ("record[endif := 1].endif + 1", "2"),
        ("on := 2; define F(a) on := a; return on enddefine println on, F(on) - on; println on", "20\n2"),
        ("Use QQ[n,o,x]; println *** x on x ***", "n*o*x^2"),
    ],
    ids=range(12),
)
def test_what_it_prints(source, printed):
    assert output_of(source) == printed


def test_a_huge_power_of_ten_is_refused():
    assert "too large" in str(error_of("1e999999999999"))


@pytest.mark.parametrize("source", ['println 1 on "out.txt"', "L := []; print on L"])
def test_on_needs_a_stream(source):
    assert "`on` needs a stream" in str(error_of(source))


def test_the_formatter_lays_out_what_follows_a_closing_word():
    text = "if a then\n  println 1e-3 on out;\nendif\n-- next\n-b;\nblock endblock;\n"
    assert format_source(text.replace("  ", "").replace("k;", "k ;")) == text


def test_a_semicolon_typed_later_joins_its_block():
    before, after = Source("a;\nif a then b; endif\n\nc;"), Source("a;\nif a then b; endif\n;\nc;")
    edited = parse_tolerant(after, parse_tolerant(before)).program.statements
    assert [each.span for each in edited] == [each.span for each in parse(after).statements]
