"""Completion of fields, and from a sketch of a long script."""

import pytest
from analysis.analysing import analysed

from minlang.analysis import Files
from minlang.analysis.completion import suggestions
from minlang.analysis.cursor import Cursor
from minlang.analysis.sketch import sketch
from minlang.syntax import Source


def own(analysis, cursor):
    found = suggestions(analysis, cursor)
    return {(each.name, each.kind) for each in found if each.kind in ("variable", "indeterminate", "field")}


@pytest.mark.parametrize(
    ("before", "typed"),
    [
        ("results := [record[n := 1]];\n", "results[1]."),
        ("R := record[parts := [[record[n := 1]]]]; L := [1];\n", "println R.parts[L[1]][2]."),
        ("results := []; for i := 1 to 2 do append(ref results, record[n := i]); endfor;\n", "results[1]."),
    ],
)
def test_the_fields_of_an_item(before, typed):
    text = before + typed
    for analysis in (analysed(before), analysed(text)):
        assert own(analysis, Cursor(analysis, len(text), Source(text))) == {("n", "field")}


FILLER = "".join(f"v{i} := {i};  -- gone{i} := 1; Use QQ[gone];\n" for i in range(60))
LONG_BODY = "".join(f"local{i} := {i};\n" for i in range(200))
SCRIPT = f"""n := (1 + ;
R ::= QQ(a)[s,t];
{FILLER}‸
Use R;
define F(parameter)
  inner := 1;
{LONG_BODY.replace("local", "  local")}  ‸
enddefine;
{FILLER.replace("v", "w")}
for i := 1 to 2 do
  deep := i;
  ‸
endfor;
{FILLER.replace("v", "u")}‸
define Later() skip; enddefine;
"""


@pytest.mark.parametrize("place", range(4))
def test_a_sketch_offers_what_the_whole_analysis_does(place):
    pieces = SCRIPT.split("‸")
    text, offset = "".join(pieces), len("".join(pieces[: place + 1]))
    whole = analysed(text)
    excerpt, at = sketch(Source(text), offset, None, None, Files())
    assert len(excerpt.source.text) < len(text) / 2
    assert own(excerpt, Cursor(excerpt, at)) == own(whole, Cursor(whole, offset))
