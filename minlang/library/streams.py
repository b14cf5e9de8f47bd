"""Built-ins for streams of text."""

from __future__ import annotations

from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.streams import InputStream, OutputStream, StringOutput

builtin = Topic("streams").builtin


@builtin(
    "OpenOFile(path: STRING, opt mode: STRING) -> OSTREAM",
    example="""
        try
          out := OpenOFile("absent/basis.txt");  println GBasis(ideal(x, y)) on out;  close(out);
        uponerror E do
          println GetErrMesg(E);
        endtry;
    """,
    output="cannot write absent/basis.txt: No such file or directory",
    words="write a file, output; Singular: write; Macaulay2: openOut",
)
def open_output_file(session: Session, path: str, mode: str = "w") -> OutputStream:
    """A stream for `print ... on` and `println ... on`, which write UTF-8 to the file at once. The file is
    emptied first, unless the mode is "a", for append. A relative path starts from the folder of the running
    script."""
    if mode not in ("w", "W", "a", "A"):
        raise EvaluationError('the mode must be "w", to empty the file first, or "a", to append to it')
    return OutputStream.on_file(session.directory / path, append=mode in "aA")


@builtin(
    "OpenIFile(path: STRING) -> ISTREAM",
    example='try println GetLine(OpenIFile("absent.txt")); uponerror E do println GetErrMesg(E); endtry;',
    output="cannot read absent.txt: No such file or directory",
    words="read a file, input; Macaulay2: openIn",
)
def open_input_file(session: Session, path: str) -> InputStream:
    """A stream from which GetLine reads a UTF-8 file. A relative path starts from the folder of the running
    script."""
    return InputStream.on_file(session.directory / path)


@builtin(
    "OpenOString() -> OSTREAM",
    example='out := OpenOString();  print x^2, " = 1" on out;  close(out);',
    output="x^2 = 1",
)
def open_output_string() -> OutputStream:
    """A stream that gathers what is printed on it. `close` gives the text."""
    return StringOutput()


@builtin("OpenIString(text: STRING) -> ISTREAM", example=r'GetLine(OpenIString("one\ntwo"));', output="one")
def open_input_string(text: str) -> InputStream:
    """A stream from which GetLine reads the lines of a string."""
    return InputStream.on_string(text)


@builtin(
    "GetLine(S: ISTREAM) -> STRING",
    example=r'S := OpenIString("x + 1\ny");  RingElem(CurrentRing, GetLine(S))^2;',
    output="x^2 + 2*x + 1",
)
def get_line(stream: InputStream) -> str:
    """The next line, without its end. When none is left it is the empty string."""
    return stream.line()


@builtin(
    "IsAtEOF(S: ISTREAM) -> BOOL",
    example=r'S := OpenIString("a\nb\n");  while not(IsAtEOF(S)) do println GetLine(S); endwhile;',
    output="a\nb",
)
def is_at_end(stream: InputStream) -> bool:
    """Whether no line is left to read."""
    return stream.is_at_end()


@builtin(
    "close(S: OSTREAM | ISTREAM) -> STRING | VOID",
    example="out := OpenOString();  print 6*7 on out;  close(out);",
    output="42",
)
def close(stream: OutputStream | InputStream) -> str | None:
    """Ends the use of a stream. For one from OpenOString, it gives the text that was printed."""
    return stream.close()
