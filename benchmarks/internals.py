"""The measurements that look inside the engine."""

import io
import subprocess
import tempfile
import time
from pathlib import Path
from random import Random

from problems import Case
from systems import WARM_UP

from minlang import Ring
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.modular import workers
from minlang.engine.polynomials.residues import residues
from minlang.engine.polynomials.rings import ambient_ring
from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.syntax import Source

P = 2**31 - 1


def limits(nbytes: int) -> list[float]:
    """Entries a second from memory of that size, and multiply-adds a second."""
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder, "limit"), Path(__file__).with_name("machine_limit.c")
        subprocess.run(["cc", "-O3", "-march=native", source, "-o", program], check=True)
        return list(map(float, subprocess.check_output([program, str(nbytes)], text=True).split()))


def rate(size: int) -> float:
    """On a dense matrix: multiplication by a random element of k[x]/(g). Berlekamp-Massey is included."""
    random, ring = Random(size), ambient_ring(P, 1)
    g = ring.from_terms({(k,): random.randrange(1, P) for k in range(size + 1)})
    algebra = PlainIdeal(ring, [g]).algebra.first_image
    operator = algebra.multiplication(residues(P, [random.randrange(P) for _ in range(size)]))
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        operator.recurrence(algebra.one, 2 * size, 2 * size, 0)
        best = min(best, time.perf_counter() - start)
    return 2 * size**3 / best


def serial_share(case: Case, job: str) -> float:
    """The part of one thread's time that is not spent on images, and so cannot go to a cluster."""
    interpreter, run_all, on_images = Interpreter(REGISTRY, Console(io.StringIO())), workers.run_all, []

    def timed(*arguments: object) -> object:
        start = time.perf_counter()
        result = run_all(*arguments)
        on_images.append(time.perf_counter() - start)
        return result

    workers.set_threads(1)
    interpreter.run(Source(WARM_UP))
    interpreter.run(Source(f"{case.ring} I := ideal({','.join(case.generators)}); f := {case.element};"))
    workers.run_all, start = timed, time.perf_counter()
    try:
        interpreter.run(Source(job))
    finally:
        workers.run_all = run_all
    return 1 - sum(on_images) / (time.perf_counter() - start)


def looks_finite(case: Case) -> bool:
    """Whether the system has finitely many solutions, and some, modulo a prime."""
    if len(case.generators) < len(case.indets):
        return False
    return Ring(case.indets, P).ideal(case.generators).dimension() == 0


def handing_over(case: Case) -> list[float]:
    """The seconds of each step from the generators to text, and then to polynomials ready for arithmetic."""
    interpreter, seconds = Interpreter(REGISTRY, Console(io.StringIO())), []
    workers.set_threads(1)
    interpreter.run(Source(f"{WARM_UP} {case.ring} I := ideal({','.join(case.generators)});"))
    for step in "F := IsZeroDim(I);", "G := ReducedGBasis(I);", "println G;", "H := [-g | g in G];":
        start = time.perf_counter()
        interpreter.run(Source(step))
        seconds.append(time.perf_counter() - start)
    return seconds
