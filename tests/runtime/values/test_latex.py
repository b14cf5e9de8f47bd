import pytest
from scripts import output_of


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
