import shutil
import subprocess

import pytest
import sympy
from scripts import output_of

from minlang import Ring, run, solve


@pytest.mark.parametrize(
    ("ring", "value", "expected"),
    [
        ("QQ[x,y]", "factor(x + 1)", "x + 1"),
        ("QQ[x,y]", "factor(-x^2*(x - 1)^12/3)", r"-\frac{1}{3} x^2 \left( x - 1 \right)^{12}"),
        ("QQ[x,y]", "FactorINT(-360)", r"-2^3 \cdot 3^2 \cdot 5"),
        ("QQ[x,y]", "FactorINT(1)", "1"),
        (
            "QQ[x,y]",
            "record[RemainingFactor := 1, factors := 2, multiplicities := 3]",
            r"\left\{ \text{RemainingFactor} = 1, \text{factors} = 2, \text{multiplicities} = 3 \right\}",
        ),
        (
            "QQ[x]",
            "Solve([10^60*x^2 + 2], 4)",
            r"\begin{array}{r|cc} x & \text{multiplicity} & \text{real} \\ \hline"
            r" -1.414 \cdot 10^{-30} i & 1 & \text{no} \\ 1.414 \cdot 10^{-30} i & 1 & \text{no} \end{array}",
        ),
        (
            "QQ[x]",
            "Solve([3*x - 1000000])",
            r"\begin{array}{r|cc} x & \text{multiplicity} & \text{real} \\ \hline"
            r" \frac{1000000}{3} \approx 333333.3333333333 & 1 & \text{yes} \end{array}",
        ),
        ("QQ(a,b)[x]", "CurrentRing", r"\mathbb{Q}(a, b)[x]"),
        ("QQ(a,b)[x]", "(a + 1)/(2*b)*x - a^2/b", r"\frac{a + 1}{2 b} x - \frac{a^2}{b}"),
        ("QQ[x,y,z]", "HilbertSeries(CurrentRing/ideal(x^2))", r"\frac{1 + t}{(1-t)^2}"),
        (
            "QQ[x,y]",
            "HilbertFn(CurrentRing/ideal(x^2))",
            r"H(t) = \begin{cases} 1 & t = 0 \\ 2 & t \geq 1 \end{cases}",
        ),
        (
            "QQ[x]",
            "NewFreeModule(CurrentRing, ColMat([0, 0, 2]))",
            r"\mathbb{Q}[x]^2 \oplus \mathbb{Q}[x](-2)",
        ),
        ("QQ[x,y]", "syz([x, y])", r"\left\langle \begin{pmatrix} y \\ -x \end{pmatrix} \right\rangle"),
        (
            "QQ[x]",
            "BettiDiagram(CurrentRing/ideal(x^2))",
            r"\begin{array}{r|rr}  & 0 & 1 \\ \hline 0 & 1 & - \\ 1 & - & 1 \\ \hline \text{total} & 1 & 1"
            r" \end{array}",
        ),
    ],
)
def test_latex(ring, value, expected):
    assert output_of(f"Use {ring};  latex({value});") == expected


NAMES = {
    "α": r"\alpha",
    "Gamma": r"\Gamma",
    "Γ2": r"\Gamma_{2}",
    "upsilon[1,2]": r"\upsilon_{1,2}",
    "φ": r"\varphi",
    "Δt": r"\mathit{{\Delta}t}",
    "é": r"\mathit{\text{é}}",
    "_": r"\mathit{\_}",
}
SYMPY_NAMES = {
    "α": r"\alpha",
    "a&b": r"\text{a\&b}",
    "x_{$}": r"\text{x\_\{\$\}}",
    "x_{1}_{2}": r"\text{x\_\{1\}\_\{2\}}",
    r"\input{x}": r"\text{\textbackslash{}input\{x\}}",
    "x'_1": "{x'_1}",
    "omega_max": r"\omega_{max}",
    r"\hat{\theta}_{i,1}^{*}": r"\hat{\theta}_{i,1}^{*}",
}
SOURCES = {
    r'"a<α\n\nb"': r"\text{a}{<}{\alpha}\text{  b}",
    "ZeroMat(QQ, 0, 3)": r"\left( \; \right)",
    "matrix([0..9])": r"\begin{pmatrix} 0 & 1 & 2 & 3 & 4 & 5 & 6 & 7 & 8 & 9 \end{pmatrix}",
    "matrix([0..10])": r"\left( \begin{array}{ccccccccccc} 0 & 1 & 2 & 3 & 4 & 5 & 6 & 7 & 8 & 9 & 10"
    r" \end{array} \right)",
}


@pytest.mark.parametrize(("name", "expected"), NAMES.items())
def test_names(name, expected):
    assert Ring(name).gens[0]._repr_latex_() == rf"$\displaystyle {expected}$"
    assert rf"{{r}} {expected} \\" in solve([Ring(name).gens[0] - 1])._repr_latex_()


@pytest.mark.parametrize(("name", "expected"), SYMPY_NAMES.items())
def test_sympy_names_as_unknowns_and_as_parameters(name, expected):
    s, y = sympy.Symbol(name), sympy.Symbol("y")
    assert rf"{{r}} {expected} \\" in solve([s - 1])._repr_latex_()
    assert rf"\hline {expected} \end" in solve([y - s], [y])._repr_latex_()


@pytest.mark.parametrize(("source", "expected"), SOURCES.items())
def test_strings_and_wide_matrices(source, expected):
    assert run(f"latex({source})") == expected


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="TeX is not installed")
def test_tex_takes_it(tmp_path):
    greek = "".join(map(chr, [*range(0x391, 0x3A2), *range(0x3A3, 0x3AA), *range(0x3B1, 0x3CA)]))
    formulas = [*NAMES.values(), *SYMPY_NAMES.values(), *SOURCES.values(), run(f'latex("{greek}")')]
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}"
        + "".join(f"\\[ {each} \\]\n" for each in formulas)
        + r"\end{document}",
        encoding="utf-8",
    )
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-draftmode", "a.tex"]
    subprocess.run(command, cwd=tmp_path, check=True)
