"""Runs one job in a fresh process, under a time cap."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Run:
    lines: list[str] | None  # None if it met the cap
    seconds: float
    megabytes: float


def run(command: list[str], text: str, cap: float) -> Run:
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as printed:
        given.write(text)
        given.seek(0)
        start = time.perf_counter()
        child = subprocess.Popen(command, stdin=given, stdout=printed, start_new_session=True)
        timer = threading.Timer(cap, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGKILL)
            raise
        finally:
            timer.cancel()
        seconds, child.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        printed.seek(0)
        if child.returncode and seconds < cap:
            raise RuntimeError(f"{command[0]} ended with status {child.returncode}: {printed.read()[-500:]}")
        return Run(None if child.returncode else printed.read().splitlines(), seconds, usage.ru_maxrss / 1024)
