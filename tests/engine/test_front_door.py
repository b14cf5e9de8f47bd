import ast
from pathlib import Path

import pytest

from minlang import engine


def test_the_door_offers_what_the_type_checker_is_told():
    tree = ast.parse(Path(engine.__file__).read_text(encoding="utf-8"))
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    told = {
        node.module.removeprefix("minlang.engine."): {alias.name for alias in node.names}
        for node in imports
        if node.module != "typing"
    }
    assert told == {module: set(names.split()) for module, names in engine._NAMES.items()}
    assert all(hasattr(engine, name) for names in told.values() for name in names)


def test_a_misspelt_name_is_a_programming_error():
    with pytest.raises(ImportError):
        from minlang.engine import ideal_inn  # noqa: F401
