"""The built-in that draws."""

from __future__ import annotations

from flint import fmpq

from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import RingElement
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import Rational, Value

builtin = Topic("solving").builtin


@builtin(
    "Plot(what: RINGELEM | IDEAL | LIST of RINGELEM | LIST of IDEAL, file: STRING, opt window: LIST of RAT)",
    example="""
        try
          Plot([x^2 + y^2 - 4, x*y - 1], "absent/curves.svg");
        uponerror E do
          println GetErrMesg(E);
        endtry;
    """,
    output="cannot write absent/curves.svg: No such file or directory",
    words="draw, picture, graph, curve, staircase; Singular: plot; SymPy: plot_implicit",
)
def plot(
    session: Session, what: RingElement | Ideal | list[Value], file: str, window: list[Rational] | None = None
) -> None:
    """Draws into a .png, .svg or .pdf file, with matplotlib. A polynomial in one indeterminate gives its
    roots in the complex plane, and one in two its curve, with a colour for each component. A list or an ideal
    gives the curves with their real intersections, and a list of ideals the zeros of each. An ideal of power
    products, such as LT(I), gives its staircase. The window is [left, right, bottom, top]; by default it
    holds the solutions and the special points of the curves."""
    from minlang.algebra.pictures import drawing, scenes, subjects
    from minlang.library.ring_arguments import ring_among

    drawing.kind_of(path := session.directory / file)
    bounds = None if window is None else scenes.Window.given([scenes.coordinate(fmpq(x)) for x in window])
    if isinstance(what, RingElement):
        scene = subjects.of_polynomial(what, bounds)
    elif isinstance(what, Ideal):
        scene = subjects.of_ideal(what, bounds)
    elif not what or isinstance(what[0], Ideal):
        scene = subjects.of_ideals(what, bounds)
    else:
        scene = subjects.of_system(Ideal(ring_among(what, session.ring), what), bounds)
    drawing.save(drawing.drawn(scene), path)
