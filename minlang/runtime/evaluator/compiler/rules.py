"""The rule for each kind of node."""

from minlang.runtime.evaluator.compiler import (
    calls,
    control,
    definitions,
    expressions,
    rings,
    statements,
    updates,
    variables,
)
from minlang.runtime.evaluator.compiler.scope import Rules

RULES: Rules = {
    kind: rule
    for module in (calls, control, definitions, expressions, rings, statements, updates, variables)
    for kind, rule in module.RULES.items()
}
