"""The `minlang` command, as a shell sees it."""

import os
import signal
import subprocess
import sys

import pytest
from scripts import COMMAND, minlang

PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "stdin": subprocess.DEVNULL, "text": True}
BUFFERED = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
ENDLESS = "while true do skip; endwhile"
# The product of two Mersenne primes, which FLINT would take years to factor.
LONG_FLINT_CALL = "FactorINT((2^521 - 1)*(2^607 - 1))"


def outcome(finished):
    return finished.returncode, finished.stdout, finished.stderr


def test_files_and_code_run_in_order_in_one_session(tmp_path):
    (tmp_path / "a b.mpl").write_text("n := n + 1;")
    (tmp_path / "-c.mpl").write_text("n;")
    finished = minlang(
        "-e", "n := 1", "a b.mpl", "-e", "-n*x", "-", "--", "-c.mpl", input="n := 7;", cwd=tmp_path
    )
    assert outcome(finished) == (0, "-2*x\n7\n", "")


def test_stdin_is_a_script():
    assert outcome(minlang(input='\ufeffprintln "é", 1 + 1;\r\n')) == (0, "é2\n", "")


def test_an_error_goes_to_stderr_with_its_place_and_ends_the_run(tmp_path):
    (tmp_path / "a.mpl").write_text("println 1;\nn := 1/0;\nprintln 2;\n")
    report = "a.mpl:2:6: error: division by zero\n  n := 1/0;\n       ^~~\n"
    assert outcome(minlang("a.mpl", "-e", "3", cwd=tmp_path)) == (1, "1\n", report)


def test_a_syntax_error_is_an_error_in_the_script():
    finished = minlang("-e", "2x")
    assert finished.returncode == 1
    assert finished.stderr.startswith("-e:1:") and "2*x" in finished.stderr


def test_quit_is_a_success():
    assert outcome(minlang("-e", "1; quit; 2", "-e", "3")) == (0, "1\n", "")


@pytest.mark.parametrize(
    "arguments", [["--frobnicate"], ["-e"], ["--threads", "0"], ["--timeout", "nan"], ["absent.mpl"], ["."]]
)
def test_wrong_usage(arguments):
    finished = minlang(*arguments)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "minlang: error: " in finished.stderr


def test_help_names_every_option_and_command():
    finished = minlang("--help")
    assert finished.returncode == 0
    for word in (
        "-e CODE",
        "-i",
        "--threads",
        "--scheduler",
        "--timeout",
        "--version",
        "check",
        "format",
        "lsp",
    ):
        assert word in finished.stdout


def test_version_names_the_path_in_use():
    finished = minlang("--version", env={**os.environ, "MINLANG_KERNEL": "0"})
    assert finished.stdout.startswith("minlang 0.") and "generic path" in finished.stdout


def test_threads_leave_the_answer_alone():
    finished = minlang("--threads", "2", "-e", "MinPoly(x + y, Ideal(x^2 - 2, y^2 - 3, z))")
    assert outcome(finished) == (0, "z^4 - 10*z^2 + 1\n", "")


def test_the_prompt_follows_a_script_even_after_an_error():
    finished = minlang("-i", "-e", "n := 6; 1/0", input="n*7;\n")
    assert "42" in finished.stdout and "division by zero" in finished.stderr


def test_a_character_that_the_output_cannot_hold_is_escaped():
    assert minlang("-e", '"α"', env={**os.environ, "PYTHONIOENCODING": "ascii"}).stdout == "\\u03b1\n"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        finished = subprocess.run(
            [*COMMAND, "-e", "1"], **{**PIPES, "stdout": full}, env=BUFFERED, timeout=60
        )
    assert finished.returncode == 1
    assert "No space left" in finished.stderr and "Exception" not in finished.stderr


def test_a_closed_pipe_ends_the_run_quietly():
    script = "while true do try println 1; uponerror E do endtry; endwhile"
    with subprocess.Popen([*COMMAND, "-e", script], **PIPES, env=BUFFERED) as process:
        assert process.stdout.readline() == "1\n"
        process.stdout.close()
        assert (process.wait(30), process.stderr.read()) == (0, "")


@pytest.mark.parametrize("work", [ENDLESS, LONG_FLINT_CALL, "factorial(10^7) = factorial(10^7 + 1)"])
def test_output_is_flushed_and_try_does_not_swallow_ctrl_c(work):
    script = f'try println "ready"; {work}; uponerror E do println "caught"; endtry; println "after"'
    with subprocess.Popen([*COMMAND, "-e", script], **PIPES, env=BUFFERED) as process:
        try:
            assert process.stdout.readline() == "ready\n"
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.2)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=30) == ("", "interrupted\n")
        finally:
            process.kill()
    assert process.returncode == 130


@pytest.mark.parametrize("work", [ENDLESS, LONG_FLINT_CALL])
def test_try_does_not_swallow_a_timeout(work):
    finished = minlang("--timeout", "0.5", input=f'1;\ntry {work}; uponerror E do println "caught"; endtry;')
    assert (finished.returncode, finished.stdout) == (1, "1\n")
    assert finished.stderr.startswith("<stdin>:2:1: error: timed out after 0.5 s")


def test_a_call_that_ignores_the_timeout_is_ended_all_the_same():
    code = (
        "import flint, minlang.cli.deadline as module; module._GRACE_SECONDS = 0.1\n"
        "with module.deadline(0.1, may_exit=True): flint.fmpz((2**521 - 1)*(2**607 - 1)).factor()"
    )
    finished = subprocess.run([sys.executable, "-c", code], **PIPES, timeout=60)
    assert outcome(finished) == (1, "", "minlang: error: timed out after 0.1 s (--timeout)\n")


def test_a_timeout_that_is_not_reached_changes_nothing():
    assert outcome(minlang("--timeout=1e30", "-e", "1")) == (0, "1\n", "")


def test_a_short_script_loads_nothing_heavy():
    code = "import sys; from minlang.cli import main; main(['-e', 'x^2']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], **PIPES, timeout=60).stdout.split()
    assert [name for name in loaded if name.startswith("minlang.library")] == ["minlang.library"]
    assert not {"sympy", "prompt_toolkit", "pygls", "distributed", "minlang.engine.ideals.plain"} & set(
        loaded
    )
