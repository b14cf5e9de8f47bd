"""A dozen applied systems, by minlang.solve and by sympy.solve.

    python benchmarks/applied.py [--cap SECONDS] [--cache FILE] [NAME...]

Both get the same SymPy input. Both load modules late, so each first solves another small system; then each
call runs in a fork of that process, and is timed by processor time. SymPy's time is that of its default mode,
or of the one without checks and simplification if that gives the right number of solutions sooner. "ratio" is
SymPy's time over minlang's; where SymPy is stopped at the cap, it is a lower bound.
"""

import argparse
import json
import multiprocessing
import os
import resource
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path
from statistics import geometric_mean

import sympy
from sympy import Eq, Matrix, Rational, sqrt, symbols

from minlang import solve


def circuit():
    """Kirchhoff's laws for a bridge: linear, with decimals."""
    u, v, i = unknowns = symbols("u v i")
    nodes = [(9 - u) / 4.7 - u / 2.2 - (u - v) / 10, (9 - v) / 3.3 - v / 6.8 + (u - v) / 10]
    return [*nodes, i - (9 - u) / 4.7 - (9 - v) / 3.3], unknowns


def gas():
    """The volume of a mole of carbon dioxide, by van der Waals."""
    v = symbols("v", positive=True)
    return [Eq((50 + 3.592 / v**2) * (v - 0.04267), 0.08206 * 280)], [v]


def acid():
    """The ions in acetic acid."""
    h, oh, a, ha = unknowns = symbols("h oh a ha", positive=True)
    return [Eq(h * a / ha, 1.75e-5), Eq(h * oh, 1e-14), Eq(a + ha, 0.1), Eq(h, a + oh)], unknowns


def reactions():
    """The extents of steam reforming and the shift reaction at equilibrium."""
    x, y = unknowns = symbols("x y", positive=True)
    steam, monoxide, hydrogen = 3 - x - y, x - y, 3 * x + y
    reforming = Eq(monoxide * hydrogen**3 / ((1 - x) * steam * (4 + 2 * x) ** 2), 0.54)
    return [reforming, Eq(y * hydrogen / (monoxide * steam), 2.49)], unknowns


def arm():
    """The joints of a plane arm whose hand points at 45 degrees."""
    c1, s1, c2, s2 = unknowns = symbols("c1 s1 c2 s2", real=True)
    hand = [3 * c1 + 2 * c2 + sqrt(2) / 2 - 4, 3 * s1 + 2 * s2 + sqrt(2) / 2 - 2]
    return [*hand, c1**2 + s1**2 - 1, c2**2 + s2**2 - 1], unknowns


def location():
    """A source, from the differences of its distances to three microphones."""
    x, y = unknowns = symbols("x y", real=True)
    first, second, third = (sqrt((x - a) ** 2 + (y - b) ** 2) for a, b in [(0, 0), (10, 0), (0, 8)])
    return [Eq(second - first, 2.5), Eq(third - first, 1.2)], unknowns


def pose():
    """A camera's distances to three landmarks."""
    x, y, z = unknowns = symbols("x y z", positive=True)
    sides = [(x, y, 0.8, 9), (y, z, 0.7, 16), (x, z, 0.6, 20)]
    return [Eq(u**2 + v**2 - 2 * c * u * v, square) for u, v, c, square in sides], unknowns


