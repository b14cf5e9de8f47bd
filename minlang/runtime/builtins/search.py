"""Finding built-ins by what people call them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from minlang.runtime.builtins.registry import Builtin, Registry
from minlang.runtime.messages.spelling import closest

_ENDING = re.compile(r"(?<=\w{3})(?:is)?(?:ations?|atives?|at(?:e[sd]?|ing)|ions?|ing|ed|ies|is|es|[esy])$")


@cache
def _folded(text: str) -> str:
    """Gröbner, Groebner and grobner are one word, as are factorise and factorize."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(c))
    return letters.replace("oe", "o").replace("iz", "is").replace("-", " ").replace("_", " ")


def _as_name(text: str) -> str:
    return _folded(text).replace(" ", "")


def known_as(name: str, registry: Registry) -> list[Builtin]:
    """The built-ins that have this name elsewhere, or in plain words."""
    wanted = _as_name(name)
    return [each for each in registry.builtins() if any(_as_name(word) == wanted for _, word in each.words)]


def other_names(prefix: str, registry: Registry) -> list[tuple[str, Builtin]]:
    """The single words with this beginning that lead to a built-in of another name."""
    found = {
        (word, builtin): None
        for builtin in registry.builtins()
        for _, word in builtin.words
        if word.isidentifier() and _folded(word).startswith(_folded(prefix))
        if not builtin.name.lower().startswith(word.lower())
    }
    return list(found) if prefix else []


def guesses(name: str, variables: Iterable[str], registry: Registry) -> list[str]:
    """What an unknown name may mean, the likeliest first."""
    guess = closest(name, [*variables, *registry.names_as_typed(name)])
    if guess and guess.lower() == name.lower():
        return [guess]
    return [each.name for each in known_as(name, registry)] or ([guess] if guess else [])


def matches(topic: str, registry: Registry) -> list[Builtin]:
    """The built-ins that mention the stem of each word: by another name, in the name, in the description."""
    stems = [_ENDING.sub("", word) for word in _folded(topic).split()]
    found = dict.fromkeys(known_as(topic, registry))
    texts = dict.fromkeys(registry.builtins(), "")
    for part in (_names, _words, _description):
        for builtin in texts:
            texts[builtin] += " " + _folded(part(builtin))
            if all(stem in texts[builtin] for stem in stems):
                found[builtin] = None
    return list(found)


def _names(builtin: Builtin) -> str:
    return " ".join([builtin.name, *builtin.aliases])


def _words(builtin: Builtin) -> str:
    return " ".join(word for _, word in builtin.words)


def _description(builtin: Builtin) -> str:
    return builtin.description
