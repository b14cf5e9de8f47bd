"""Eliminations, saturations, colons and intersections, in positive dimension and over number fields."""

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement
from random import Random

import problems
from problems import Case


def _dense(
    random: Random, names: Sequence[str], degree: int, extra: str = "1", homogeneous: bool = False
) -> str:
    """With small coefficients, of which about half have `extra` as a factor."""
    terms = combinations_with_replacement([*["1"] * (not homogeneous), *names], degree)
    return "+".join(
        f"({random.randint(-9, 9) or 1})*{random.choice(['1', extra])}*{'*'.join(t)}" for t in terms
    )


def _case(
    name: str, indets: Sequence[str], generators: list[str], others: Sequence[str], modulus: str = ""
) -> Case:
    return Case(name, 0, list(indets), generators, indets[-1], tuple(others), modulus)


def _minors(top: Sequence[str], bottom: Sequence[str], pairs: Sequence[tuple[int, int]] = ()) -> list[str]:
    pairs = pairs or list(combinations(range(len(top)), 2))
    return [f"({top[i]})*({bottom[j]})-({top[j]})*({bottom[i]})" for i, j in pairs]


def _eliminations(random: Random) -> Iterator[Case]:
    for name, parameters, degree, modulus in [
        ("plane curve", "t", 14, ""),
        ("cubic surface patch", "st", 3, ""),
        ("quadratic patch over QQ(i)", "st", 2, "a^2+1"),
        ("plane curve over QQ(cbrt 2)", "t", 8, "a^3-2"),
    ]:
        images = "xyz"[: len(parameters) + 1]
        graph = [f"{v}-({_dense(random, parameters, degree, 'a' if modulus else '1')})" for v in images]
        yield _case(f"implicit {name}", parameters + images, graph, parameters, modulus)
    common = _dense(random, "t", 7)
    graph = [f"{v}*({common})-({_dense(random, 't', 7)})" for v in "xyz"]
    yield _case("implicit rational space curve", "txyz", graph, "t")
    c = [f"c{k}" for k in range(7)]
    f = "x^7+" + "+".join(f"{c[k]}*x^{k}" for k in range(6))
    slope = "7*x^6+" + "+".join(f"{k}*{c[k]}*x^{k - 1}" for k in range(1, 6))
    yield _case("discriminant of degree 7", ["x", *c[:6]], [f, slope], "x")
    yield _case(
        "secants of a sextic curve", [*"stuv", *c], [f"{c[k]}-u*s^{k}-v*t^{k}" for k in range(7)], "stuv"
    )
    yield _case("projected curve", "wxyz", [_dense(random, "wxyz", d) for d in (2, 2, 3)], "wx")
    offset = ["u^3+u*v-v^3-1", "(x-u)^2+(y-v)^2-1", "(u-3*v^2)*(x-u)-(3*u^2+v)*(y-v)"]
    yield _case("offset of a cubic", "uvxy", offset, "uv")


def _saturations(random: Random) -> Iterator[Case]:
    m = [[f"m{i}{j}" for j in range(4)] for i in range(4)]
    adjacent = [g for i in range(3) for g in _minors(m[i], m[i + 1], [(0, 1), (1, 2), (2, 3)])]
    yield _case("adjacent minors", sum(m, []), adjacent, ["*".join(sum(m, []))])
    curve = ["x^4-y*z", "y^3-x^2*z", "z^2-x^2*y^2"]
    sixth = ["*".join(f"({g})" for g in each) for each in combinations_with_replacement(curve, 6)]
    yield _case("symbolic sixth power", "xyz", sixth, "xyz")
    for name, modulus, count in ("cube of points", "", 4), ("cube of points over QQ(sqrt 5)", "a^2-5", 3):
        rows = [
            [_dense(random, "xyz", d, "a" if modulus else "1", True) for _ in "123"] for d in (1, count - 1)
        ]
        cube = ["*".join(f"({g})" for g in each) for each in combinations_with_replacement(_minors(*rows), 3)]
        yield _case(name, "xyz", cube, "xyz", modulus)
    f = _dense(random, "wxyz", 1)
    equations = [f"({f})^2*({_dense(random, 'wxyz', 1)})+w*({_dense(random, 'wxyz', 2)})" for _ in "123"]
    yield _case("curve less a double plane", "wxyz", equations, [f])


def _pairs(random: Random) -> Iterator[tuple[Case, str]]:
    for field, modulus, degree in ("", "", 3), (" over QQ(sqrt 2)", "a^2-2", 2):

        def form(d: int, extra: str = "a" if modulus else "1") -> str:
            return _dense(random, "wxyz", d, extra, True)

        cubic = _minors([form(1) for _ in "123"], [form(1) for _ in "123"])
        through = ["+".join(f"({form(degree)})*({g})" for g in cubic) for _ in "12"]
        yield _case(f"linked curve{field}", "wxyz", through, cubic, modulus), "colon"
        first, second = ([form(degree + 1), form(degree + 1)] for _ in "12")
        yield _case(f"two curves{field}", "wxyz", first, second, modulus), "intersection"
    first, second = ([_dense(random, "vwxyz", d) for d in (2, 2, 3)] for _ in "12")
    yield _case("two affine surfaces", "vwxyz", first, second), "intersection"


def jobs() -> Iterator[tuple[Case, str]]:
    random = Random(0)
    yield from ((case, "elimination") for case in _eliminations(random))
    yield from ((case, "saturation") for case in _saturations(random))
    yield from _pairs(random)
    for case in problems.katsura(6, 0), problems.random_intersection(3, 4, 0), problems.katsura(8, 32003):
        yield case, "minpoly by elimination"
