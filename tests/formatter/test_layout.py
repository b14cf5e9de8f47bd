import re

import pytest
from hypothesis import given, settings
from syntax.programs import SAMPLE, any_text, parses, scripts

from minlang.formatter import format_source
from minlang.syntax import ParseError, Source, parse, tokenize


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("f:=-3 * x ^ 2+( y-1 ) / 2 ;", "f := -3*x^2 + (y - 1)/2;\n"),
        ("L:=[ a|a in 1 .. n and not(a<=2) ];", "L := [a | a in 1..n and not(a <= 2)];\n"),
        ("PrintLn(a),f (x) [1] . b,record [c:=- -1];", "PrintLn (a), f(x)[1].b, record[c := - -1];\n"),
        ("g:=func (a)-a;endfunc;", "g := func(a) -a; endfunc;\n"),
        ("x ²−y⁻¹;***2x y-z***;", "x² − y⁻¹; ***2x y-z***;\n"),
        ("\n\na;  \n\n\n\nb;\n\n", "a;\n\nb;\n"),
        ("a;-- one\nb;      // two  \n/* x\n     y */", "a;  -- one\nb;      // two\n/* x\n     y */\n"),
        ("f:=a\n+b;\ng(a,\n[b,\nc]\n);", "f := a\n  + b;\ng(a,\n  [b,\n    c]\n);\n"),
        ("repeat\r\n-- c\r\na;\r\nuntil b;", "repeat\r\n  -- c\r\n  a;\r\nuntil b;\r\n"),
        ("f(L,func(a)\nreturn a;\nendfunc);", "f(L, func(a)\n  return a;\nendfunc);\n"),
        ("#!/usr/bin/env minlang\n?a  b\n", "#!/usr/bin/env minlang\n?a  b\n"),
        ("1. .. 2 . a;", "1. ..2 .a;\n"),
        (
            "I:=F(x^2-1,  -- a\n     y,      -- b\n             -- c\n     z);",
            "I := F(x^2 - 1,  -- a\n       y,        -- b\n                 -- c\n       z);\n",
        ),
        ("M:=[[1,2],\n    [3,\n     4]];", "M := [[1, 2],\n      [3,\n       4]];\n"),
        (" \n", ""),
    ],
)
def test_layout(text, expected):
    assert format_source(text) == expected


def test_blocks_are_indented():
    assert format_source(re.sub("(?m)^ +", "", SAMPLE)) == SAMPLE


def comments(text):
    return [token.value.rstrip() for token in tokenize(text) if token.kind == "COMMENT"]


@settings(max_examples=400, deadline=None, derandomize=True, database=None)
@given(scripts | any_text)
def test_meaning_and_comments_stay_and_a_second_pass_changes_nothing(text):
    if not parses(text):
        with pytest.raises(ParseError):
            format_source(text)
        return
    formatted = format_source(text)
    assert repr(parse(Source(formatted))) == repr(parse(Source(text)))
    assert comments(formatted) == comments(text)
    assert format_source(formatted) == formatted
