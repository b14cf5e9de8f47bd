"""What the command adds on a terminal: the progress line, and the notice of a missing kernel."""

import io
import os
import sys
import time

import pexpect
from scripts import COMMAND, minlang

from minlang.cli import progress
from minlang.cli.notice import mention_missing_kernel
from minlang.control.reporting import reporter
from minlang.engine import kernel

ERASE = "\r\x1b[K"
BUSY = "t := ElapsedTime(); while ElapsedTime() < t + 14/10 do skip; endwhile; 6*7"


def on_terminal(script, term):
    environment = {**os.environ, "TERM": term, "NO_COLOR": "1"}
    child = pexpect.spawn(COMMAND[0], [*COMMAND[1:], "-e", script], env=environment, encoding="utf-8")
    child.expect(pexpect.EOF, timeout=60)
    return child.before


def test_long_work_shows_a_line_that_is_erased_before_the_answer():
    shown = on_terminal(BUSY, "xterm")
    assert f"{ERASE}working, 1 s" in shown
    assert shown.endswith(f"{ERASE}42\r\n")


def test_there_is_no_line_on_a_dumb_terminal_or_in_a_pipe():
    assert "working" not in on_terminal(BUSY, "dumb")
    assert minlang("-e", BUSY).stderr == ""


def test_the_line_names_the_stage_and_the_primes(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "_columns", lambda: 80)
    with progress.ProgressConsole(lambda: "one statement").working():
        reporter.stage("minimal polynomial", 12)
        give_up = time.monotonic() + 30
        while "minimal polynomial, 12 primes, " not in sys.stderr.getvalue():
            assert time.monotonic() < give_up
            time.sleep(0.05)
    assert sys.stderr.getvalue().endswith(ERASE)
    assert reporter.listener is None


def test_a_missing_kernel_is_mentioned_once(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    for is_missing, is_mentioned in [(False, False), (True, True), (True, False)]:
        monkeypatch.setattr(kernel, "_compiled", not is_missing)
        mention_missing_kernel()
        assert ("slower" in capsys.readouterr().err) == is_mentioned
