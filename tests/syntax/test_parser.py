import pytest

from minlang import limits
from minlang.syntax import ParseError, Source, is_unfinished, parse, parse_expressions, tree


def expression(text):
    (only,) = parse_expressions(Source(text))
    return only


def statements(text):
    return parse(Source(text)).statements


def ungrouped(node):
    if isinstance(node, tree.Group):
        return ungrouped(node.inner)
    if isinstance(node, tree.Node):
        return type(node).__name__, ungrouped(node.fields())
    return [ungrouped(each) for each in node] if isinstance(node, list) else node


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("-2^2", "-(2^2)"),
        ("2^3^2", "2^(3^2)"),
        ("2^-1*3", "(2^(-1))*3"),
        ("a + b*c", "a + (b*c)"),
        ("1..n+1", "1..(n+1)"),
        ("1..2 >< 3..4", "(1..2) >< (3..4)"),
        ("I : J + K = L", "((I : J) + K) = L"),
        ("a IsIn L = true", "(a IsIn L) = true"),
        ("not a = b and c or d", "((not (a = b)) and c) or d"),
        ("a = not(b)", "a = (not b)"),
        ("-f(x)[1].a^2", "-((((f(x))[1]).a)^2)"),
        ("*** 2x^2y - 3/4xy(z+1) ***", "2*x^2*y - 3/4*x*y*(z+1)"),
        ("***Ideal(x[1]x[2], (a+b)(a-b), x1y2)***", "Ideal(x[1]*x[2], (a+b)*(a-b), x1*y2)"),
        ("3·x²\u00a0−\u2009y¹⁰ × z⁻¹", "3*x^2 - y^10*z^-1"),
        ("𝑥₁ + e\u0301", "x1 + é"),
        ("“a” + „b“", '"a" + "b"'),
        ("a /**/ + /* - */ b // c", "a + b"),
    ],
)
def test_precedence_and_spelling(text, meaning):
    assert ungrouped(expression(text)) == ungrouped(expression(meaning))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b + 1", "Sum([Name('a'), Name('b'), Integer(1)], ['-', '+'])"),
        ("a/b*c", "Product([Name('a'), Name('b'), Name('c')], ['/', '*'])"),
        ("A >< B >< C", "CartesianProduct([Name('A'), Name('B'), Name('C')])"),
        ("1..5", "Range(Integer(1), Integer(5))"),
        ("10.25", "Decimal(1025, -2)"),
        (
            "[1.5e-3, 2E3, 1.e+02, 1e−1]",
            "List([Decimal(15, -4), Decimal(2, 3), Decimal(1, 2), Decimal(1, -1)])",
        ),
        ("TRUE", "Boolean(True)"),
        (r'"a\"\n\x41\q -- b"', r"""String('a"\nA\\q -- b')"""),
        ('"""a\r\n"b" """', r"""String('a\n"b" ')"""),
        ('"“a” − b²"', "String('“a” − b²')"),
        ("[a in L | b]", "Comprehension(None, Name('a'), Name('L'), Name('b'))"),
        ("[e | a in L and b]", "Comprehension(Name('e'), Name('a'), Name('L'), Name('b'))"),
        ("record[step := 1].step", "Field(Record([RecordField(Name('step'), Integer(1))]), Name('step'))"),
        ("[RECORD, end, var]", "List([Name('RECORD'), Name('end'), Name('var')])"),
        ("f(ref L[1])", "Call(Name('f'), [Reference(Index(Name('L'), [Integer(1)]))])"),
        ("func(...) return endfunc", "Function([], True, [Return(None)])"),
        ("переменная + किताब", "Sum([Name('переменная'), Name('किताब')], ['+'])"),
    ],
)
def test_expressions(text, expected):
    assert repr(expression(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("USE R;", "Use(None, Name('R'))"),
        ("Use Rings[2];", "Use(None, Index(Name('Rings'), [Integer(2)]))"),
        ("K ::= ZZ/(5);", "RingAssignment(Name('K'), Product([Name('ZZ'), Group(Integer(5))], ['/']))"),
        (
            "Use R ::= ZZ/(5)[x[1..n]], lex;",
            "Use(Name('R'), PolynomialRing(Product([Name('ZZ'), Group(Integer(5))], ['/']), "
            "[Indeterminate(Name('x'), [Range(Integer(1), Name('n'))])], Ordering('Lex', [])))",
        ),
        (
            "Use GF(4)[a..b];",
            "Use(None, PolynomialRing(Call(Name('GF'), [Integer(4)]), "
            "[Indeterminate(Name('a'), []), Indeterminate(Name('b'), [])], None))",
        ),
        (
            "if a then skip elif b then break; else continue; endif;",
            "If([Branch(Name('a'), [Skip()]), Branch(Name('b'), [Break()])], [Continue()])",
        ),
        ("for i := 1 to n step 2 do endfor;", "For(Name('i'), Integer(1), Name('n'), Integer(2), [])"),
        ("Foreach a In L Do PrintLn; End;", "Foreach(Name('a'), Name('L'), [Print([], True, None)])"),
        ("while a do ciao; endwhile;", "While(Name('a'), [Quit()])"),
        ("repeat ; until a;", "Repeat([], Name('a'))"),
        ("repeat block endblock; endrepeat;", "Repeat([Block([])], None)"),
        ("try a; uponerror E do endtry;", "Try([Evaluate(Name('a'))], Name('E'), [])"),
        (
            "Define F(Var a, opt b); TopLevel c; EndDefine;",
            "Define(Name('F'), Function([Parameter(Name('a'), 'ref'), Parameter(Name('b'), 'opt')], False, "
            "[Import('toplevel', [Name('c')])]))",
        ),
        ('#!/usr/bin/env minlang\rsource "a";', "SourceFile(String('a'))"),
        ("? normal form -- why", "Help('normal form')"),
        (";?;;", "Help('')"),
    ],
)
def test_statements(text, expected):
    assert repr(statements(text)) == f"[{expected}]"


