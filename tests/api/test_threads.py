import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import flint
import pytest

from minlang import Ring, run
from minlang.api.turns import in_turn


@pytest.fixture
def frequent_switches():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def test_threads_share_an_ideal_and_leave_the_settings(frequent_switches):
    ring = Ring("x, y, z")
    ideal = ring.ideal("x^3 - y - 1", "y^3 - z - 2", "z^2 - x*y")
    jobs = [
        lambda: len(ideal.solve(40)),
        lambda: ideal.minimal_polynomial("x + y").degree(),
        lambda: ideal.radical().multiplicity(),
        lambda: sum(part.multiplicity() for part in ideal.primary_decomposition()),
        lambda: run("len(Solve([x^2 - 2, y^3 - 3, z^3 - 5], 30))"),
    ]
    before = flint.ctx.prec, sys.getrecursionlimit()
    with ThreadPoolExecutor(len(jobs)) as pool:
        assert list(pool.map(lambda job: job(), jobs * 2)) == [18] * 10
    assert (flint.ctx.prec, sys.getrecursionlimit()) == before


@pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_process_forked_during_another_threads_turn_can_work():
    started, finish = threading.Event(), threading.Event()
    thread = threading.Thread(target=in_turn(lambda: (started.set(), finish.wait())))
    thread.start()
    started.wait()
    if (child := os.fork()) == 0:
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(60)
            os._exit(Ring("x").ideal("x^7").multiplicity())
        finally:
            os._exit(1)
    finish.set()
    thread.join()
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 7
