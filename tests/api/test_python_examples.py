"""The `python` blocks of the manual run, and print the `text` block that follows them."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXAMPLE = re.compile(r"^```python\n(.*?)^```\n(?:\s*^```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if page.name == "python.md" or "```python" in page.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_python_blocks_of_a_page(page, capsys):
    examples, names = EXAMPLE.findall(page.read_text(encoding="utf-8")), {}
    assert examples
    for source, shown in examples:
        exec(compile(source, page.name, "exec"), names)
        printed = capsys.readouterr().out
        assert not shown or printed == shown, source
