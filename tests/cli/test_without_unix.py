"""The command with what Windows lacks hidden from it."""

import os
import subprocess
import sys

import pytest

WINDOWS = """
import os, select, signal, sys
for name in ("fork", "register_at_fork", "sched_getaffinity"):
    delattr(os, name)
for name in ("SIGALRM", "SIGVTALRM", "SIGKILL", "SIGPIPE", "setitimer", "pthread_sigmask"):
    delattr(signal, name)
def only_sockets(*arguments):
    raise OSError(10038, "not a socket")
select.select = only_sockets
del select.poll
sys.modules.update(resource=None, fcntl=None, termios=None)
from minlang.cli import main
sys.exit(main())
"""


def on_windows(*arguments, input=""):
    finished = subprocess.run(
        [sys.executable, "-c", WINDOWS, *map(str, arguments)],
        input=input,
        capture_output=True,
        encoding="cp1252",
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
        timeout=120,
    )
    return finished.returncode, finished.stdout, finished.stderr


def test_a_timeout():
    status, _, errors = on_windows("--timeout", "0.3", "-e", "while true do endwhile")
    assert status == 1 and "error: timed out after 0.3 s" in errors and "Traceback" not in errors


def test_the_prompt_on_a_pipe_and_a_call_that_would_fork():
    typed = "f := x^50\n - 1;\nlen(factor(f).factors);\nCpuTime() > 0;\n"
    assert on_windows("-i", "--timeout", "1e30", input=typed) == (0, "6\ntrue\n", "")


@pytest.mark.parametrize("command", [["check"], ["format", "--check"]])
def test_reports_on_a_pipe_with_a_code_page(tmp_path, command):
    path = tmp_path / "λ.mpl"
    path.write_text("α:=β;", encoding="utf-8")
    status, report, errors = on_windows(*command, path)
    assert (status, errors) == (1, "") and "\\u03bb.mpl" in report
