"""The IPython extension: `%%minlang` runs a cell, and `%minlang` gives a value to Python."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from minlang.api import errors
from minlang.api.sessions import Session
from minlang.api.wrapper import formula
from minlang.runtime.values.latex import TYPESETTERS, latex
from minlang.runtime.values.printing import show
from minlang.runtime.values.types import Value, type_name


class ScriptError(errors.ScriptError):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of Python's frames."""
        return str(self).split("\n")


class _Displayed:
    def __init__(self, value: Value) -> None:
        self._value = value

    def __repr__(self) -> str:
        return show(self._value)

    def _repr_latex_(self) -> str | None:
        is_typeset = type_name(self._value) in TYPESETTERS.keys() - {"INT"}
        return formula(latex(self._value)) if is_typeset else None


def add_magics(shell: Any) -> None:
    session, display = Session(), import_module("IPython.display").display

    def minlang(line: str, cell: str | None = None) -> Any:
        """%%minlang runs a cell of minlang. `I = %minlang I` gives a value to Python. Variables last."""
        try:
            if cell is None:
                return session.run(line)
            session._run(f"{line}\n{cell}" if line else cell, lambda value: display(_Displayed(value)))
        except errors.ScriptError as error:
            raise ScriptError(*error.args) from None
        return None

    # Otherwise IPython would put Python's variables in place of $x and {x} in the user's source.
    magic = import_module("IPython.core.magic").no_var_expand(minlang)
    shell.register_magic_function(magic, "line_cell", "minlang")
