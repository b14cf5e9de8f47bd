"""The language's constructs, at top level and inside a block, which are compiled differently."""

import pytest
from scripts import Run, output_of

from minlang.runtime.messages.errors import Quit

CASES = [
    # Numbers
    ("2^3^2; -2^2; (-2)^2; 2^-2; 0^0; (2/3)^-2", "512 -4 4 1/4 1 9/4"),
    ("(-1)^(10^30); (-1)^(10^30 + 1); 0^(10^30); 1^(-10^30)", "1 -1 0 1"),
    ("7/2; -8/2; 6/-4; 1 - 2 - 3; 12/2/3; 7 % 3; -7 % 3; 0.125; 2.50", "7/2 -4 -3/2 -4 2 1 -1 1/8 5/2"),
    ("type(1/2 + 1/2); type(2.0); type(AsRAT(2)); AsRAT(2) = 2; IsEven(AsRAT(2))", "INT INT RAT true true"),
    ("1+2+3+4+5+6+7+8+9-10-11; 1*2*3*4*5*6*7*8*9*10; 2^9/2/2/2/2/2/2/2/2/2/2*3", "24 3628800 3/2"),
    ("(10^100 + 1)*(10^100 - 1) = 10^200 - 1; (7^5000*7^5000)/7^9999", "true 7"),
    # Comparisons
    ('1/2 < 2/3; 2 <= 2; "b" > "a"; 1 >= 3/2; y < x; x^2 >= x^2', "true true true false true true"),
    (
        '1 = true; "1" = 1; [1, [2]] = [1, [2]]; [1] = [1, 2]; x - x = 0; [true] = [1]',
        "false false true false true false",
    ),
    ("record[a := 1, b := 2] = record[b := 2, a := 1]; record[a := 1] = record[b := 1]", "true false"),
    (
        '1 IsIn [true]; 1 IsIn [x^0]; "ab" IsIn "cabd"; x^2 IsIn ideal(x); 1 IsIn ideal(x)',
        "false true true true false",
    ),
    ("false and 1/0 = 1; true or 1/0 = 1; not true or true; not (1 < 2 and 2 < 1)", "false true true true"),
    # Lists, strings and records
    ("[1, 2] - [3, 5]; -[1, x]; [2, 4]/4; [1, 2]*x", "[-2, -3] [-1, -x] [1/2, 1] [x, 2*x]"),
    ("[1] >< [2, 3] >< [4]; [] >< [1]; -1..1; y..z; z..x", "[[1, 2, 4], [1, 3, 4]] [] [-1, 0, 1] [y, z] []"),
    ("L := [[1, 2], [3, 4]]; L[2, 1]; L[1][2] := 0; L[2, 2] := 5; L", "3 [[1, 0], [3, 5]]"),
    ('R := record[]; R.a := [1]; R["b"] := 2; R.a[1] := 3; R', "record[a := [3], b := 2]"),
    ('3*"ab"; "abc"[3]; ["a\\"\\\\\\n"]', 'ababab c ["a\\"\\\\\\n"]'),
    ("[[a*b | b in 1..a] | a in 1..3 and a <> 2]; [x in 1..4 | x > 2]; x", "[[1], [3, 6, 9]] [3, 4] x"),
    # Control
    ("for i := 1 to 0 do 1/0; endfor; for i := 1 to 6 step 2 do i; endfor; IsDefined(i)", "1 3 5 false"),
    ("i := 7; for i := 1 to 2 do j := i; endfor; i; j", "7 2"),
    ("n := 3; for i := 1 to n do n := 0; i; endfor", "1 2 3"),
    (
        "for a := 1 to 2 do for b := 1 to 9 do if b = 2 then break; endif; [a, b]; endfor; endfor",
        "[1, 1] [2, 1]",
    ),
    ("n := 0; repeat incr(ref n); if n < 9 then continue; endif; 1/0; until n = 3; n", "3"),
    ("n := 0; repeat n := n + 1; if n = 4 then break; endif; endrepeat; n", "4"),
    ("n := 0; while n < 4 do incr(ref n); if IsOdd(n) then continue; endif; n; endwhile", "2 4"),
    ("for i := 1 to 3 do try 1/(i - 2); continue; uponerror E do break; endtry; endfor", "-1"),
    ("for i := 0 to 1 do try 1/i; uponerror E do 5; endtry; endfor", "5 1"),
    ('try try 1/0; uponerror E do error("b"); endtry; uponerror F do GetErrMesg(F); endtry', "b"),
    ("block skip; 1; endblock; 2 + 2; It*It", "1 4 16"),
    # Functions
    (
        "define F(a, opt b) return [IsDefined(a), IsDefined(b)]; enddefine; F(1); F(1, 2)",
        "[true, false] [true, true]",
    ),
    ("define F(...) return ARGV; enddefine; F(); F(1, [2])", "[] [1, [2]]"),
    ("define A(n) if n = 0 then return true; endif; return not A(n - 1); enddefine; A(5)", "false"),
    ("define P() 1; return; 2; enddefine; define Q() return P(); enddefine; Q()", "1"),
    ("define F() a := 2; return a; enddefine; a := 1; F(); a", "2 1"),
    ("define F() TopLevel x, QQ, n; n := x^2; return QQ; enddefine; F(); n", "QQ x^2"),
    ("define F(x) x := x + 1; return x; enddefine; Use QQ[x]; F(1); for x := 1 to 1 do x; endfor", "2 1"),
    ("define F(f, a) return f(f(a)); enddefine; F(abs, -3); F(func(n) return n^2; endfunc, 3)", "3 81"),
    ("n := 1; f := func() ImportByValue n; incr(ref n); return n; endfunc; n := 9; f(); f()", "2 2"),
    (
        "define Counter() n := 0; return func() ImportByRef n; n := n + 1; return n; endfunc; enddefine;"
        "a := Counter(); b := Counter(); a(); a(); b()",
        "1 2 1",
    ),
    ("Fs := [func() ImportByValue i; return i; endfunc | i in 1..2]; Fs[1](); Fs[2]()", "1 2"),
    ("define Set(ref a) a := 5; enddefine; Set(ref n); n; L := [1]; Set(L[1]); L", "5 [5]"),
    ("L := [2]; append(L, 1); Sort(L); L", "[1, 2]"),
    ("R := record[a := [1]]; IsDefined(R.a); IsDefined(R.b); IsDefined(R.a[2])", "true false false"),
    # A user's names hide built-ins.
    ("len := 3; len; define F(L) return len(L); enddefine; F([1])", "3 1"),
    ("define F() return mod(7, 2); enddefine; F(); define mod(a, b) return 0; enddefine; F()", "1 0"),
    ("define append(ref L, a) L := a; enddefine; L := []; append(ref L, 1); L", "1"),
    ("define incr(ref n) n := 0; enddefine; n := 5; incr(ref n); n", "0"),
    ("for i := 1 to 2 do gens := gens(ideal(x)); endfor; gens", "[x]"),
    # Rings
    ("x := 3; x; Use QQ[y]; x; IsDefined(z); Use QQ[x]; x; IsDefined(y)", "3 3 false x false"),
    (
        "Use QQ[a[0..1], m[1..2, 3..4]]; a[0]*m[2, 3]; m[1][4]; a[0]..m[1, 3]",
        "a[0]*m[2,3] m[1,4] [a[0], a[1], m[1,3]]",
    ),
    (
        "Use QQ[x, y, t], Elim(t); x^5 + t; Use ZZ/(5)[x], DegLex; 3*x; CurrentRing",
        "t + x^5 -2*x ZZ/(5)[x], DegLex",
    ),
    (
        "Use P ::= QQ[a]; Use P/ideal(a^2 + 1); a^2; K := CurrentRing; Use K[x]; (a*x)^2; CurrentRing",
        '-1 -x^2 NewQuotientRing(NewPolyRing(QQ, "a"), "a^2 + 1")[x]',
    ),
    ("define Line() R ::= QQ[t]; return indet(R, 1); enddefine; Line()^2; IsDefined(t)", "t^2 false"),
    (
        "*** 2x^2y - 3xz ***; x^(2*x^0); ideal(x^2, y) : x; x^2 % ideal(x - 1)",
        "2*x^2*y - 3*x*z x^2 ideal(y, x) 1",
    ),
    (
        "M := matrix([[1, 2], [3, 4]]); N := M; M[1, 2] := 0; M[2][1] := 7; M[1]; M[2, 1]; N[1, 2]",
        "[1, 0] 7 2",
    ),
    (
        "f := PolyAlgebraHom(CurrentRing, CurrentRing, [y, z, x]); f(f)(x); f([x, [2]]); f(ideal(x))",
        "z [y, [2]] ideal(y)",
    ),
    ("describe 1/2; describe [x]", "RAT: 1/2 LIST: [x]"),
]


