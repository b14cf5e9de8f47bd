"""What an editor shows beside a script that it runs: each statement's output, and the error that ends it.

The editor names a file in MINLANG_RESULTS, and reads a line of JSON from it for each event:

    {"line": 4, "output": "z^2 - 2\\n"}     the start of what the statement ending on this line has printed
    {"range": [6, 2, 6, 9], "error": "…"}   lines and UTF-16 units count from 0, as in the editor
    {"done": true}
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.messages.errors import Place, ScriptError
from minlang.syntax import Source

_SHOWN_LENGTH = 2000


@contextmanager
def recording(path: str, interpreter: Interpreter, scripts: Sequence[str]) -> Iterator[None]:
    """Only places in these scripts count. A file that cannot be written costs the run nothing."""
    statement: Place | None = None
    room = 0

    def tell(**event: object) -> None:
        with suppress(OSError), open(path, "a", encoding="ascii") as file:
            file.write(json.dumps(event) + "\n")

    def hear(text: str) -> None:
        nonlocal statement, room
        if interpreter.place is not statement:
            statement, room = interpreter.place, _SHOWN_LENGTH
        if room > 0 and statement and statement.source.name in scripts:
            tell(line=statement.source.position(statement.span.end)[0] - 1, output=text[:room])
            room -= len(text)

    interpreter.console.listener = hear
    try:
        yield
    except ScriptError as error:
        places = (error.place, *(place for _, place in error.callers))
        if place := next((each for each in places if each.source.name in scripts), None):
            tell(range=[n for end in place.span for n in _position(place.source, end)], error=error.message)
        raise
    finally:
        interpreter.console.listener = None
        tell(done=True)


def _position(source: Source, offset: int) -> tuple[int, int]:
    line, column = source.position(offset)
    return line - 1, len(source.line(line)[: column - 1].encode("utf-16-le", "surrogatepass")) // 2
