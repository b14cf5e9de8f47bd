"""Forked children end with their parent, and leave the process as it was."""

import os
import signal
import subprocess
import sys
import threading

import flint
import pytest
from independence.settings import applied
from scripts import output_of

from minlang.control.forks import forked
from minlang.control.recursion import room_for
from minlang.engine.polynomials.rings import ambient_ring, univariate


def python(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("setting", ["", "sys.modules['ctypes'] = None"], ids=["prctl", "warden"])
def test_a_killed_parent_takes_its_child_along(setting):
    script = f"""
import os, sys, flint
from minlang.control.forks import forked
{setting}
alive = os.dup(1)
def work():
    os.write(alive, b"%d\\n" % os.getpid())
    flint.fmpz(2**1277 - 1).factor()
forked(forked, work)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        child = int(parent.stdout.readline())
        parent.kill()
        parent.wait()
        try:
            parent.communicate(timeout=60)  # the pipe ends when the last process that holds it does
        except subprocess.TimeoutExpired:
            os.kill(child, signal.SIGKILL)
            raise


def test_an_interrupt_inside_an_at_fork_hook_is_heard():
    finished = python("""
import os, signal, time
from minlang.control.forks import forked
os.register_at_fork(after_in_parent=lambda: signal.getsignal(signal.SIGINT)(signal.SIGINT, None))
try:
    forked(time.sleep, 600)
except KeyboardInterrupt:
    print("heard")
""")
    assert (finished.stdout, finished.stderr) == ("heard\n", "")


def test_a_child_can_use_flints_threads():
    finished = python("""
import flint
from minlang.control.forks import forked
flint.ctx.threads = 2
f = flint.fmpz_poly([-1, -1] + [0] * 598 + [1])
print(forked(lambda: (len(f.factor()[1]), flint.ctx.threads)), flint.ctx.threads)
""")
    assert finished.stdout == "(1, 2) 2\n"  # x^n - x - 1 is irreducible (Selmer)


def test_processor_time_counts_a_childs_work():
    def spin():
        while sum(os.times()[:2]) < 0.2:
            pass

    before = int(output_of("floor(1000*CpuTime())"))
    forked(spin)
    assert int(output_of("floor(1000*CpuTime())")) - before >= 190


def test_overlapping_runs_put_the_recursion_limit_back():
    usual, inside, leave = sys.getrecursionlimit(), threading.Event(), threading.Event()

    def other():
        with room_for(5000):
            inside.set()
            leave.wait()

    thread = threading.Thread(target=other)
    with room_for(9000):
        thread.start()
        inside.wait()
    while_other_runs = sys.getrecursionlimit()
    leave.set()
    thread.join()
    assert (while_other_runs, sys.getrecursionlimit()) == (usual + 5000, usual)


def test_the_command_hears_an_interrupt_that_a_finaliser_swallowed():
    finished = python("""
import signal, sys
from minlang.cli import main
from minlang.runtime.evaluator.console import Console
class Dying:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)
Console.write = lambda self, text: Dying() and None
sys.exit(main(["-e", "print 1; while true do endwhile"]))
""")
    assert (finished.returncode, finished.stderr) == (130, "interrupted\n")


@pytest.mark.parametrize("p", [0, 2, 2**61 - 1, 2**127 - 1])
@pytest.mark.parametrize("pieces", ["PIECE_TERMS=low", "PIECE_TERMS=high"])
def test_polynomials_come_back_from_a_child(p, pieces):
    x, y = ambient_ring(p, 2).indeterminates()
    values = [(x / 3 - y ** (2**70) + 1) ** 3, 0 * x, univariate(p, [5, 0, -1]) / 3, univariate(p, [])]
    values += [flint.fmpz_poly([1, -(10**40)])]
    with applied(pieces):
        found = forked(lambda: values)
    assert found == values and list(map(type, found)) == list(map(type, values))


def test_a_ball_from_a_child_holds_what_it_held():
    with flint.ctx.workprec(300):
        z = flint.acb(flint.arb.pi(), 0)
    found = forked(lambda: z)
    assert found.contains(z) and found.imag.is_zero() and found.real.rad() < 2 * z.real.rad()
