"""Turns the syntax tree into Python closures, one a node, which is how scripts run."""

from minlang.runtime.compiler import control, definitions, rings, statements
from minlang.runtime.compiler.scope import Scope

# Importing these, and so the modules that they use, registers the rule for each kind of node.
__all__ = ["Scope", "control", "definitions", "rings", "statements"]
