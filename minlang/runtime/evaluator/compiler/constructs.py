"""What the rule for a node gives.

Most give just a closure, which a routine calls. A rule may add text for a routine, but that holds only the
quick cases: whatever else happens, it calls on the same functions as the closure. Statements that steer the
run have text alone, and their closure is a routine of their own.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from minlang.runtime.evaluator.compiler.routine import Routine
from minlang.runtime.evaluator.functions import Code


class Inlined(NamedTuple):
    code: Code
    text: Callable[[Routine], str]


class Written(NamedTuple):
    code: Code | None
    write: Callable[[Routine], None]


Construct: TypeAlias = Code | Inlined | Written
