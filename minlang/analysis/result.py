"""All that the analysis of one script found."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property

from minlang.analysis.facts import Fact
from minlang.analysis.files import File
from minlang.analysis.known_rings import KnownRing
from minlang.analysis.symbols import Occurrence, Scope, Symbol
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.messages.errors import Place
from minlang.syntax import Diagnostic, Source, Span, tree


@dataclass(eq=False)
class Analysis:
    """Offsets are those of the main file. Only `occurrences` and `top_level` cover the sourced files too."""

    file: File
    diagnostics: list[Diagnostic] = field(default_factory=list)
    unused: set[Span] = field(default_factory=set)
    occurrences: list[Occurrence] = field(default_factory=list)
    top_level: dict[str, Symbol] = field(default_factory=dict)
    scopes: list[Scope] = field(default_factory=list)
    """Each comes after those around it. The first is the whole file."""
    rings: list[tuple[int, KnownRing]] = field(default_factory=list)
    """The ring in use from each offset on."""
    fields: list[tuple[tree.Name, Fact]] = field(default_factory=list)
    records: dict[int, Fact] = field(default_factory=dict)
    """What is known of the value before a `.`, by the offset where it ends."""
    inferred: list[tuple[tree.Name, Fact]] = field(default_factory=list)
    """The variables given a value whose type is known, and not plain to see."""
    sourced: set[str] = field(default_factory=set)
    """The real paths of the files that it sources, directly or not, whether they exist or not."""
    links: list[tuple[Span, Source]] = field(default_factory=list)
    """The file that each `source` names."""

    @property
    def source(self) -> Source:
        return self.file.source

    @cached_property
    def own_occurrences(self) -> list[Occurrence]:
        """Those in the main file, in the order of the text."""
        own = [each for each in self.occurrences if each.source is self.file.source]
        return sorted(own, key=lambda each: each.node.start)

    def occurrence_at(self, offset: int) -> Occurrence | None:
        """The name that an offset lies in, or directly follows."""
        index = bisect_right(self.own_occurrences, offset, key=lambda each: each.node.start)
        found = self.own_occurrences[index - 1] if index else None
        return found if found and offset <= found.node.end else None

    def occurrences_of(self, meaning: Symbol | Builtin) -> list[Occurrence]:
        """Each place once, though a file may be sourced twice."""
        found = (each for each in self.occurrences if each.meaning is meaning)
        return list({(each.source.name, each.node.start): each for each in found}.values())

    def definition_of(self, occurrence: Occurrence) -> Place | None:
        """An indeterminate's declaration in its ring; else the nearest assignment above, or the first."""
        ring, name = occurrence.fact.ring, occurrence.node.name
        if occurrence.fact.is_indeterminate and ring and name in ring.generators:
            return ring.generators[name].declaration
        definitions = [each for each in self.occurrences_of(occurrence.meaning) if each.is_definition]
        above = [d for d in definitions if d.source is self.source and d.node.start <= occurrence.node.start]
        if not definitions:
            return None
        chosen = max(above, key=lambda each: each.node.start, default=definitions[0])
        return Place(chosen.source, chosen.node.span)

    def ring_at(self, offset: int) -> KnownRing:
        return self.rings[bisect_right(self.rings, offset, key=lambda change: change[0]) - 1][1]

    def scope_at(self, offset: int) -> Scope:
        around = (scope for scope in reversed(self.scopes) if scope.span.start < offset <= scope.span.end)
        return next(around, self.scopes[0])
