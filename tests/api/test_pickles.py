import io
import pickle

import pytest

from minlang import ConversionError, Ideal, Ring, run

SOURCES = [
    "QQ",
    "ZZ",
    "Use ZZ[x]; 2*x",
    "(x - 2*y/3)^5 + 10^5000",
    "ideal(0)",
    "radical(ideal(x^2, y^3 - 2, z))",
    "Use ZZ/(2^127 - 1)[m[1..2,1..2]], Lex; ideal(m[1,2] - 1/3)",
    'Use GF(9, "w")[x], DegLex; (x + w)^4',
    "Use P ::= QQ[a,b]; K := P/ideal(a^2 - 2, b^2 - a); Use K[x]; ideal(x/(a + b) - 1)",
    "Use P ::= QQ[x,y]; Use P/ideal(x*y); (x + y)^2",
    'Use NewPolyRing(QQ, "x,y", matrix([[1, 3], [0, -1]]), 1); x^2 + y',
]


class OnlyTheLoader(pickle.Unpickler):
    def find_class(self, module, name):
        assert (module, name) in {("minlang", "_unpickle"), ("fractions", "Fraction"), ("builtins", "list")}
        return super().find_class(module, name)


def reloaded(value):
    return OnlyTheLoader(io.BytesIO(pickle.dumps(value))).load()


@pytest.mark.parametrize("source", SOURCES)
def test_round_trip(source):
    value = run(source)
    assert reloaded(value) == value and str(reloaded(value)) == str(value)


@pytest.mark.parametrize("field", [0, 9])
def test_solutions(field):
    solutions = Ring("x, y", field).ideal("x^2 + 1", "(2*y - 1)^2").solve()
    assert len(solutions) == 2 and reloaded(solutions) == solutions


def stored(kind, *parts, version=1):
    """A pickle in protocol 0, written out by hand."""
    return f"cminlang\n_unpickle\n(I{version}\nV{kind}\n{''.join(parts)}tR"


RATIONALS = stored("prime field", "I0\n")
PLANE = stored("polynomial ring", RATIONALS, "Vx,y\nVLex\n(t")
LINE = stored("polynomial ring", stored("prime field", "I3\n"), "Va\nVDegRevLex\n(t")
BALL = stored("ball", "V707/500\nV0\nI3\n")


def opened(text):
    return pickle.loads(text.encode() + b".")


def test_a_literal_pickle_of_version_1():
    data = (
        b"cminlang\n_unpickle\n(I1\nVideal\ncminlang\n_unpickle\n(I1\nVpolynomial ring\n"
        b"cminlang\n_unpickle\n(I1\nVprime field\nI0\ntRVx,y\nVLex\n(ttR(Vx^2 - 2\nV(1/2)*y\nttR."
    )
    x, y = Ring("x, y", order="Lex").gens
    assert pickle.loads(data).gens == Ideal(x**2 - 2, y / 2).gens


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        (stored("integers"), "ZZ"),
        (stored("polynomial", PLANE, "Vy^2 + x\n"), "x + y^2"),
        (stored("quotient ring", LINE, "(Va^2\nt"), "ZZ/(3)[a]/ideal(a^2)"),
        (stored("galois field", LINE, "(Va^2 - a - 1\nt"), "GF(9)"),
        (stored("galois field", LINE, "(Va^2 + 1\nt"), "ZZ/(3)[a]/ideal(a^2 + 1)"),
        (
            stored("polynomial ring", RATIONALS, "Vx,y\n((I1\nI3\nt(I0\nI-1\ntt((I1\nI3\ntt"),
            'NewPolyRing(QQ, "x,y", matrix([[1, 3], [0, -1]]), 1)',
        ),
        (stored("solution", "(Vx\nt(", BALL, "tI2\nI01\n"), "Solution(x=1.414, multiplicity=2)"),
    ],
    ids=range(7),
)
def test_every_kind_of_version_1(text, printed):
    assert str(opened(text)) == printed


def test_a_later_version_is_refused():
    with pytest.raises(ConversionError, match="newer minlang"):
        opened(stored("integers", version=2))
