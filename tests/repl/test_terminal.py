"""The prompt, through a real pseudo-terminal."""

import os
import re
import subprocess
import sys

import pexpect
import pytest

ENTER, TAB, UP, CTRL_C, CTRL_D, CTRL_R = "\r", "\t", "\x1b[A", "\x03", "\x04", "\x12"
PASTE_MODE_ON = "\x1b[?2004h"
COLOUR = re.compile(r"\x1b\[(?:\d+;)*(?:3\d|9\d)(?:;\d+)*m")


class Terminal:
    def __init__(self, state, *arguments, **variables):
        environment = {
            **os.environ,
            "TERM": "xterm",
            "NO_COLOR": "",
            "XDG_STATE_HOME": str(state),
            **variables,
        }
        self.child = pexpect.spawn(
            sys.executable, ["-m", "minlang", *arguments], env=environment, encoding="utf-8", timeout=30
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

    def ask(self, keys):
        """What is printed between this entry and the next prompt."""
        self.child.send(keys + ENTER)
        shown = self.wait_for_prompt().rpartition("\x1b[?2004l")[2]
        return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|\r", "", shown).strip()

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
    assert "never closed" in terminal.ask("if true then\r" + CTRL_D)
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
