"""Built-ins that keep values in files, and hand ideals to other systems."""

from __future__ import annotations

import sys

from minlang.algebra.ideals import Ideal
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.values.types import Value

builtin = Topic("streams").builtin


@builtin(
    "Save(file: STRING, value: ANY)",
    example="""
        try
          Save("absent/work.json", PrimaryDecomposition(ideal(x*y, x^2)));
        uponerror E do
          println GetErrMesg(E);
        endtry;
    """,
    output="cannot write absent/work.json: No such file or directory",
    words="store, keep a result, write a value, serialise; Singular: dump",
)
def save(session: Session, file: str, value: Value) -> None:
    """Writes any value but a function or a stream to a JSON file, with its rings and with what has been
    proved of its ideals. A name that ends in .gz is compressed. An older file stays whole until the new one
    is. A relative path starts from the script's folder."""
    from minlang.runtime.storage import documents, files

    files.save(session.directory / file, value, documents.Codec())


@builtin(
    "Load(file: STRING, opt facts: BOOL) -> ANY",
    example="""
        try
          I := Load("absent.json");  Use RingOf(I);
        uponerror E do
          println GetErrMesg(E);
        endtry;
    """,
    output="cannot read absent.json: No such file or directory",
    words="restore, read a value; Singular: getdump",
)
def load(session: Session, file: str, facts: bool = True) -> Value:
    """The value that Save wrote. It runs no code. What the file says was proved of its ideals is believed,
    unless `facts` is false or the file's checksum shows a change; so load a stranger's file with false."""
    from minlang.runtime.storage import documents, files

    return files.load(session.directory / file, documents.Codec(), _warn, with_facts=facts)


def _warn(message: str) -> None:
    print(f"warning: {message}", file=sys.stderr, flush=True)


@builtin(
    "Export(I: IDEAL, system: STRING) -> STRING",
    example='Use QQ[x,y];  print Export(ideal(x^2 - y/2, x*y), "Singular");',
    output="""
        ring R = (0),(x,y),dp;
        ideal I =
          2*x^2 - y,
          x*y;
    """,
    words="convert, translate, check in another system",
)
def export(ideal: Ideal, system: str) -> str:
    """Source for "Singular", "Macaulay2", "msolve" or "CoCoA" that declares the ring and an ideal named I.
    Indeterminates are renamed where they might clash, as comments say. The generators of an extension field
    become indeterminates, and the relations of a field or a quotient ring join the ideal."""
    from minlang.algebra.exports import exported

    return exported(ideal, system)
