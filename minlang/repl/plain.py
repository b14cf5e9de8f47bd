"""Reading entries from a dumb terminal or a pipe, with no escape sequences."""

import codecs
import os
import select
import stat
import sys

from minlang.repl.entries import continuation, is_ready
from minlang.repl.interrupts import InterruptGate
from minlang.syntax.decoding import detect_encoding
from minlang.syntax.source import LINE_END

_CHUNK = 65_536


class PlainReader:
    """Prompts only a terminal, and on stderr, so that redirected output holds nothing but results."""

    def __init__(self, gate: InterruptGate) -> None:
        self._gate = gate
        self._is_terminal = sys.stdin is not None and sys.stdin.isatty()
        self._decoder: codecs.IncrementalDecoder | None = None
        self._waiting = ""
        self._has_ended = sys.stdin is None

    def read(self, prompt: str) -> str:
        try:
            text = self._line(prompt)
            if not text:
                self._show("\n")
                raise EOFError
            while not is_ready(text, self._waiting) and (line := self._line(continuation(prompt))):
                text += line
        except KeyboardInterrupt:
            self._waiting = ""
            self._show("\n")
            raise
        self._has_ended &= not self._is_terminal
        return text

    def _show(self, text: str) -> None:
        if self._is_terminal:
            print(text, end="", file=sys.stderr, flush=True)

    def _line(self, prompt: str) -> str:
        """The next line with its end, or nothing at the end of the input."""
        self._show(prompt)
        while not (line_end := LINE_END.search(self._waiting)) and not self._has_ended:
            self._receive()
        length = line_end.end() if line_end else len(self._waiting)
        line, self._waiting = self._waiting[:length], self._waiting[length:]
        if not (self._waiting.strip() or self._has_ended) and self._has_more():
            self._receive()
        return line

    def _has_more(self) -> bool:
        """Whether a read would return at once."""
        try:
            return bool(select.select([sys.stdin], [], [], 0)[0])
        except OSError:  # Windows selects only sockets
            return stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode)

    def _receive(self) -> None:
        try:
            with self._gate.opened():
                data = os.read(sys.stdin.fileno(), _CHUNK)
        except OSError:  # the terminal has gone
            data = b""
        if self._decoder is None:
            codec = detect_encoding(data[: data.rfind(b"\n") + 1] if b"\0" not in data else data).codec
            self._decoder = codecs.getincrementaldecoder(codec)("replace")
        self._has_ended = not data
        self._waiting += self._decoder.decode(data, final=not data)
