"""The rule for each kind of node. They follow the evaluator, in `minlang.runtime.evaluator.compiler`."""

from minlang.analysis.rules import arithmetic, calls, control, data, definitions, rings, sourcing, statements

# Importing these registers their rules.
__all__ = ["arithmetic", "calls", "control", "data", "definitions", "rings", "sourcing", "statements"]
