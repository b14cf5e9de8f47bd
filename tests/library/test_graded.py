"""Gradings, series, modules, resolutions and maps, as a script meets them."""

import pytest
from scripts import error_of, output_of

P = "Use P ::= QQ[x,y,z];  "
WEIGHTED = 'P := NewPolyRingWeights(QQ, "x,y", mat([[1, 2], [0, -1]]));  Use P;  '
CONJUGATION = 'Use A ::= QQ[i];  K := A/ideal(i^2 + 1);  bar := InducedHom(K, PolyAlgebraHom(A, K, "-i"));  '


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            P + "HilbertSeries(P);  HilbertSeries(P/ideal(x, y));  HilbertSeries(P/ideal(1));"
            "  HilbertSeries(ideal(x));",
            "(1) / (1-t)^3; (1) / (1-t); (0) / (1-t)^0; (t) / (1-t)^3",
        ),
        (P + "HilbertFn(P/ideal(x, y, z)^2);", "H(0) = 1; H(1) = 3; H(t) = 0   for t >= 2"),
        (
            P + "HilbertFn(P, -1);  HilbertFn(P/ideal(x), 10^30) - 10^30;  HilbertPoly(P/ideal(x));",
            "0; 1; t + 1",
        ),
        (P + "RegularityIndex(HilbertSeries(P));  RingOf(HilbertPoly(P)) = RingQQt(1);", "-2; true"),
        (
            P + "Q := P/ideal(x*y);  Use Q;  HilbertSeries(ideal(x));  HVector(Q/ideal(x));",
            "(t) / (1-t)^2; [1]",
        ),
        (
            "Use P ::= QQ[x,y], Lex;  HVector(P/ideal(x + y^2, y^2));  AffHilbertFn(P/ideal(x - y^3), 5);",
            "[1, 1]; 15",
        ),
        (
            "Use P ::= GF(4)[x,y];  HVector(P/ideal(a*x^2, x*y + a*y^2));  AffHilbertFn(P/ideal(x - a), 3);",
            "[1, 2, 1]; 4",
        ),
        ("Use P ::= QQ(a)[x,y];  HVector(P/ideal(a*x^2 + y^2, x*y/a));", "[1, 2, 1]"),
        (
            WEIGHTED
            + "HilbertSeries(P/ideal(y^2));  wdeg(x*y);  HomogCompt(x^2 + y, [2, -1]);  PrintRes(ideal(y));",
            "(1 - t[1]^4*t[2]^(-2)) / ( (1-t[1])*(1-t[1]^2*t[2]^(-1)) ); [3, -1]; y; 0 --> R[-2,1]",
        ),
        (
            'P := NewPolyRingWeights(QQ, "a,b", RowMat([2, 3]));  [HilbertFn(P, n) | n in 0..6];',
            "[1, 0, 1, 1, 1, 1, 2]",
        ),
        ("Use P ::= QQ[x,y], Lex;  [GradingDim(P), IsStdGraded(P), wdeg(x)];", "[0, false, []]"),
        (
            "I := ideal(x^3 - y*z, y^2 - x*z, z^2 - x^2*y);  TgCone(I) = ideal(z^2, y*z, y^2 - x*z);"
            "  InitialIdeal(I, [x, y]) = ideal(z^2, y*z, x*z, y^3);"
            "  TgCone(ideal(x - 1));  TgCone(ideal(0));",
            "true; true; ideal(1); ideal()",
        ),
        (
            "toric([[1, 3, 2], [3, 4, 8]]);  toric([[1, -1, 0], [0, 0, 1]]);",
            "ideal(x^16 - y^2*z^5); ideal(x*y - 1)",
        ),
        ("toric(ideal(x^2*z - x*y*z), [z]);  toric(IdentityMat(ZZ, 3));", "ideal(x^2 - x*y); ideal()"),
        (
            "Use P ::= ZZ/(2)[x,y];  IdealOfProjectivePoints(P, [[1, 0], [0, 1], [1, 1]]);",
            "ideal(x^2*y + x*y^2)",
        ),
        ("MinGens(ideal(x + y^2, y));  MinGens(ideal(0));  MinGens(ideal(x, 2));", "[y, x]; []; [1]"),
        (
            "MinSubsetOfGens(ideal(x^2, 0, x + y, y, x));  MinSubsetOfGens(ideal(x, x*y - 1, z));",
            "[x + y, y]; [x, x*y - 1]",
        ),
        (
            P + "F := NewFreeModule(P, 2);  v := ModuleElem(F, [2*x, 4]);  -v/2;  v*y - y*v;"
            "  FirstNonZeroPosn(v);  submodule([v]);  IsZero([v - v]);",
            '[-x, -2]; [0, 0]; 1; submodule(NewFreeModule(NewPolyRing(QQ, "x,y,z"), 2), [[2*x, 4]]); true',
        ),
        (
            P + "LT(ModuleElem(NewFreeModule(P, 2), [x, x]));"
            "  LT(ModuleElem(NewFreeModule(P, ColMat([0, 2])), [x^2, z]));",
            "[x, 0]; [0, z]",
        ),
        (P + "Use P/ideal(x*y);  S := syz([x]);  S = submodule(ModuleOf(S), [[y]]);", "true"),
        (
            "gens(syz([x, 0]));  gens(syz([]));  gens(syz([2, 3]));  IsZero(syz([x]));",
            "[[0, 1]]; []; [[1, -2/3]]; true",
        ),
        (P + "F := NewFreeModule(P, ColMat([5, 5]));  wdeg(gens(syz(F, [x, y]))[1]);", "[6]"),
        (
            P + "PrintRes(P);  PrintRes(ideal(0));  PrintRes(P/ideal(1));  PrintRes(ideal(1));",
            "0 --> R; 0 --> 0; 0 --> 0; 0 --> R",
        ),
        (
            P + "depth(P);  depth(P/ideal(x^2, x*y));  reg(ideal(x^3, y^2));  reg(P/ideal(x^3, y^2));",
            "3; 1; 4; 3",
        ),
        (
            CONJUGATION
            + "Use P ::= K[x];  phi := PolyRingHom(P, P, bar, [i*x]);  phi(i*x);  IsSurjective(phi);"
            "  preimage0(phi, x);",
            "x; true; i*x",
        ),
        (
            P + 'S ::= ZZ/(5)[u];  phi := PolyRingHom(P, S, QQEmbeddingHom(S), "u, u, 1");  phi(x*y/2 + z);',
            "-2*u^2 + 1",
        ),
        (
            P
            + "IsSurjective(PolyAlgebraHom(P, P, [x + y^2, y, z - x]));  IsInjective(CoeffEmbeddingHom(P));",
            "true; true",
        ),
        (
            P + "phi := QuotientingHom(P/ideal(x*y - 1));  IsSurjective(phi);  IsInjective(phi);",
            "true; false",
        ),
        (
            "Use QQ(s);  ImplicitHypersurface([(1 - s^2)/(1 + s^2), 2*s/(1 + s^2)]);",
            "x[1]^2 + x[2]^2 - 1",
        ),
        ("Use QQ(a)[t];  ImplicitHypersurface([t/a, t^2]);", "x[1]^2 - (1/a^2)*x[2]"),
    ],
)
def test_output(source, expected):
    assert output_of(source).replace("\n", "; ") == expected


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (P + "HilbertSeries(P/ideal(x - 1));", "needs a homogeneous ideal; AffHilbertSeries"),
        ("Use P ::= ZZ[x];  HilbertSeries(P);", "over a field"),
        ('HilbertSeries(NewPolyRing(QQ, "a,b", ElimMat([1], 2), 1));', "no indeterminate has degree zero"),
        (WEIGHTED + "HilbertPoly(P);", "standard grading"),
        (WEIGHTED + "PrintBettiDiagram(P);", "one row of weights"),
        (WEIGHTED + "NewFreeModule(P, ColMat([1, 2]));", "an entry for each row"),
        ("res(ideal(x^2 - y));", "homogeneous"),
        ("MinGens(syz([x^2 - y, z]));", "homogeneous for the shifts"),
        (P + "gens(NewFreeModule(P, 2))[1] + gens(NewFreeModule(P, 3))[1];", "different ranks, 2 and 3"),
        (P + "ModuleElem(NewFreeModule(P, 2), [x]);", "has 2 components, not 1"),
        (P + "syz(NewFreeModule(P, 3), [x, y]);", "different ranks"),
        (P + "IdealOfProjectivePoints(P, [[0, 0, 0]]);", "all its coordinates zero"),
        ("toric(ideal(x + y + z));", "needs binomials"),
        (P + "InducedHom(P/ideal(x), PolyAlgebraHom(P, P, [y, y, y]));", "sends x to y"),
        (P + "PolyRingHom(P, P, CanonicalHom(P, P), [x, y, z]);", "a map from QQ"),
        ("Use QQ[t];  ImplicitHypersurface([t, t^2, t^3]);", "not a hypersurface"),
        (
            "Use P ::= QQ(a)[t];  K := CoeffRing(P);"
            '  phi := InducedHom(K, PolyAlgebraHom(BaseRing(K), K, "a^2"));'
            "  IsSurjective(PolyRingHom(P, P, phi, [t]));",
            "a map that fixes them",
        ),
    ],
)
def test_error(source, message):
    assert message in error_of(source).message


