"""The exceptions that only the Python API raises."""

from minlang.errors import MinlangError


class ConversionError(MinlangError):
    """A value that cannot pass exactly between Python and minlang, such as sin(x)."""


class NotReal(ConversionError, TypeError):
    """A number that must be real and is not. Python's complex numbers raise TypeError there."""


class Undecided(ConversionError, TypeError):
    """A condition that is not known to be true or false. SymPy's own relations raise TypeError there."""


class UnknownName(MinlangError, KeyError):
    """A name that a session or a solution does not have."""

    def __str__(self) -> str:
        return str(self.args[0])


class ScriptError(MinlangError):
    """An error in minlang source. `str` gives the report with its place, and `message` the cause alone."""

    def __init__(self, report: str, message: str, line: int, column: int) -> None:
        super().__init__(report, message, line, column)
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])