def critical():
    """The critical points of Himmelblau's function."""
    x, y = unknowns = symbols("x y", real=True)
    return list(Matrix([(x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2]).jacobian(unknowns)), unknowns


def nearest():
    """The extreme distances from a point to an ellipsoid, by a Lagrange multiplier."""
    x, y, z, m = unknowns = symbols("x y z m", real=True)
    surface = x**2 / 9 + y**2 / 4 + z**2 - 1
    lagrangian = (x - 1) ** 2 + (y - 2) ** 2 + (z - 3) ** 2 - m * surface
    return [lagrangian.diff(u) for u in unknowns], unknowns


def grid():
    """The voltages in a power grid with two loads."""
    e1, f1, e2, f2 = unknowns = symbols("e1 f1 e2 f2", real=True)
    buses = [(e1, f1, e2, f2, 10, 0.8, 0.3), (e2, f2, e1, f1, 8, 0.5, 0.2)]
    equations = []
    for e, f, other_e, other_f, line, active, reactive in buses:
        equations.append(line * f + 5 * (f * other_e - e * other_f) + active)
        equations.append((line + 5) * (e**2 + f**2) - line * e - 5 * (e * other_e + f * other_f) + reactive)
    return equations, unknowns


def switch():
    """The steady states of two genes that repress each other."""
    u, v = unknowns = symbols("u v", positive=True)
    return [Eq(u, 5 / (1 + v**2)), Eq(v, Rational(9, 2) / (1 + u**3))], unknowns


def lorenz():
    """The equilibria of Lorenz's system, in its three parameters."""
    x, y, z, sigma, rho, beta = symbols("x y z sigma rho beta")
    return [sigma * (y - x), x * (rho - z) - y, x * y - beta * z], [x, y, z]


SYSTEMS = [circuit, gas, acid, reactions, arm, location, pose, critical, nearest, grid, switch, lorenz]
MODES = [{}, {"check": False, "simplify": False}]


def _processor_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def timed(call: Callable[[], list], cap: int) -> tuple[float, int | None]:
    """The seconds, and the number of solutions unless it failed or was stopped."""
    reading, writing = multiprocessing.Pipe(duplex=False)
    if (child := os.fork()) == 0:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (cap, cap))
        start, count = _processor_time(), None
        try:
            count = len(call())
        finally:
            writing.send((_processor_time() - start, count))
            os._exit(0)
    writing.close()
    try:
        return reading.recv()
    except EOFError:
        return cap, None
    finally:
        os.waitpid(child, 0)


def row(system: Callable[[], tuple], cap: int, known: dict[str, list]) -> tuple[float, float]:
    equations, unknowns = system()
    ours, count = min(timed(lambda: solve(equations, unknowns), cap) for _ in range(3))
    if count is None:
        raise SystemExit(f"minlang did not solve {system.__name__}")
    if system.__name__ not in known:
        calls = (lambda mode=mode: sympy.solve(equations, unknowns, dict=True, **mode) for mode in MODES)
        known[system.__name__] = [timed(call, cap) for call in calls]
    runs = known[system.__name__]
    theirs, found = min([run for run in runs if run[1] == count] or runs[:1], key=lambda run: run[0])
    answer = f"{found} found" if found is not None else "capped" if theirs >= cap else "fails"
    times = f"{1000 * ours:10.1f} {1000 * theirs:10.1f} {theirs / ours:8.1f}"
    print(f"{system.__name__:10} {count:9} {times}   {answer}")
    return theirs, theirs / ours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--cap", type=int, default=60, help="seconds for one call (default 60)")
    parser.add_argument("--cache", type=Path, help="keeps SymPy's times for later runs")
    options = parser.parse_args()
    known = json.loads(options.cache.read_text()) if options.cache and options.cache.exists() else {}
    p, q, r = symbols("p q r")
    for solver, last in product([solve, sympy.solve], [1, r]):
        solver([p**2 + q**2 - 3, p - 2 * q - last], [p, q])
    print("system     solutions minlang ms   SymPy ms    ratio   SymPy's answer")
    rows = [row(s, options.cap, known) for s in SYSTEMS if not options.names or s.__name__ in options.names]
    if options.cache:
        options.cache.write_text(json.dumps(known))
    print(f"least ratio: {min(ratio for _, ratio in rows):.1f}")
    if slow := [ratio for seconds, ratio in rows if seconds > 1]:
        print(
            f"geometric mean of the {len(slow)} where SymPy takes over a second: {geometric_mean(slow):.0f}"
        )


if __name__ == "__main__":
    main()