@pytest.mark.parametrize(
    ("shifts", "vectors"), [("[[-3]]", "[[x], [y]]"), ("[[0], [0]]", "[[1, 0], [0, x]]")]
)
def test_a_betti_matrix_drops_no_generator(shifts, vectors):
    module = f"submodule(NewFreeModule(P, matrix({shifts})), {vectors})"
    assert "BettiDiagram shows all" in error_of(f"{P} BettiMatrix(res({module}));").message


def test_homomorphisms_print_as_they_are_made():
    made = CONJUGATION + "Use P ::= K[x];  phi := PolyRingHom(P, P, bar, [x^2]);"
    assert output_of(f"{made}  phi = {output_of(made + 'phi;')};") == "true"


def test_buchberger_shows_its_steps_and_gives_the_same_basis(capsys):
    """The example of Cox, Little and O'Shea, chapter 2, section 7."""
    basis = "Use QQ[x,y], DegLex;  GBasis(ideal(x^3 - 2*x*y, x^2*y - 2*y^2 + x));"
    large = "GBasis(ideal(x^200 - 1, x^2 - 1));"
    try:
        printed = output_of(f"SetVerbosityLevel(100);  {basis}  {large}")
    finally:
        output_of("SetVerbosityLevel(0);")
    assert printed == "[y^2 - (1/2)*x, x*y, x^2]\n[x^2 - 1]"
    steps = capsys.readouterr().err
    assert "S(g1, g2) = -x^2, with remainder -x^2\ng3 = -x^2" in steps and "too large to follow" in steps


def test_the_steps_end_at_a_remainder_that_is_too_long(capsys):
    source = "Use QQ[x,y], Lex;  GBasis(ideal(x - y^60, x^2 - 1));"
    try:
        printed = output_of(f"SetVerbosityLevel(100);  {source}")
    finally:
        output_of("SetVerbosityLevel(0);")
    assert printed == "[y^120 - 1, x - y^60]"
    assert "with remainder -y^120 + 1\nThis basis is too large" in capsys.readouterr().err
