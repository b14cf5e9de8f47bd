"""A real Dask cluster on loopback."""

import os
import signal
import socket
import subprocess
import sys
from unittest.mock import MagicMock

import pytest
from distributed import Client, LocalCluster

from minlang.engine.modular.cluster import Cluster, ClusterError

SCRIPT = """
SetVerbosityLevel(80);
Use QQ[x,y];
a := 3^2000 + 2;
I := Ideal((x^2 - a)^2 * (x - 1), x*y - 1);
println MinPoly(x, I, x) = (x^2 - a)^2 * (x - 1);
println Radical(I) = Ideal((x^2 - a) * (x - 1), x*y - 1);
println PrimaryDecomposition(I) = [Ideal(x - 1, y - 1), Ideal((x^2 - a)^2, x*y - 1)];
println MinPoly(y, Ideal(x^2 - a, x*y - 1), y, 2) = y^2 - 1/a;
println Len(Solve([x^2 - a, x*y - 1]));
"""
EXPECTED = "true\ntrue\ntrue\ntrue\n2\n"


@pytest.fixture
def client():
    options = {"n_workers": 2, "threads_per_worker": 4, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options, silence_logs=50) as cluster, Client(cluster) as client:
        yield client


def start(address):
    command = [sys.executable, "-m", "minlang", "--scheduler", address, "-e", SCRIPT]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def test_the_workers_compute_and_one_may_die_midway(client):
    victim = min(client.run(os.getpid).values())
    with start(client.scheduler.address) as run:
        for _ in range(40):
            next(line for line in run.stderr if "good" in line)
        os.kill(victim, signal.SIGKILL)
        later = run.stderr.read()
        assert (run.stdout.read(), run.wait()) == (EXPECTED, 0), later[-2000:]
    assert later.count("good") > 100
    assert any(client.run(lambda: "minlang.engine.zerodim.relations" in sys.modules).values())


def test_a_scheduler_without_minlang():
    program = (
        "import sys, asyncio; sys.modules['minlang'] = None; from distributed import Scheduler, Worker\n"
        "async def main():\n"
        "    async with Scheduler(host='127.0.0.1', port=0, dashboard_address='127.0.0.1:0') as s:\n"
        "        async with Worker(s.address, host='127.0.0.1', dashboard_address='127.0.0.1:0'):\n"
        "            print(s.address, flush=True); await s.finished()\n"
        "asyncio.run(main())"
    )
    quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    with subprocess.Popen([sys.executable, "-c", program], **quiet) as scheduler:
        try:
            output, errors = start(scheduler.stdout.readline().strip()).communicate(timeout=120)
        finally:
            scheduler.kill()
    assert "install the same version for the scheduler" in errors
    assert "Traceback" not in errors and not output


def test_an_unreachable_scheduler():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        run = start(f"tcp://127.0.0.1:{closed.getsockname()[1]}")
        output, errors = run.communicate(timeout=60)
    assert run.returncode == 1
    assert "cannot reach a Dask scheduler at tcp://127.0.0.1" in errors
    assert "Traceback" not in errors
    assert not output


def test_without_dask_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(ClusterError, match=r"the extra \[cluster\]"):
        Cluster("mock")


def test_a_scheduler_without_workers_and_one_that_fails_later(monkeypatch):
    client = MagicMock()
    monkeypatch.setattr("distributed.Client", lambda *_, **__: client)
    client.nthreads.return_value = {}
    with pytest.raises(ClusterError, match="has no workers"):
        Cluster("mock")
    client.close.assert_called_once()
    client.nthreads.return_value, client.submit.side_effect = {"worker": 1}, OSError("gone")
    monkeypatch.setattr(Cluster, "_require_minlang", lambda *_: None)
    with pytest.raises(ClusterError, match="at mock failed: gone"), Cluster("mock").sharing(None):
        pass
