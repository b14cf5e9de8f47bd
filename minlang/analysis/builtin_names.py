"""The built-ins' names, as the user is spelling them."""

from minlang.library import REGISTRY


def builtin_names(typed: str) -> list[str]:
    """`Rad` leads to `Radical`, and `rad` to `radical`."""
    names = REGISTRY.names()
    return list(dict.fromkeys(name[0].upper() + name[1:] for name in names)) if typed[:1].isupper() else names
