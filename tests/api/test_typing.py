"""The lazily exported names are the ones that a type checker sees."""

import ast
from pathlib import Path

import minlang
import minlang.api


def test_the_three_lists_of_names_agree():
    module = ast.parse(Path(minlang.__file__).read_text(encoding="utf-8"))
    imports = [node for node in ast.walk(module) if isinstance(node, ast.ImportFrom)]
    (typed,) = (node for node in imports if node.module == "minlang.api")
    assert [alias.name for alias in typed.names] == minlang.__all__ == minlang.api.__all__
    assert Path(minlang.__file__).with_name("py.typed").exists()
