"""The prompt, through a real pseudo-terminal."""

import os
import re
import resource
import subprocess
import sys
import time
from pathlib import Path

import pexpect
import pytest

ENTER, TAB, UP, CTRL_C, CTRL_D, CTRL_R = "\r", "\t", "\x1b[A", "\x03", "\x04", "\x12"
PASTE_MODE_ON = "\x1b[?2004h"
PATIENCE = 600  # seconds; a busy machine must not fail a test
COLOUR = re.compile(r"\x1b\[(?:\d+;)*(?:3\d|9\d)(?:;\d+)*m")


class Terminal:
    def __init__(self, state, *arguments, prepare=None, **variables):
        environment = {
            **os.environ,
            "TERM": "xterm",
            "NO_COLOR": "",
            "XDG_STATE_HOME": str(state),
            **variables,
        }
        self.child = pexpect.spawn(
            sys.executable,
            ["-m", "minlang", *arguments],
            env=environment,
            encoding="utf-8",
            timeout=PATIENCE,
            preexec_fn=prepare,
        )
        self.child.delaybeforesend = None
        self.is_dumb = environment["TERM"] == "dumb"
        self.seen = ""
        self.wait_for_prompt()

    def wait_for(self, text):
        self.child.expect_exact(text)
        self.seen += self.child.before + text
        return self.child.before

    def wait_for_prompt(self):
        return self.wait_for("]> " if self.is_dumb else PASTE_MODE_ON)

    def ask(self, keys, submit=ENTER):
        """What is printed between this entry and the next prompt.

        Submit once: a second prompt would pass unseen, and the terminal drops a Ctrl-D sent between two.
        """
        self.child.send(keys + submit)
        shown = self.wait_for_prompt().rpartition("\x1b[?2004l")[2]
        return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|\r", "", shown).strip()

    def children(self):
        """The ids of the processes that it has started."""
        files = Path(f"/proc/{self.child.pid}/task").glob("*/children")
        return [int(word) for file in files for word in file.read_text().split()]

    def leave(self, keys=CTRL_D):
        self.child.send(keys)
        self.child.expect(pexpect.EOF)
        self.child.close()
        return self.child.exitstatus


@pytest.fixture
def start(tmp_path):
    terminals = []

    def start(*arguments, state=tmp_path, **variables):
        terminals.append(Terminal(state, *arguments, **variables))
        return terminals[-1]

    yield start
    for terminal in terminals:
        terminal.child.close(force=True)


def test_entries_errors_and_leaving(start):
    terminal = start()
    assert terminal.ask("6*7") == "42"
    assert terminal.ask("define F(a)\rreturn a + 1;\renddefine") == ""
    assert "error: a product needs `*`" in terminal.ask("2x")
    assert "error:" in terminal.ask("1/0")
    assert terminal.ask("F(It);") == "43"
    assert "Example" in terminal.ask("?first")
    assert terminal.ask("print 5") == "5"
    assert "never closed" in terminal.ask("if true then\r", submit=CTRL_D)
    assert terminal.leave() == 0


def test_the_prompt_is_the_ring_and_the_call_has_its_signature(start):
    terminal = start()
    terminal.ask("Use ZZ/(7)[a,b]")
    terminal.wait_for("ZZ/(7)[a,b]>")
    terminal.child.send("FloorSqrt(")
    terminal.wait_for("n: INT")
    assert COLOUR.search(terminal.seen)
    assert terminal.ask("99)") == "9"
    assert terminal.leave("quit" + ENTER) == 0


def test_completion(start):
    terminal = start("-i", "-e", "settings := record[degree := 11]")
    assert terminal.ask(f"FloorSq{TAB}(setti{TAB}.d{TAB})") == "3"


def test_a_pasted_script(start):
    terminal = start()
    script = "f := x\r\t+ y;\r\rif true then\r\tprintln f;\rendif;"
    assert terminal.ask(f"\x1b[200~{script}\x1b[201~") == "x + y"
    assert terminal.ask("g := x\r  - y;") == ""
    assert terminal.ask("g") == "x - y"


def test_ctrl_c_keeps_the_variables(start):
    terminal = start()
    terminal.ask("n := 41")
    terminal.child.send("if n +" + ENTER + CTRL_C)
    terminal.wait_for_prompt()
    terminal.child.send("println 2^20; try while true do skip; endwhile; uponerror E do endtry" + ENTER)
    terminal.wait_for("1048576")
    terminal.child.send(CTRL_C)
    assert "interrupted" in terminal.wait_for_prompt()
    assert terminal.ask("n + 1") == "42"


