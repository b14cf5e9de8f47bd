"""The scripts in the editor's folders."""

import os
from collections.abc import Iterable, Iterator
from itertools import islice

_MOST_FOLDERS = 5000
_ENDINGS = (".mpl", ".cocoa5")


def scripts_in(roots: Iterable[str]) -> Iterator[str]:
    """Their paths, in a fixed order. Hidden folders and node_modules are left out."""
    for root in roots:
        for folder, inner, names in islice(os.walk(root), _MOST_FOLDERS):
            inner[:] = sorted(each for each in inner if not each.startswith(".") and each != "node_modules")
            yield from (os.path.join(folder, name) for name in sorted(names) if name.endswith(_ENDINGS))
