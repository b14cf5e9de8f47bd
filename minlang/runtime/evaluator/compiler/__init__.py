"""Turns the syntax tree into Python functions, which is how scripts run.

Each node can become a closure, which is quick to make. Code that may run many times, in a loop or a function,
becomes a `Routine` instead, which is quick to run.
"""

from minlang.runtime.evaluator.compiler import control, definitions, expressions, rings, statements, updates
from minlang.runtime.evaluator.compiler.scope import Scope

# Importing these, and so the modules that they use, registers the rules for each kind of node.
__all__ = ["Scope", "control", "definitions", "expressions", "rings", "statements", "updates"]
