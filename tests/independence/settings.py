"""The switch that forces rivals and moves thresholds. A setting is named by words with commas between,
of which a later one overrules an earlier:

low, high              every threshold at that end of its range
forks, no forks        every call that can run in a child does, or none
NAME=low, NAME=high    one threshold of minlang/tuning.py
a rival's name         it runs alone
rival=K                the K-th rival of each contest does, from 0
mixed=SEED             a random choice of all those
no kernel, threads=N
"""

import ast
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from random import Random
from typing import get_args, get_type_hints
from unittest.mock import patch

from minlang import tuning
from minlang.control.rivals import Rival
from minlang.engine import kernel
from minlang.engine.modular import workers

WHOLE = ["low, no forks", "high", "forks", "no kernel", "no kernel, low, no forks"]
WHOLE += ["rival=0", "rival=1", "rival=2", "rival=3"]
WHOLE += ["threads=1", "threads=3, THREAD_SECONDS=low, SLOW_CALL_SECONDS=low, TURN_SECONDS=low"]

_NO_BOUND = 10**18


def _ends(hint):
    _, low, high = get_args(hint) or (int, 0, None)
    return {"low": low, "high": _NO_BOUND if high is None else high}


_HINTS = get_type_hints(tuning, include_extras=True)
THRESHOLDS = {
    name: _ends(_HINTS.get(name)) for name in vars(tuning) if name.isupper() and "RIVALS" not in name
}


@cache
def contests():
    """The names of the rivals, a list for each function that makes some."""
    found = []
    for path in sorted(Path(tuning.__file__).parent.rglob("*.py")):
        if 'Rival("' in "".join((text := path.read_text(encoding="utf-8")).split()):
            for top in ast.parse(text).body:
                for function in top.body if isinstance(top, ast.ClassDef) else [top]:
                    calls = (node for node in ast.walk(function) if isinstance(node, ast.Call))
                    rivals = (call for call in calls if getattr(call.func, "id", "") == "Rival")
                    names = [call.args[0].value for call in sorted(rivals, key=lambda call: call.lineno)]
                    found += [list(dict.fromkeys(names))] * bool(names)
    return found


def rivals():
    return [name for contest in contests() for name in contest]


def singles():
    """The settings that change one thing."""
    return [*rivals(), *(f"{name}={end}" for name in THRESHOLDS for end in ("low", "high"))]


def words_of(setting):
    """The same setting in words that each change one thing."""
    for word in filter(None, map(str.strip, setting.split(","))):
        name, _, value = word.partition("=")
        if word in ("low", "high"):
            yield from (f"{name}={word}" for name in THRESHOLDS)
        elif word in ("forks", "no forks"):
            end = "low" if word == "forks" else "high"
            yield from (f"{name}={end}" for name in THRESHOLDS if name.startswith("QUICK_"))
        elif name == "rival":
            yield from (contest[int(value) % len(contest)] for contest in contests())
        elif name == "mixed":
            # A draw for each name alone, so that a new threshold leaves the others' as they were.
            for threshold in THRESHOLDS:
                if end := Random(f"{value} {threshold}").choice(["low", "high", None, None]):
                    yield f"{threshold}={end}"
            for contest in contests():
                yield from filter(None, [Random(f"{value} {contest[0]}").choice([*contest, None])])
        else:
            yield word


@contextmanager
def applied(setting):
    forced = set()
    with ExitStack() as undo:
        for word in words_of(setting):
            name, _, value = word.partition("=")
            if name in THRESHOLDS:
                undo.enter_context(patch.object(tuning, name, THRESHOLDS[name][value]))
            elif name == "threads":
                undo.enter_context(patch.object(workers, "_threads", int(value)))
            elif word == "no kernel":
                undo.enter_context(patch.object(kernel, "enabled", False))
            elif word in rivals():
                forced = forced.difference(*(contest for contest in contests() if word in contest)) | {word}
            else:
                raise ValueError(f"no setting is called {word!r}")
        undo.enter_context(patch.object(tuning, "FORCED_RIVALS", frozenset(forced)))
        yield


@contextmanager
def finishing():
    """Collects the names of the rivals that give an answer."""
    names, make = set(), Rival.__init__

    def watched(rival, name, run, *share):
        make(rival, name, lambda: (run(), names.add(name))[0], *share)

    with patch.object(Rival, "__init__", watched):
        yield names


@contextmanager
def consulted():
    """Collects the names of the thresholds that are read, and of the rivals that enter a contest."""
    names, module = set(), type(tuning)

    class Watched(module):
        def __getattribute__(self, name):
            names.add(name)
            return super().__getattribute__(name)

    class Asked(frozenset):
        def __bool__(self):
            return True

        def __contains__(self, name):
            names.add(name)
            return False

    with patch.object(tuning, "FORCED_RIVALS", Asked()):
        tuning.__class__ = Watched
        try:
            yield names
        finally:
            tuning.__class__ = module
