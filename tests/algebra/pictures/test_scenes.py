import math
import sys

import pytest

from minlang import Ideal, MinlangError, Ring, ScriptError, run, solve
from minlang.algebra.pictures import subjects
from minlang.algebra.pictures.scenes import Window

x, y = Ring("x, y").gens


def layers(f, window=None):
    return {layer.label: layer for layer in subjects.of_polynomial(f._inner, window).layers}


def length(layer):
    return sum(math.dist(*step) for path in layer.paths for step in zip(path, path[1:], strict=False))


def test_a_curve_is_drawn_whole_and_on_itself():
    (circle,) = layers((x - 1000) ** 2 + y**2 - 4).values()
    assert length(circle) == pytest.approx(4 * math.pi, rel=1e-3)
    assert all(math.dist(p, (1000, 0)) == pytest.approx(2) for path in circle.paths for p in path)


def test_what_a_contour_plot_misses():
    found = layers(
        (x**3 - x**2 - y**2) * (x - 3) ** 2 * (10**12 * ((x + 1) ** 2 + y**2) - 1) * (x**2 + y**2 + 1)
    )
    assert found["x^3 - x^2 - y^2"].dots == [((0, 0), 1)]
    assert found["(x - 3)^2"].is_repeated and [p[0] for p in found["(x - 3)^2"].paths[0]] == [3, 3]
    assert [layer.dots for layer in layers(y**2 - x**3).values()] == [[]]  # a cusp is not isolated
    assert not found["x^2 + y^2 + 1"].paths
    (tiny,) = (layer for label, layer in found.items() if label.startswith("1000"))
    assert length(tiny) == pytest.approx(2e-6 * math.pi, rel=0.02)
    assert len({layer.colour for layer in found.values()} - {None}) == 4


def test_a_curve_of_high_degree():
    (curve,) = layers(x**10 + y**10 - 1).values()
    assert all(abs(path[k][1]) < 1e-3 for path in curve.paths for k in (0, -1))  # its halves meet


def test_branches_are_not_joined_across_an_asymptote():
    (hyperbola,) = layers(x * y - 1, Window(-2, 2, -2, 2)).values()
    assert sorted({p[0] > 0 for p in path} for path in hyperbola.paths) in (
        [{False}, {True}],
        [{True}, {False}],
    )


def test_intersections_are_marked_inside_the_window():
    scene = subjects.of_ideal(Ideal(y - x**2, y - 200 * x + 10000)._inner, None)
    assert scene.layers[-1].dots == [((100, 10000), 2)]
    assert scene.window.left < 0 < 100 < scene.window.right and scene.window.top > 10000


def test_roots_and_staircases():
    found = layers((x**2 + 4) * (x - 1) ** 3)
    assert found["real roots"].dots == [((1, 0), 3)] and found["other roots"].dots == [
        ((0, -2), 1),
        ((0, 2), 1),
    ]
    inside, outside = subjects.staircase(Ideal(x**2 - y, x * y - 1)._inner, None).layers
    assert [p for p, _ in inside.dots] == [(0, 2), (1, 1), (2, 0)]
    assert [p for p, _ in outside.dots] == [(0, 0), (0, 1), (1, 0)]


def test_files_and_figures(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run('Plot(MinimalPrimes(ideal(x*y, y^2 - y)), "a.svg"); Plot(ideal(x^2, y), "b.PNG", [0, 3, 0, 3]);')
    assert b"<svg" in (tmp_path / "a.svg").read_bytes() and (tmp_path / "b.PNG").read_bytes()[1:4] == b"PNG"
    (axes,) = solve("x_{$}^2 + y^2 = 25, y = 3, x_{$} > 0").plot().axes
    assert axes.get_xlabel() == "x_{$}" and axes.lines[-1].get_xydata().tolist() == [[4, 3]]
    assert axes.figure._repr_png_()[1:4] == b"PNG"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('Plot(x*y*z, "a.png")', "two axes, and here are x, y, z"),
        ('Plot(x, "a.txt")', "must end in"),
        ('Plot(x, "absent/a.svg")', "cannot write absent"),
        ('Plot(x, "a.png", [1, 0, 0, 1])', "left < right"),
        ('Plot(x - 10^400, "a.png")', "too large"),
        ('Plot([], "a.png")', "nothing to draw"),
        ('Use ZZ/(5)[x,y]; Plot(x - y, "a.png")', "coefficients in QQ"),
    ],
)
def test_refusals(source, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ScriptError, match=message):
        run(source)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("equations", ["x = 1e400, y = 2", "x = 1e400", "x^2 = -1e800", "x^2 = 2e616"])
def test_solutions_that_floats_cannot_show(equations):
    with pytest.raises(MinlangError, match="too large to draw"):
        solve(equations).plot()


def test_a_window_leaves_out_what_is_far_and_may_be_of_any_size():
    near, far = solve("(x - 1)*(x - 1e400) = 0")._scene(Window(0, 2, -1, 1)).layers[0].dots
    assert near == ((1, 0), 1) and far[0][0] > 2
    assert layers(x**2 + y**2, Window(0, 5e-324, 0, 5e-324))["x^2 + y^2"].dots == [((0, 0), 1)]
    with pytest.raises(MinlangError, match="too large to draw"):
        (x - y).plot(window=[0, 10**400, 0, 1])


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.delitem(sys.modules, "minlang.algebra.pictures.drawing", raising=False)
    monkeypatch.delattr("minlang.algebra.pictures.drawing", raising=False)
    with pytest.raises(MinlangError, match=r"minlang\[plot\]"):
        x.plot()


def test_staircases_of_the_zero_ideal_and_of_a_large_one():
    def labels(ideal):
        return [layer.label for layer in subjects.staircase(ideal._inner, None).layers]

    assert labels(Ideal(x - x)) == ["basis of the quotient"]
    assert labels(Ideal(x**100, y**100)) == ["leading terms"]


def test_a_double_root_is_marked_on_the_given_axes():
    from matplotlib.figure import Figure

    (t,) = Ring("t").gens
    axes = Figure().add_subplot()
    Ideal((t - 3) ** 2).plot(ax=axes)
    assert [(text.get_text(), tuple(text.xy)) for text in axes.texts] == [("×2", (3, 0))]
    assert axes.get_legend() is not None
    with pytest.raises(MinlangError, match="needs two indeterminates"):
        Ideal(t).plot(staircase=True)
    with pytest.raises(MinlangError, match="is a constant"):
        (t**0).plot()
