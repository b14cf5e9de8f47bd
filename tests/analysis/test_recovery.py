"""One slip gives one diagnostic, and the rest of the file is still understood."""

from analysis.analysing import analysed, errors

from minlang.syntax import Source, parse_tolerant, tokenize

SCRIPT = """\
Use R ::= QQ[a,b];
I := ideal(a^2 - 2, b^2 - a);
define Sizes(J, opt limit)
  sizes := [];
  foreach Q in PrimaryDecomposition(J) do
    if IsPrimary(Q) then
      append(ref sizes, len(QuotientBasis(Q)));
    else
      break;
    endif;
  endforeach;
  return sizes;
enddefine;
info := record[sizes := Sizes(I), f := a*b];
for i := 1 to len(info.sizes) do
  println info.sizes[i], deg(info.f);
endfor;
Use QQ[t];
println t + Sizes(I)[1];
"""


def assert_only_syntax_errors(text):
    found = [each for each in analysed(text).diagnostics if each.severity == "error"]
    assert found == parse_tolerant(Source(text)).diagnostics, text


def test_a_lost_keyword_or_operator_brings_no_other_finding():
    spoilt = [f"{SCRIPT[: t.start]} {SCRIPT[t.end :]}" for t in tokenize(SCRIPT) if t.kind != "NAME"]
    broken = [text for text in spoilt if parse_tolerant(Source(text)).diagnostics]
    assert len(broken) > 70
    for text in broken:
        assert_only_syntax_errors(text)


def test_nothing_else_is_found_while_the_script_is_typed():
    for end in range(len(SCRIPT)):
        assert_only_syntax_errors(SCRIPT[:end])


def test_findings_elsewhere_remain():
    text = "I := ideal(x,;\ndefine F(n)\n  m := n +;\n  return Radicl(m);\nenddefine;\nIsPrime(x);\nF(I);"
    assert [marked for marked, _ in errors(text)][2:] == ["Radicl", "IsPrime(x)"]
