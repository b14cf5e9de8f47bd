"""The Python API: thin wrappers, so that what is inside may change. Import its names from `minlang`."""

from minlang.api.errors import ConversionError, ScriptError
from minlang.api.ideals import Ideal
from minlang.api.numbers.exact import Ball
from minlang.api.polynomials import Polynomial
from minlang.api.rings import Ring
from minlang.api.saving import load, save
from minlang.api.sessions import Session, run
from minlang.api.solutions import Solution
from minlang.api.solving.solver import solve
from minlang.errors import AlgebraError, LimitError, MinlangError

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
