"""Running minlang source from a test, in this process or through the command."""

import io
import subprocess
import sys

import pytest

from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.messages.errors import InternalError, ScriptError

COMMAND = [sys.executable, "-m", "minlang"]


class Run:
    """One session, whose variables last from one piece of source to the next."""

    def __init__(self):
        self.interpreter = Interpreter(REGISTRY)

    def output(self, source):
        """What the source prints, without the last line end."""
        stream = io.StringIO()
        self.interpreter.console = Console(stream)
        self.interpreter.run(source, forgive_last_semicolon=True)
        return stream.getvalue().removesuffix("\n")

    def error(self, source):
        with pytest.raises(ScriptError) as caught:
            self.output(source)
        assert not isinstance(caught.value, InternalError), caught.value.render()
        return caught.value


def output_of(source):
    return Run().output(source)


def error_of(source):
    return Run().error(source)


def minlang(*arguments, input="", **options):
    """The finished process."""
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, input=input, capture_output=True, encoding="utf-8", timeout=60, **options)
