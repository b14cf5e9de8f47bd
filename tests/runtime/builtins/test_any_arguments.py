"""Whatever a built-in or an operator is given, a value or one of minlang's errors comes out."""

import contextlib
import itertools
import random

import pytest
from scripts import Run

from minlang.errors import MinlangError
from minlang.library import REGISTRY
from minlang.runtime.values import indexing, operators
from minlang.runtime.values.comparison import COMPARISONS
from minlang.runtime.values.printing import literal
from minlang.runtime.values.references import SlotReference
from minlang.runtime.values.types import TYPE_NAMES, type_name

SETUP = """
Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  N := A/ideal(a^2);  U := A/ideal(one(A));
F ::= ZZ/(2)[u,v];  Z ::= ZZ[s];  E ::= K[e];  W ::= QQ[w[1..2]];  Use W;  family := w;
Use P ::= QQ[x,y];  M := NewFreeModule(P, 2);
G := NewPolyRingWeights(QQ, "g,h", mat([[1, 2], [0, -1]]));
try 1/0; uponerror Caught do problem := Caught; endtry;
Samples := [
  0, 1, -1, 2, 7, 10^30, -10^30, 1/2, -7/3, AsRAT(0), true, "", "x", "x, y", "(", INT, problem, family,
  [], [[]], [0], [1, 2], [-1, 10^30], [1/2], [x, y], [zero(P)], [x, 1, "a"], [[1, 2], [3, 4]], [[x, 1]],
  [[1], []], ["x"], [ideal(x), ideal(y)], [x, indet(F, 1)], record[], record[a := 1],
  len, func(p, q) return true; endfunc, QQ, ZZ, ZZ/(2), GF(4), P, F, Z, K, N, U, E,
  zero(P), one(P), x, x^2 - 2, x*y - 1/2, one(QQ), zero(ZZ), indet(F, 1), 2*indet(Z, 1), indet(E, 1),
  RingElem(K, "a"), RingElem(N, "a"), zero(U),
  ideal(P, []), ideal(zero(P)), ideal(one(P)), ideal(x), ideal(x^2, y^2 - 1),
  ideal(indets(F)), ideal(indets(Z)), ideal(indets(E)), ideal(RingElem(N, "a")),
  ideal(QQ, []), ideal(2*one(ZZ)), ZeroMat(QQ, 0, 0), ZeroMat(QQ, 0, 2), ZeroMat(QQ, 2, 0),
  ZeroMat(QQ, 2, 2), mat([[1, 2], [3, 4]]), mat([[x, y]]), IdentityMat(ZZ, 1), IdentityMat(N, 1),
  CanonicalHom(QQ, P), CanonicalHom(A, K), PolyAlgebraHom(P, P, [y, y]),
  M, NewFreeModule(P, 0), NewFreeModule(ZZ, 1), NewFreeModule(N, 1), NewFreeModule(P, ColMat([10^30, -1])),
  submodule(M, []), submodule(M, [[x, y], [y^2, 0]]), submodule(M, [[x, 1], [0, 0]]), ModuleElem(M, [x, 0]),
  gens(M), [ZeroMat(QQ, 0, 2)], [[mat([[1]])]], G, ideal(indets(G)), P/ideal(x^2), res(P/ideal(x, y)),
  HilbertSeries(P), HilbertSeries(G), HilbertFn(P), OpenOString(), OpenIString("a")
];
"""
CALLS_A_SIGNATURE = 120


@pytest.fixture(scope="module")
def run():
    run = Run()
    run.output(SETUP)
    return run


@pytest.fixture(scope="module")
def samples(run):
    return run.interpreter.variables()["Samples"]


def attempt(label, function, arguments):
    try:
        with contextlib.suppress(MinlangError):
            result = function(*arguments)
            if result is not None:
                type_name(result)
                literal(result)
    except Exception as error:
        pytest.fail(f"{label}({literal(list(arguments))[1:-1]}) raised {error!r}")


def fitting_arguments(signature, samples, generator):
    """Those that pass the signature's check: all of them, or many drawn at random."""
    for count in range(len(signature.parameters) + 2):
        parameters = signature.parameters_for(count)
        if parameters is not None:
            choices = [[value for value in samples if p.type.accepts(value)] for p in parameters]
            everything = list(itertools.islice(itertools.product(*choices), CALLS_A_SIGNATURE + 1))
            if len(everything) <= CALLS_A_SIGNATURE:
                yield from everything
            else:
                yield from ([generator.choice(c) for c in choices] for _ in range(CALLS_A_SIGNATURE))


def test_the_samples_have_every_type(samples):
    assert {type_name(value) for value in samples} == set(TYPE_NAMES) - {"VOID"}


@pytest.mark.parametrize("name", [builtin.name for builtin in REGISTRY.builtins()])
def test_builtin(name, run, samples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # some write files
    function, generator = run.interpreter.environment.builtin(name), random.Random(name)

    def call(*values):
        by_reference = function.ref_positions
        return function.apply(
            [SlotReference(([v], 0)) if i in by_reference else v for i, v in enumerate(values)]
        )

    one_of_each_type = {type_name(value): value for value in samples}.values()
    for arguments in [[], *([value] * count for value in one_of_each_type for count in (1, 2, 3))]:
        attempt(name, call, arguments)
    for signature in function.builtin.signatures:
        for arguments in fitting_arguments(signature, samples, generator):
            attempt(name, call, arguments)


OPERATIONS = {
    **operators.BINARY,
    **COMPARISONS,
    "^": operators.power,
    "..": operators.span,
    "[]": indexing.item,
}


@pytest.mark.parametrize("symbol", OPERATIONS)
def test_operator(symbol, samples):
    for arguments in itertools.product(samples, repeat=2):
        attempt(symbol, OPERATIONS[symbol], arguments)
