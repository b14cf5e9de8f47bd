"""The interactive prompt."""

from minlang.repl.loop import run

__all__ = ["run"]
