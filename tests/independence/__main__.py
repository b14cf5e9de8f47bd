"""Runs the conformance and differential cases under settings of the switch (settings.py), and compares what
they print with what they print under none: python tests/independence [--count N] [SETTING ...]."""

# ruff: noqa: E402
import argparse
import multiprocessing
import pkgutil
import resource
import sys
import time
import traceback
from collections import Counter
from importlib import import_module
from pathlib import Path
from random import Random

sys.path[0] = str(Path(__file__).resolve().parent.parent)

from independence import cases, settings

import minlang

MEMORY = 4 * 2**30


def apart(job, seconds):
    """The job's value, or why there is none. A process of its own has empty caches, and may crash."""

    def serve():
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        try:
            writing.send((job(), None))
        except Exception as error:
            while error.__context__:
                error = error.__context__
            place = traceback.extract_tb(error.__traceback__)[-1]
            writing.send((None, f"FAILED: {error!r} in {place.name}, {place.filename}:{place.lineno}"))

    reading, writing = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=serve)
    child.start()
    writing.close()
    try:
        return reading.recv() if reading.poll(seconds) else (None, "too slow")
    except EOFError:
        return None, "FAILED: a crash"
    finally:
        child.kill()
        child.join()


def plain(name):
    start = time.process_time()
    with settings.consulted() as read:
        return cases.answers(name), read, time.process_time() - start


def under(name, setting):
    with settings.applied(setting):
        return cases.answers(name)


def mixed(name, k):
    """Forks are slow, so only the first has any."""
    return f"mixed={name} {k}" + ", no forks" * bool(k)


def arguments():
    parser = argparse.ArgumentParser("python tests/independence", description=__doc__)
    parser.add_argument("settings", nargs="*", help="by default the whole ones, mixed ones and single ones")
    parser.add_argument("--count", type=int, default=100, help="cases of each family (default 100)")
    parser.add_argument("--first", type=int, default=0, help="conformance scripts run if it is 0")
    parser.add_argument("--cases", nargs="*", help="these alone, such as graded/12")
    parser.add_argument("--each", type=int, default=12, help="cases for a single setting, that read it")
    parser.add_argument("--seconds", type=float, default=5, help="for a case")
    return parser.parse_args()


def main():
    options, tally, expected, readers = arguments(), Counter(), {}, {}
    numbers = range(options.first, options.first + options.count)
    names = [*cases.CONFORMANCE] * (not options.first) + [f"{f}/{k}" for k in numbers for f in cases.FAMILIES]
    for module in pkgutil.walk_packages(minlang.__path__, "minlang."):
        if module.name.split(".")[1] in ("engine", "algebra", "library", "api"):
            import_module(module.name)  # once, and not in each child
    settings.contests()

    def note(name, setting, found):
        tally[found.partition(":")[0]] += 1
        if found != "same":
            print(f"{name} under {setting!r}: {found}", flush=True)

    def run(name, setting):
        text, failure = apart(lambda: under(name, setting), options.seconds)
        note(name, setting, failure or ("same" if text == expected[name] else "FAILED: another answer"))

    for name in options.cases or names:
        found, failure = apart(lambda name=name: plain(name), options.seconds)
        if failure:
            note(name, "", failure)
            continue
        expected[name], read, seconds = found
        for word in read if seconds < options.seconds / 5 else ():
            readers.setdefault(word, []).append(name)
        for setting in options.settings or [*settings.WHOLE, *(mixed(name, k) for k in range(4))]:
            run(name, setting)
    for setting in () if options.settings or not options.each else settings.singles():
        if not (reading := readers.get(setting.partition("=")[0], [])):
            print(f"no case reads {setting!r}")
        for name in Random(setting).sample(reading, min(len(reading), options.each)):
            run(name, setting)
    print(", ".join(f"{count} {found}" for found, count in tally.most_common()))
    return int(bool(tally["FAILED"]))


if __name__ == "__main__":
    sys.exit(main())
