"""The built-ins, one file a topic. A file is imported when `REGISTRY` is first asked for one of its names.

index.txt says which file declares which names; `python docs/make_reference.py` writes it.
"""

import os

from minlang.runtime.builtins.registry import REGISTRY

__all__ = ["INDEX", "REGISTRY"]

INDEX = os.path.join(__path__[0], "index.txt")

with open(INDEX, encoding="utf-8") as _index:
    for _module, *_names in map(str.split, _index):
        REGISTRY.expect(f"{__name__}.{_module}", _names)