@pytest.mark.parametrize("wrapper", ["{}", "block {}; endblock;"], ids=["top", "block"])
@pytest.mark.parametrize(("source", "expected"), CASES)
def test_construct(source, expected, wrapper):
    assert output_of(wrapper.format(source)).replace("\n", " ") == expected


def test_print_adds_nothing_and_println_ends_the_line():
    assert (
        output_of('print 1, "a"; print; println; println [1, "b"], true; print 2;') == '1a\n[1, "b"]true\n2'
    )


def test_jumps_reach_their_loop_and_function_through_any_depth_of_blocks():
    inner = "if i = 1 then continue; elif i = 3 then break; elif n = 1 then return i; endif;"
    nested = "if true then try " * 40 + inner + "uponerror E do endtry; endif; " * 40
    define = f"define F(n) for i := 1 to 5 do {nested} print i; endfor; return 0; enddefine;"
    assert output_of(define + "F(0); F(1);") == "20\n2"


def test_loops_and_branches_nest_beyond_what_python_allows():
    loops = "".join(f"for i{k} := 1 to 1 do " for k in range(150)) + "i0 + i149;" + "endfor; " * 150
    branches = "if n = 0 then 0; " + "".join(f"elif n = {k} then {k}; " for k in range(1, 500)) + "endif;"
    brackets = "block " + "(1 + " * 400 + "n" + ")" * 400 + "; endblock;"
    assert output_of(f"n := 499; {loops} {branches} {brackets}") == "2\n499\n899"


