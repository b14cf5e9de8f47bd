"""Errors of a running script."""

from __future__ import annotations

from minlang.errors import MinlangError


class EvaluationError(MinlangError):
    """A request that the language refuses. The evaluator adds the place, to this and any other MinlangError."""
