"""The text that `?topic` shows, made from the built-ins' declarations."""

from __future__ import annotations

from textwrap import fill, indent, shorten

from minlang.runtime.builtins import search
from minlang.runtime.builtins.keywords import ENTRIES, TOUR
from minlang.runtime.builtins.registry import TOPICS, Builtin, Declaration, Registry
from minlang.runtime.messages.spelling import did_you_mean

_WIDTH = 79
_MOST_MATCHES = 30


def look_up(topic: str, registry: Registry) -> str:
    """A tour for no topic; else the entry of a function, a keyword or a section; else a search."""
    if not topic:
        return TOUR + "\n" + fill(f"Sections: {', '.join(TOPICS)}.", _WIDTH)
    if builtin := registry.lookup(topic):
        others = [each.name for each in search.known_as(topic, registry) if each is not builtin]
        return entry(builtin) + (f"\n\nSee also {', '.join(others)}." if others else "")
    word = topic.lower()
    if keyword := next((text for words, text in ENTRIES.items() if word in words.split()), None):
        return keyword
    if word in TOPICS:
        return _listing({b.name: d.description for b in registry.builtins() for d in _in_section(b, word)})
    if spelt_alike := [name for name in registry.names() if name.lower() == word]:
        return look_up(spelt_alike[0], registry)
    return _search(topic, registry)


def entry(builtin: Builtin) -> str:
    parts = []
    for declaration in builtin.declarations:
        parts += [
            "\n".join(map(str, declaration.signatures)),
            fill(declaration.description, _WIDTH, initial_indent="  ", subsequent_indent="  "),
            "  Example:\n" + indent(declaration.example, "    "),
        ]
        if declaration.output:
            parts[-1] += "\n  prints:\n" + indent(declaration.output, "    ")
    if builtin.aliases:
        parts.append(f"Also called {', '.join(builtin.aliases)}.")
    return "\n\n".join(parts)


def _in_section(builtin: Builtin, section: str) -> list[Declaration]:
    return [declaration for declaration in builtin.declarations if declaration.topic == section][:1]


def _search(topic: str, registry: Registry) -> str:
    found = search.matches(topic, registry)
    if not found:
        return f"No help mentions {topic}{did_you_mean(topic, registry.names()) or '.'}"
    more = f"\n  ... and {len(found) - _MOST_MATCHES} more" if len(found) > _MOST_MATCHES else ""
    listing = _listing({builtin.name: builtin.description for builtin in found[:_MOST_MATCHES]})
    return f"Help that mentions {topic}:\n{listing}{more}"


def _listing(descriptions: dict[str, str]) -> str:
    column = max(map(len, descriptions), default=0)
    return "\n".join(
        f"  {name:{column}}  {shorten(text, _WIDTH - 4 - column, placeholder=' ...')}"
        for name, text in descriptions.items()
    )
