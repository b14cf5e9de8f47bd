"""The built-ins, one file a topic. Importing this package declares them all in `REGISTRY`."""

from importlib import import_module
from pkgutil import iter_modules

from minlang.runtime.registry import REGISTRY

__all__ = ["REGISTRY"]

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