def test_names_and_strings_are_never_run_as_python():
    source = 'define F(frame, None) k0 := "\\" + str(1) + \\""; return [frame, None, k0]; enddefine; F(1, 2)'
    assert output_of(source) == '[1, 2, "\\" + str(1) + \\""]'


@pytest.mark.parametrize("ring", ["QQ[x,y,z]", "ZZ/(7)[x,y,z], Lex", "ZZ/(2^89-1)[z,y,x]", "GF(9)[x,y,z]"])
def test_a_long_polynomial_equals_the_sum_of_its_terms(ring):
    terms = [
        "x^2*y",
        "-3*y*x*x",
        "(2/5)*z",
        "-(1/5)*z^0",
        "y/2",
        "10^3",
        "x*(-y)",
        "4",
        "0*x",
        "2*x^2*y",
        "z*7",
    ]
    for chosen in (terms, [term for term in terms if term != "10^3"]):
        assert output_of(f"Use {ring}; {' + '.join(chosen)} = sum([{', '.join(chosen)}])") == "true"


def test_a_long_sum_follows_the_values_of_its_names():
    run = Run()
    run.output("define F(a, b) return a + 2*b + a*b + b^2/7 + a + a + a + a - b + 1; enddefine;")
    assert run.output("F(1, 7); F(x, x); F(2*x, 0*x)") == "27\n(8/7)*x^2 + 6*x + 1\n10*x + 1"
    assert "division by zero" in str(run.error("Use ZZ/(7)[x,y]; F(x, y)"))


@pytest.mark.parametrize(
    "value",
    [
        '[-1/2, "a\\r\\tb\\"", true, record[b := [], a := -x/3], INT]',
        "[ideal(x^2 - 1/2, y), matrix([[1, x], [0, 1/2]]), QQ, ZZ/(5)]",
    ],
)
def test_what_is_printed_reads_back(value):
    assert output_of(f"{output_of(value)} = {value}") == "true"


def test_quit_ends_the_run_from_anywhere():
    run = Run()
    with pytest.raises(Quit):
        run.output("n := 1; define F() try ciao; uponerror E do endtry; enddefine; F(); n := 2;")
    assert run.output("n") == "1"


def test_source_reads_paths_beside_the_script_that_names_them(tmp_path):
    (tmp_path / "a b").mkdir()
    (tmp_path / "a b" / "outer.mpl").write_text('source "inner.mpl"; n := n + 1;')
    (tmp_path / "a b" / "inner.mpl").write_text("n := 1;")
    (tmp_path / "inner.mpl").write_text("n := 10*n;")
    (tmp_path / "main.mpl").write_text('source "a b/outer.mpl"; source "inner.mpl";')
    assert output_of(f'source "{tmp_path}/main.mpl"; n') == "20"


def test_an_index_with_a_variable_of_its_own_in_a_ref_argument():
    assert output_of("L := [[1]]; append(ref L[[i | i in [1]][1]], 2); L") == "[[1, 2]]"
