from math import comb
from random import Random

import pytest
from algebra.fields import FIELDS, interpreted, polynomial_ring, random_polynomial
from differential.graded import as_module, faults_of_resolution

from minlang.algebra.ideals import Ideal
from minlang.algebra.modules import FreeModule, Module, resolutions, syzygies
from minlang.engine import kernel
from minlang.errors import AlgebraError

SCALARS = {
    "QQ": "K := QQ;  c := 3;",
    "ZZ/(32003)": "K := ZZ/(32003);  c := 3;",
    "large prime": "K := ZZ/(2^127 - 1);  c := 3;",
    "GF(4)": 'K := GF(4);  c := RingElem(K, "a");',
    "number field": "Use A ::= QQ[a];  K := A/ideal(a^2 - 2);  c := RingElem(K, a);",
    "parameters": "Use A ::= QQ[a];  K := NewFractionField(A);  c := RingElem(K, a);",
}


def resolved(source):
    """The ranks in the resolution of X, which is checked."""
    found = interpreted(source + "R := res(X);")[0].variables()
    assert list(faults_of_resolution(found["R"], found["X"])) == []
    return [len(as_module(item).generators) for item in found["R"]]


@pytest.mark.parametrize("name", SCALARS)
def test_three_points_in_general_position_over_every_field(name):
    """The last is given twice."""
    points = "X := IdealOfProjectivePoints(P, [[1, 0, c], [0, 1, 1], [1, 1, 0], [c, c, 0]]);"
    assert resolved(f"{SCALARS[name]}  Use P ::= K[x,y,z];  {points}") == [3, 2]


@pytest.mark.parametrize("name", SCALARS)
def test_a_complete_intersection_has_the_koszul_complex(name):
    """Its Gröbner basis has more elements, which must cancel."""
    source = "Use K[x,y,z];  X := ideal(x^2 + c*y*z, x*y + z^2, y^3 + x*z^2 - c^2*z^3);"
    assert resolved(SCALARS[name] + source) == [3, 3, 1]


def test_a_rational_normal_curve_has_the_complex_of_eagon_and_northcott():
    source = "Use QQ[x[0..5]];  X := ideal(minors(mat([x[0]..x[4], x[1]..x[5]]), 2));"
    assert resolved(source) == [i * comb(5, i + 1) for i in range(1, 5)]


@pytest.mark.parametrize(("field", "ranks"), [("QQ", [10, 15, 6]), ("ZZ/(2)", [10, 15, 7, 1])])
def test_the_projective_plane_feels_the_characteristic(field, ranks):
    faces = "a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f"
    assert resolved(f"Use {field}[a,b,c,d,e,f];  X := ideal({faces});") == ranks


def test_several_gradings_and_shifts():
    ring = 'P := NewPolyRingWeights(QQ, "a,b,c,d", mat([[1, 1, 1, 1], [0, 1, 2, -3]]));  Use P;'
    free = "F := NewFreeModule(P, mat([[0, 0], [0, -1]]));"
    assert resolved(f"{ring} {free} X := submodule(F, [[a, b], [b, c], [d, 0], [0, d]]);") == [4, 2]
    assert resolved(f"{ring} {free} X := F;") == [2]


def test_a_wrong_resolution_is_noticed():
    ring = polynomial_ring("QQ")
    x, y = ring.indeterminates()
    ideal, free = Ideal(ring, [x, y]), FreeModule(ring, [(1,), (1,)])
    for row, fault in (([y, x], "no complex"), ([x * y, -x * x], "not exact"), ([1, 0], "not minimal")):
        assert fault in " ".join(faults_of_resolution([ideal, Module(free, [free.vector(row)])], ideal))
    assert resolutions.betti_of_quotient(ideal).numbers == [{(0,): 1}, {(1,): 2}, {(2,): 1}]


@pytest.mark.parametrize("name", FIELDS)
def test_syzygies_of_polynomials_that_are_not_homogeneous(name):
    """The last components of the syzygies of f, g and h generate (f, g) : h."""
    ring, random = polynomial_ring(name), Random(5)
    f, g, h = (random_polynomial(ring, random, 2, 2) for _ in range(3))
    elements = [f * h, g * (h + 1), h * h]
    found = syzygies.of_elements(ring, elements)
    assert (found.matrix() * Module.of_elements(ring, elements).matrix()).is_zero()
    last = Ideal(ring, [v.components[2] for v in found.generators])
    assert last == Ideal(ring, elements[:2]).colon(Ideal(ring, elements[2:]))
    assert found.free.vector([elements[1], -elements[0], 0]) in found


@pytest.mark.parametrize("ordering", ["Lex", "DegLex", "DegRevLex"])
@pytest.mark.parametrize("name", ["QQ", "GF(4)"])
def test_bases_and_normal_forms(name, ordering):
    ring, random = polynomial_ring(name, ordering=ordering), Random(3)
    free = FreeModule(ring, [(0,), (2,), (-1,)])
    u, v, w = (free.vector([random_polynomial(ring, random, 1, 2) for _ in range(3)]) for _ in range(3))
    module, (x, y) = Module(free, [u * ring.generator(0), v, u * ring.generator(1)]), ring.indeterminates()
    member = u * (x * y - y) + v * x
    assert member in module and Module(free, module.groebner_basis()) == module
    assert member.leading_term() in module.leading_module()
    assert module.normal_form(w + member) == module.normal_form(w) and w - module.normal_form(w) in module
    assert u not in module and module != module + Module(free, [u])


@pytest.mark.skipif(not kernel.enabled, reason="needs the kernel")
@pytest.mark.parametrize(
    "source",
    [
        "Use ZZ/(2^31 - 1)[x,y,z,w];  X := ideal(x^2 + 3*y*w, x*y - z^2 + w^2, y^3 + x*z^2, z*w^2);",
        "Use QQ[x[1..8]];  X := ideal(minors(MakeMatByRows(2, 4, indets(CurrentRing)), 2));",
        "Use QQ[x,y,z];  X := ideal(x^3 - 2^40*y^3, x*y^2 - 2^40*y*z^2, x^2*z);  -- outgrows a word",
        "Use QQ[x,y,z];  X := ideal(x^300, x^2*y^70000 - z^70002, y*z^3);  -- needs wide exponents",
    ],
)
def test_the_kernel_divides_as_the_generic_path_does(source, monkeypatch):
    def maps():
        return [
            as_module(item).matrix() for item in interpreted(source + "\nR := res(X);")[0].variables()["R"]
        ]

    found = maps()
    monkeypatch.setattr(kernel, "enabled", False)
    assert found == maps()


def test_equal_vectors_and_modules_have_equal_hashes():
    source = """Use QQ[x,y];  F := NewFreeModule(CurrentRing, 2);  zero := ModuleElem(F, [0, 0]);
        v := ModuleElem(F, [x, y]);  w := 2*v - v;  M := submodule(F, [v]);  N := submodule(F, [2*v, x*v]);"""
    v, w, zero, m, n = map(interpreted(source)[0].variables().get, ["v", "w", "zero", "M", "N"])
    assert len({v, w, zero}) == 2 and len({m, n}) == 1
    assert v != 0 and m != 0 and repr(m) == str(m)
    with pytest.raises(AlgebraError, match="zero vector has no leading term"):
        zero.leading_term()


def test_the_zero_ring_has_no_betti_numbers():
    assert not resolutions.betti_of_quotient(Ideal(polynomial_ring("QQ"), [1])).entries("betti()")