def test_spans_cover_the_text_of_each_node():
    text = "\r\n  f := (x + 1)²; -- note"
    (assignment,) = statements(text)
    covered = [text[node.start : node.end] for node in tree.walk(assignment)]
    assert covered == ["f := (x + 1)²;", "f", "(x + 1)²", "(x + 1)", "x + 1", "x", "1", "²"]


def test_the_last_semicolon_is_forgiven_only_on_request():
    assert len(parse(Source("a; b -- c"), forgive_last_semicolon=True).statements) == 2
    with pytest.raises(ParseError, match="missing `;`"):
        statements("a; b -- c")


def test_lists_of_expressions():
    assert len(parse_expressions(Source("x+1, f(a, b)"))) == 2


@pytest.mark.parametrize("text", ["1 +", "f(x,", "[1", "if a then b;", "define F(x)", "/* a", '"""a', "x :="])
def test_unfinished_text(text):
    assert is_unfinished(text)


@pytest.mark.parametrize("text", ["", "1 + 2", "x;", "if a then b; endif", "2x", "f(x;", '"a', "?x", "-- ("])
def test_text_that_more_lines_would_not_help(text):
    assert not is_unfinished(text)


def test_a_long_polynomial_is_flat():
    assert len(expression(" + ".join(["3*x^2*y"] * 10_000)).operands) == 10_000


def test_an_integer_beyond_pythons_own_limit():
    assert expression("1" + "0" * 99_999 + "7").value == 10**100_000 + 7


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(", ")"),
        ("[", "]"),
        ("f(", ")"),
        ("- ", ""),
        ("2^", ""),
        ("", "[1]"),
        ("func() return ", " endfunc"),
    ],
)
def test_nesting_is_bounded(before, after):
    depth = limits.NESTING // 2 - 1
    assert isinstance(expression(before * depth + "x" + after * depth), tree.Expression)
    for depth in (limits.NESTING + 1, 11 * limits.NESTING):
        with pytest.raises(ParseError, match="nested beyond the limit"):
            expression(before * depth + "x" + after * depth)
