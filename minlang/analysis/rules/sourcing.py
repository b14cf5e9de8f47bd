"""`source`: the other file is walked as top-level code, in its place."""

from __future__ import annotations

import os

from minlang import limits
from minlang.analysis.facts import RING, UNKNOWN
from minlang.analysis.files import File, real_path
from minlang.analysis.rules.variables import variables_to_forget
from minlang.analysis.symbols import Scope
from minlang.analysis.walker import Walker, walks
from minlang.syntax import tree

# What a file costs beyond its length: this bounds files that each source the next twice.
_COST_OF_A_FILE = 1000


@walks(tree.SourceFile)
def _source(node: tree.SourceFile, walker: Walker) -> None:
    name = walker.infer_data(node.path).constant
    file = None
    if isinstance(name, str) and not walker.scope.function and not walker.is_damaged(node):
        with walker.reporting(node):
            file = _load(name, node, walker)
    if file is None or not _walk_file(file, walker):
        _assume_anything(walker)
    elif errors := file.parsed.diagnostics:
        line, column = file.source.position(errors[0].span.start)
        walker.error(node, f"{file.source.name}:{line}:{column}: {errors[0].message}")


def _load(name: str, node: tree.SourceFile, walker: Walker) -> File | None:
    knowledge = walker.knowledge
    if walker.file.path is None and not os.path.isabs(name):
        return None
    if knowledge.room_for_files <= 0 or len(walker.open_files) > limits.SOURCE_DEPTH:
        return None
    knowledge.room_for_files -= _COST_OF_A_FILE
    path = os.path.join(os.path.dirname(walker.file.path or ""), name)
    walker.analysis.sourced.add(real_path(path))
    file = walker.files.load(path, knowledge.room_for_files)
    if file is None:
        return None
    if real_path(path) in (real_path(each.path) for each in walker.open_files if each.path):
        if walker.flow.is_certain:
            walker.error(node, f"cannot source {path}: it sources itself")
        return None
    knowledge.room_for_files -= len(file.source.text)
    if walker.in_main_file:
        walker.analysis.links.append((node.path.span, file.source))
    return file


def _walk_file(file: File, walker: Walker) -> bool:
    """False if its blocks, on top of those around the `source`, are too deep to follow."""
    around = walker.file, walker.scope, walker.in_loop, walker.flow
    walker.file, walker.scope, walker.in_loop = file, Scope(file.source, file.parsed.program.span), False
    walker.open_files.append(file)
    walker.knowledge.doubtful_names |= file.doubtful_names
    try:
        walker.walk(file.parsed.program.statements)
    except RecursionError:
        return False
    finally:
        walker.open_files.pop()
        walker.file, walker.scope, walker.in_loop, walker.flow = around
    return True


def _assume_anything(walker: Walker) -> None:
    """Code that was not read may define any name, and use any ring."""
    walker.knowledge.has_unread_code = True
    if not walker.scope.function:
        walker.flow.write(walker.ring_in_use, RING)
        for symbol in variables_to_forget(walker):
            walker.flow.write(symbol, UNKNOWN)
