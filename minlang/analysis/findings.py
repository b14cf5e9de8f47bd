"""Gathers the findings in the main file, and drops those that cannot be trusted."""

from __future__ import annotations

from minlang.analysis.files import File
from minlang.analysis.spans import SpanSet
from minlang.syntax import Diagnostic, Source, Span


class Findings:
    def __init__(self, file: File) -> None:
        self._file = file
        self._at_run_time: list[Diagnostic] = []
        self._unconditional: list[Diagnostic] = []
        self._guessed = list(file.parsed.damaged)
        self._attempted: list[Span] = []

    def add(self, source: Source, finding: Diagnostic, *, can_be_caught: bool = True) -> None:
        if source is self._file.source:
            (self._at_run_time if can_be_caught else self._unconditional).append(finding)

    def distrust(self, source: Source, span: Span) -> None:
        """The tree is a guess here."""
        if source is self._file.source:
            self._guessed.append(span)

    def allow_failure(self, source: Source, span: Span) -> None:
        """Code here may fail on purpose."""
        if source is self._file.source:
            self._attempted.append(span)

    def diagnostics(self) -> list[Diagnostic]:
        """The syntax errors and the findings that remain, in the order of the text."""
        attempted, guessed = SpanSet(self._attempted), SpanSet(self._guessed)
        found = [
            each for each in self._at_run_time if not attempted.touches(each.span.start, each.span.start)
        ]
        found = [each for each in found + self._unconditional if not guessed.touches(*each.span)]
        return sorted(dict.fromkeys(self._file.parsed.diagnostics + found), key=lambda each: each.span)
