"""Writes the reference, the phrasebook and the library's index: python docs/make_reference.py"""

import re
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from minlang import library
from minlang.control.replacing import replace_file
from minlang.library import INDEX, REGISTRY
from minlang.runtime.builtins.registry import TOPICS, Builtin, Declaration

PAGE = Path(__file__).with_name("reference.md")
PHRASEBOOK = Path(__file__).with_name("phrasebook.md")
SYSTEMS = ("Singular", "Macaulay2", "SymPy")

INTRODUCTION = """\
<!-- Written by `python docs/make_reference.py` from the declarations in minlang/library. -->

# Reference

Every built-in, by topic. At the prompt, `?name` shows the same entry. Each example runs in a fresh session,
whose ring is `QQ[x,y,z]`.

- A name may also be written with a capital first letter: `Ideal` is `ideal`.
- `opt` marks an argument that may be left out, `ref` a variable that the function changes, and `...` any
  number of arguments.
- An INT passes for a RAT, and a rational constant of a ring, such as `LC(f)`, for a number.
- A signature without `->` returns nothing.
"""


PHRASEBOOK_INTRODUCTION = """\
<!-- Written by `python docs/make_reference.py` from the declarations in minlang/library. -->

# Phrasebook

minlang's nearest built-in for what other systems call a function. Arguments and results may differ, so follow
the link. Each word here also works at the prompt, as in `?std`, and in the editor's completion. A name that
is the same in minlang is left out, and CoCoA's names are [minlang's own](from-cocoa.md).
"""


def escaped(text: str) -> str:
    """Plain text as Markdown; what stands in backticks stays code."""
    parts = text.split("`")
    parts[::2] = [re.sub(r"[*<\[\\]|(?<!\w)_", r"\\\g<0>", part) for part in parts[::2]]
    return "`".join(parts)


def entry(builtin: Builtin, declarations: list[Declaration]) -> list[str]:
    parts = [f"### {builtin.name}"]
    for declaration in declarations:
        signatures = "\n".join(map(str, declaration.signatures))
        parts += [f"```\n{signatures}\n```", escaped(declaration.description)]
        parts += [f"```mpl\n{declaration.example}\n```\n```output\n{declaration.output}\n```"]
    if builtin.aliases:
        parts.append(f"Also called {', '.join(f'`{alias}`' for alias in builtin.aliases)}.")
    return parts


def page() -> str:
    index, sections = ["| topic | built-ins |", "|---|---|"], []
    for topic in TOPICS:
        found = {b: [d for d in b.declarations if d.topic == topic] for b in REGISTRY.builtins()}
        found = {builtin: declarations for builtin, declarations in found.items() if declarations}
        if found:
            index.append(f"| [{topic}](#{topic.replace(' ', '-')}) | {', '.join(b.name for b in found)} |")
            sections.append(f"## {topic.capitalize()}")
            sections += [part for builtin in found for part in entry(builtin, found[builtin])]
    return "\n\n".join([INTRODUCTION.rstrip(), "\n".join(index), *sections]) + "\n"


def phrasebook() -> str:
    parts = [PHRASEBOOK_INTRODUCTION.rstrip()]
    for topic in TOPICS:
        rows = [
            phrases(b) for b in REGISTRY.builtins() if b.topic == topic and any(owner for owner, _ in b.words)
        ]
        if rows:
            header = [f"| minlang | {' | '.join(SYSTEMS)} | in words |", "|---" * (len(SYSTEMS) + 2) + "|"]
            parts += [f"## {topic.capitalize()}", "\n".join([*header, *rows])]
    return "\n\n".join(parts) + "\n"


def phrases(builtin: Builtin) -> str:
    words = dict.fromkeys(builtin.words)
    cells = [", ".join(f"`{word}`" for owner, word in words if owner == system) for system in SYSTEMS]
    plain = ", ".join(escaped(word) for owner, word in words if not owner)
    return f"| [{builtin.name}](reference.md#{builtin.name.lower()}) | {' | '.join(cells)} | {plain} |"


def library_index() -> str:
    """A line for each file of the library: its name, then the names that it declares."""
    declared: dict[str, list[str]] = {}
    for module in iter_modules(library.__path__):
        import_module(f"{library.__name__}.{module.name}")
    for builtin in REGISTRY.builtins():
        for module_name in {each.function.__module__.rpartition(".")[2] for each in builtin.declarations}:
            declared.setdefault(module_name, []).extend([builtin.name, *builtin.aliases])
    return "".join(f"{name} {' '.join(declared[name])}\n" for name in sorted(declared))


if __name__ == "__main__":
    for path, text in ((INDEX, library_index()), (PAGE, page()), (PHRASEBOOK, phrasebook())):
        replace_file(path, text.encode())