@pytest.mark.skipif(not os.path.exists("/proc/thread-self/children"), reason="needs Linux's /proc")
def test_ctrl_c_ends_a_factoring_and_the_same_entry_then_works(start):
    """The roots of x^6 - x - 1 have the Galois group S6, so their splitting algebra is a field."""
    terminal = start()
    terminal.ask("Use P ::= QQ[a[1..6]]; S := SymmetricPolys(P); S[5] := S[5] - 1; S[6] := S[6] + 1")
    terminal.ask("I := ideal(S); mu := MinPoly(sum([i^2*a[i] | i in 1..6]), I)")
    entry = "[deg(g) | g in factor(mu).factors]"
    terminal.child.send(entry + ENTER)
    give_up = time.monotonic() + PATIENCE
    while not terminal.children():
        assert time.monotonic() < give_up
        time.sleep(0.002)
    terminal.child.send(CTRL_C)
    assert "interrupted" in terminal.wait_for_prompt()
    assert terminal.children() == []
    assert terminal.ask(entry).endswith("[720]")


def test_the_prompt_outlives_every_kind_of_limit_under_a_cap(start, tmp_path):
    (tmp_path / "loop.mpl").write_text('source "loop.mpl";')
    (tmp_path / "deep.mpl").write_text("(" * 200_000 + "1" + ")" * 200_000 + ";")
    with open(tmp_path / "huge.mpl", "wb") as file:
        file.truncate(2**27)
    terminal = start(prepare=lambda: resource.setrlimit(resource.RLIMIT_AS, (4_000_000 * 1024,) * 2))
    terminal.ask("kept := 42; define F(n) return F(n + 1); enddefine")
    for entry in [
        *("10^(10^12)", "1..10^12", "(x + y + z + 1)^(10^6)", "Use QQ[x[1..10^9]]", "F(1)"),
        "QuotientBasis(ideal(x^30000, y^30000, z^30000))",
        *(f'source "{tmp_path}/{name}.mpl"' for name in ("loop", "deep", "huge")),
    ]:
        assert re.search(r":\d+:\d+: error: .*(limit|at most)", terminal.ask(entry)), entry
    assert terminal.ask("kept") == "42"


def test_ctrl_c_held_down(start):
    terminal = start()
    terminal.child.send("n := 41; println 2^20; repeat endrepeat" + ENTER)
    terminal.wait_for("1048576")
    for _ in range(400):
        terminal.child.send(CTRL_C)
        terminal.child.expect([".+", pexpect.TIMEOUT], timeout=0.002)
    terminal.child.send("println 1000*n" + ENTER)
    terminal.wait_for("41000")


def test_only_a_bare_result_is_shortened(start, tmp_path):
    terminal = start()
    whole = str(list(range(1, 3001)))
    shown = terminal.ask("1..3000")
    assert len(shown) < 1500
    assert "println It;" in shown
    assert terminal.ask("println It") == whole
    (tmp_path / "long.mpl").write_text("1..3000;")
    assert terminal.ask(f'source "{tmp_path}/long.mpl"') == whole


def test_history_lasts_and_can_be_searched(start, tmp_path):
    history = tmp_path / "minlang" / "history"
    history.parent.mkdir()
    history.write_text("\n# 2026-01-01 12:00:00.000000\n+1000 +\n+  1\n")
    first = start()
    first.ask("2000 + 2")
    first.leave()
    assert history.read_text().endswith("\n+2000 + 2\n")
    second = start()
    second.wait_for(">")
    second.child.send(UP)
    second.wait_for("2000")
    assert second.ask("") == "2002"
    second.wait_for(">")
    assert second.ask(CTRL_R + "1000" + ENTER) == "1001"


def test_no_colour_and_nowhere_for_history(start, tmp_path):
    (tmp_path / "file").touch()
    terminal = start(state=tmp_path / "file", NO_COLOR="1")
    assert "error" in terminal.ask('if "a" 2')
    assert terminal.ask("6*7") == "42"
    assert not COLOUR.search(terminal.seen)


def test_a_dumb_terminal(start):
    terminal = start(TERM="dumb")
    terminal.child.send("n := 6*" + ENTER)
    terminal.wait_for("... ")
    terminal.ask("7")
    terminal.child.send("println 2^20; repeat endrepeat" + ENTER)
    terminal.wait_for("1048576")
    terminal.child.send(CTRL_C)
    terminal.wait_for_prompt()
    assert "\n42\n" in terminal.ask("n")
    assert "\x1b" not in terminal.seen
    assert terminal.leave() == 0


def test_piped_input_goes_on_after_an_error():
    script = "f := x\n  + y;\n1/0;\nif true then\n  println f;\nendif;\n6*7"
    done = subprocess.run(
        [sys.executable, "-m", "minlang", "-i"], input=script, capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (0, "x + y\n42\n")
    assert done.stderr.count("error:") == 1
