"""The bound on a tree's depth, which lets its readers recurse."""

from minlang import limits
from minlang.syntax import tree
from minlang.syntax.diagnostics import Diagnostic
from minlang.syntax.source import Span

TOO_DEEP = (
    f"brackets, operators and blocks are nested beyond the limit of {limits.NESTING:,} levels; "
    "name some of the parts"
)
_LEAVES = (tree.Name, tree.Integer)


def too_deep(root: tree.Node) -> Diagnostic | None:
    if root.end - root.start < limits.NESTING // 4:
        return None
    level = [root]
    for _ in range(limits.NESTING):
        level = [child for node in level if type(node) not in _LEAVES for child in tree.children(node)]
        if not level:
            return None
    return Diagnostic(Span(level[0].start, level[0].start + 1), TOO_DEEP)
