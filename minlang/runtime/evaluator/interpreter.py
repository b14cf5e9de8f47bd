"""Running source text. The command line, the REPL and the Python API all go through `Interpreter`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from minlang import limits, syntax
from minlang.algebra.rings import QQ, PolynomialRing, Ring, parse_symbols
from minlang.control.recursion import room_for
from minlang.errors import LimitError
from minlang.runtime.builtins.registry import Registry
from minlang.runtime.builtins.session import Session
from minlang.runtime.evaluator.compiler.rules import RULES
from minlang.runtime.evaluator.compiler.scope import Scope
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.environment import Environment
from minlang.runtime.evaluator.functions import Closure
from minlang.runtime.messages.errors import Place, located
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value
from minlang.syntax import Source, Span, tree

# Python's own frames for each call of a user's function: one for each construct around the next call.
_FRAMES_A_CALL = 25


class Interpreter:
    """One run: its variables and its ring last from one piece of source to the next, also after an error.

    `run` and `run_file` raise ScriptError, for a syntax error too, Quit if the script says so, and
    KeyboardInterrupt.
    """

    def __init__(self, registry: Registry, console: Console | None = None) -> None:
        self.registry = registry
        self.console = console or Console()
        self.display: Callable[[Value], object] = lambda value: self.console.write(show(value) + "\n")
        """Shows the value of a bare expression at top level. A front end may replace it."""
        ring = PolynomialRing(QQ, parse_symbols("x,y,z"))
        self.session = Session(ring, lambda text: self.console.write(text))
        self.environment = Environment(registry, self.session)
        self.place: Place | None = None
        """The top-level statement that is running, or that ran last."""
        self._it = self.environment.slot("It")
        self._open_files: list[str] = []
        self.is_running = False

    @property
    def ring(self) -> Ring:
        return self.session.ring

    def variables(self) -> dict[str, Value]:
        """The top-level names that have a value, the ring's indeterminates among them."""
        return self.environment.variables()

    def help(self, topic: str) -> str:
        """The text that `?topic` shows."""
        from minlang.runtime.builtins import manual

        topic = topic.strip(" \t;?()")
        value = self.environment.get(topic)
        return value.definition if isinstance(value, Closure) else manual.look_up(topic, self.registry)

    def present(self, value: Value) -> None:
        self.environment.cells[self._it] = value
        self.display(value)

    def run(self, source: Source | str, *, forgive_last_semicolon: bool = False) -> None:
        source = Source(source) if isinstance(source, str) else source
        self.place = Place(source, Span(0, 0))
        with self.running():
            try:
                program = syntax.parse(source, forgive_last_semicolon=forgive_last_semicolon, keep_terms=True)
            except Exception as error:
                raise located(error, self.place) from None
            for statement in program.statements:
                self._execute(statement, source)

    def run_file(self, path: str | os.PathLike[str]) -> None:
        """Also raises UnreadableFile. Inside the file, a relative path starts from the file's folder."""
        if len(self._open_files) >= limits.SOURCE_DEPTH:
            reason = "it sources itself" if os.fspath(path) in self._open_files else "the chain is too long"
            raise LimitError(
                f"cannot source {path}: {reason}; the limit is {limits.SOURCE_DEPTH} nested files"
            )
        try:
            source = syntax.read_source(path)
        except syntax.ParseError as error:
            raise located(error, Place(error.source, error.diagnostic.span)) from None
        directory = self.session.directory
        self._open_files.append(os.fspath(path))
        try:
            self.session.directory = Path(path).parent
            self.run(source)
        finally:
            self.session.directory = directory
            self._open_files.pop()

    def _execute(self, statement: tree.Statement, source: Source) -> None:
        scope = Scope(RULES, self.environment, source, self)
        self.place = place = scope.place(statement)
        try:
            scope.evaluate(statement)
        except Exception as error:
            raise located(error, place) from None

    @contextmanager
    def running(self) -> Iterator[None]:
        """Makes room for deep recursion, and tells the console that work is under way."""
        if self.is_running:
            yield
            return
        try:
            self.is_running = True
            with room_for(limits.CALL_DEPTH * _FRAMES_A_CALL), self.console.working():
                yield
        finally:
            self.is_running = False
