import pytest

from minlang.syntax import ParseError, Source, parse, parse_tolerant

# `▸` marks where the message must point. The third part is the text after the quick fix.
MISTAKES = [
    ("2▸x;", "write `2*x`", "2*x;"),
    ("x^2▸y;", "write `x^2*y`", "x^2*y;"),
    ("(x+1)▸(x-1);", "needs `*`", "(x+1)*(x-1);"),
    ("x▸**2;", "written `^`", "x^2;"),
    ("if a ▸== b then c; endif;", "written `=`", "if a = b then c; endif;"),
    ("a ▸!= b;", "written `<>`", "a <> b;"),
    ("a▸&&b;", "written `and`", "a and b;"),
    ("a ▸≤ b;", "LESS-THAN OR EQUAL TO", "a <= b;"),
    ("for i ▸= 1 to 3 do a; endfor;", "`:=`", "for i := 1 to 3 do a; endfor;"),
    ("record[a ▸= 1];", "`:=`", "record[a := 1];"),
    ("Use R ▸:= QQ[x];", "`::=`", "Use R ::= QQ[x];"),
    ("if a ▸:= 1 then b; endif;", "tests equality", "if a = 1 then b; endif;"),
    ("if a ▸in L then b; endif;", "`IsIn`", "if a isin L then b; endif;"),
    ("x := 1▸ -- one\ny := 2;", "missing `;`", "x := 1; -- one\ny := 2;"),
    ("x := 1▸ println x;", "missing `;`", "x := 1; println x;"),
    ("println▸\ny := 2;", "missing `;`", "println;\ny := 2;"),
    ("[1▸\n 2];", "missing `,`", "[1,\n 2];"),
    ("if a▸\n  b;\nendif;", "expected `then`", "if a then\n  b;\nendif;"),
    ("while a ▸then b; endwhile;", "expected `do`", "while a do b; endwhile;"),
    ("I := ideal▸(x,\n  y;", "never closed", "I := ideal(x,\n  y);"),
    ("I := ideal▸(x, y\nJ := I;", "never closed", None),
    ("L := ▸[1, 2);", "needs `]`", None),
    ("f(x)▸);", "closes no bracket", "f(x);"),
    ("▸define F(x)\n  return x;\nF(2);", "add `enddefine;`", "define F(x)\n  return x;\nenddefine;\nF(2);"),
    (
        "if a then\n  ▸if b then\n    c;\n  d;\nendif;",
        "never closed",
        "if a then\n  if b then\n    c;\n  endif;\n  d;\nendif;",
    ),
    ("define F()\n  ▸while a do\n    b;\nenddefine;", "add `endwhile;`", None),
    ("f(▸func(a) return a; );", "add `endfunc`", None),
    ("▸if a then b; else if c then d; endif;", "`elif` for `else if`", None),
    ("while a do\n  b;\n▸endif;", "ends with `endwhile`", "while a do\n  b;\nendwhile;"),
    ("if a then b; ▸end if;", "one word", "if a then b; endif;"),
    ("if a then\n  b;\n▸endfi;", "write `endif`", "if a then\n  b;\nendif;"),
    ("a; ▸endif;", "no `if`", None),
    ("try a; ▸endtry;", "`uponerror E do`", None),
    ("▸defin F() enddefine;", "did you mean `define`", "define F() enddefine;"),
    ("if a then b; ▸elseif c then d; endif;", "did you mean `elif`", "if a then b; elif c then d; endif;"),
    ("▸step := 1;", "is a keyword", None),
    ("▸Source := 1;", "is a keyword", None),
    ("for x ▸in L do a; endfor;", "foreach", None),
    ("x := 1 +▸\ny := 2;", "expected a value after `+`", None),
    ("1 < x ▸< 2;", "cannot be chained", None),
    ("[x ▸for x in L];", "[x in L | CONDITION]", None),
    ("println(a▸, b);", "without brackets", None),
    ("▸f(x) := x^2;", "define F(x)", None),
    ("incr(ref ▸3);", "needs a variable", None),
    ("define F(a, ▸a) enddefine;", "named twice", None),
    ("define F(opt a, ▸b) enddefine;", "optional", None),
    ("Use QQ[x, ▸1];", "expected an indeterminate", None),
    ("Use QQ[x], ▸Grevlex;", "`DegRevLex`", None),
    ("1e5▸x;", "`1e5*x`", "1e5*x;"),
    ("a ▸on out;", "name of a stream", None),
    ("print a ▸on;", "name of a stream", None),
    ("n ▸+= 1;", "`n := n + ...`", None),
    ("s := ▸'a';", "double quotes", 's := "a";'),
    ("a; ▸# note", "comment", "a; -- note"),
    ('s := ▸"abc;\nt := 1;', "string is never closed", None),
    ("a; ▸/* abc", "add `*/`", None),
    ("x ▸€ 2;", "`€` (U+20AC EURO SIGN)", None),
    ("ab▸\u00adc;", "U+00AD SOFT HYPHEN", None),
    ("L := ▸{1, 2};", "`[1, 2]`", None),
]


def error_in(text, name="<input>"):
    with pytest.raises(ParseError) as caught:
        parse(Source(text, name))
    return caught.value


@pytest.mark.parametrize(("marked", "words", "mended"), MISTAKES)
def test_a_mistake_gets_one_message_at_its_place(marked, words, mended):
    text = marked.replace("▸", "")
    diagnostic = error_in(text).diagnostic
    assert words in diagnostic.message
    assert diagnostic.span.start == marked.index("▸")
    assert parse_tolerant(Source(text)).diagnostics == [diagnostic]
    if mended:
        _, (start, end), replacement = diagnostic.fix
        assert text[:start] + replacement + text[end:] == mended


def test_the_caret_allows_for_tabs_and_wide_characters():
    assert error_in('a;\r\n\t"漢" + x**2;\r\n', "my file.mpl").render().splitlines() == [
        "my file.mpl:2:9: error: `**` is not an operator; a power is written `^`",
        '      "漢" + x**2;',
        "              ^~",
    ]


def test_a_long_line_is_cut_down_to_the_place():
    _, line, caret = error_in("x + " * 1000 + "€" + " + x" * 1000).render().splitlines()
    assert len(line) < 120
    assert line[caret.index("^")] == "€"


def test_control_characters_never_reach_the_terminal():
    assert "\x1b" not in error_in('x "\x1b[2J" \x1b;').render()
