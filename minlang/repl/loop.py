"""Read, run, show; whatever goes wrong, ask again."""

import os
import sys
from contextlib import suppress
from typing import Protocol

from minlang.repl.interrupts import InterruptGate
from minlang.repl.plain import PlainReader
from minlang.repl.shortening import shortened, with_ellipsis
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.messages.errors import Quit, ScriptError
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value
from minlang.syntax import Source

_GREETING = "minlang: type ? for a tour, ?NAME for help, and quit or Ctrl-D to leave."
_RING_WIDTH = 30


class Reader(Protocol):
    def read(self, prompt: str) -> str:
        """One entry. Raises EOFError at the end of the input, and KeyboardInterrupt for Ctrl-C."""


def run(interpreter: Interpreter) -> int:
    """Prompts until the user leaves, and gives the exit status."""
    usual_display = interpreter.display
    try:
        _Loop(interpreter).run()
    finally:
        interpreter.display = usual_display
    return 0


def _is_capable_terminal() -> bool:
    is_terminal = sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()
    return is_terminal and os.environ.get("TERM", "").lower() not in ("dumb", "unknown")


class _Loop:
    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        self._entry = Source("")
        self._count = 0
        self._gate = InterruptGate()
        self._has_colour = _is_capable_terminal() and sys.stderr.isatty() and not os.environ.get("NO_COLOR")
        interpreter.display = self._display

    def _reader(self) -> Reader:
        if not _is_capable_terminal():
            return PlainReader(self._gate)
        from minlang.repl.editor import Editor

        return Editor(self._interpreter)

    def run(self) -> None:
        with self._gate.installed():
            reader = self._reader()
            if sys.stdin is not None and sys.stdin.isatty():
                print(_GREETING, file=sys.stderr, flush=True)
            with suppress(EOFError, Quit):
                while True:
                    self._step(reader)
            self._end_line()

    def _step(self, reader: Reader) -> None:
        self._end_line()
        with suppress(KeyboardInterrupt):
            text = reader.read(with_ellipsis(show(self._interpreter.ring), _RING_WIDTH) + "> ")
            if text.strip():
                self._execute(text)

    def _execute(self, text: str) -> None:
        self._count += 1
        self._entry = Source(text, f"<input {self._count}>")
        try:
            with self._gate.opened():
                self._interpreter.run(self._entry, forgive_last_semicolon=True)
        except ScriptError as error:
            self._report(error.render())
        except KeyboardInterrupt:
            # The carriage return goes back over the terminal's own ^C.
            self._report("\r" * sys.stderr.isatty() + "interrupted; your variables are kept")

    def _display(self, value: Value) -> None:
        text, place = show(value), self._interpreter.place
        is_typed_here = place is not None and place.source is self._entry
        self._interpreter.console.write(
            (shortened(text) if is_typed_here and sys.stdout.isatty() else text) + "\n"
        )

    def _end_line(self) -> None:
        """After `print`, so that the prompt does not overwrite its output."""
        if not self._interpreter.console.at_line_start and sys.stdout.isatty():
            self._interpreter.console.write("\n")

    def _report(self, text: str) -> None:
        self._end_line()
        headline, separator, rest = text.partition("\n")
        if self._has_colour and headline:
            headline = f"\x1b[31m{headline}\x1b[0m"
        print(headline + separator + rest, file=sys.stderr, flush=True)
