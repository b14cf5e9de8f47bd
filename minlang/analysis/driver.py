"""Runs the analysis of a script."""

from __future__ import annotations

from minlang import limits
from minlang.analysis.files import File, Files
from minlang.analysis.result import Analysis
from minlang.analysis.rules import definitions, free_names, rings
from minlang.analysis.walker import Walker
from minlang.control.recursion import room_for
from minlang.syntax import ParseResult
from minlang.syntax.parser import collector_paused

_FRAMES_A_LEVEL = 10


def analyse(parsed: ParseResult, path: str | None = None, files: Files | None = None) -> Analysis:
    """Never runs the script, and raises nothing. `source` finds its files beside `path`."""
    file, files = File(parsed, path), files or Files()
    with room_for(_FRAMES_A_LEVEL * limits.NESTING), collector_paused():
        walker = _walk(file, files, frozenset())
        if redefined := free_names.redefined(walker):
            walker = _walk(file, files, redefined)
        free_names.resolve(walker)
        definitions.report_unused_locals(walker)
    walker.analysis.diagnostics = walker.findings.diagnostics()
    return walker.analysis


def _walk(file: File, files: Files, uncertain: frozenset[str]) -> Walker:
    walker = Walker(file, files, uncertain)
    rings.use_initial_ring(walker)
    walker.walk(file.parsed.program.statements)
    return walker
