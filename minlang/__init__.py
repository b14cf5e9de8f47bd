"""minlang: exact, proved computation with polynomial ideals.

>>> x, y = Ring("x, y").gens
>>> Ideal(x**2 - 2, y**2 - 3).minimal_polynomial(x + y)
z^4 - 10*z^2 + 1
"""

__all__ = [
    "AlgebraError",
    "Ball",
    "ConversionError",
    "Ideal",
    "LimitError",
    "MinlangError",
    "Polynomial",
    "Ring",
    "ScriptError",
    "Session",
    "Solution",
    "load",
    "run",
    "save",
    "solve",
]

# The command line imports this package too, so it loads nothing, not even `typing`, until it is used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from minlang.api import (
        AlgebraError,
        Ball,
        ConversionError,
        Ideal,
        LimitError,
        MinlangError,
        Polynomial,
        Ring,
        ScriptError,
        Session,
        Solution,
        load,
        run,
        save,
        solve,
    )
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'minlang' has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module("minlang.api"), name)

    def __dir__():
        return list(__all__)


def load_ipython_extension(shell: object) -> None:
    """What `%load_ext minlang` calls."""
    from minlang.api.notebook import add_magics

    add_magics(shell)


def _unpickle(version: int, kind: str, *parts: object) -> object:
    """Every pickle names this function, so its name and place never change."""
    from minlang.api.pickles import unpickled

    return unpickled(version, kind, parts)
