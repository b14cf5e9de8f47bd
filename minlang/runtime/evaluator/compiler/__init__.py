"""Turns the syntax tree into Python functions, which is how scripts run. `rules` is the way in.

Each kind of node has one rule. Code that runs once becomes closures, which are quick to make; in a loop or a
function it is written into a `Routine`, which is quick to run. `constructs` says how a rule serves both.
"""
