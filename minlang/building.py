"""How setuptools makes the source distribution. Only pyproject.toml names this file."""

from pathlib import Path

from setuptools.command.sdist import sdist

_FOLDERS = "benchmarks", "docs", "examples", "lsp/vscode", "tests"  # the tests read all of them
_MADE = {"__pycache__", "build", "dist", "node_modules"}


class WithTests(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        paths = (path for folder in _FOLDERS for path in sorted(Path(folder).rglob("*")))
        added = [path.as_posix() for path in paths if path.is_file() and _MADE.isdisjoint(path.parts)]
        super().make_release_tree(base_dir, list(dict.fromkeys([*files, *added])))
