"""Source text to a typed syntax tree with spans; syntax errors and recovery.

read_source(path) -> Source, decode_source(data, name) -> Source, Source(text, name)
parse(source, forgive_last_semicolon=False) -> tree.Program     raises ParseError
parse_expression(source) -> tree.Expression                      raises ParseError
parse_expressions(source) -> list[tree.Expression]               "x+1, y^2"; raises ParseError
parse_tolerant(source, previous=None) -> ParseResult             never raises; reuses the previous result
    ParseResult: source, program, diagnostics, damaged (spans that were mended by guesswork)
tokenize(text) -> Iterator[Token]                                never raises; comments included
    Token: kind, value, start, end. The kind is a keyword in lower case, an operator in ASCII, or
    NAME, INTEGER, DECIMAL, STRING, HELP, COMMENT or INVALID.
KEYWORDS: the keywords in lower case
"""

from minlang.syntax.decoding import UnreadableFile, decode_source, read_source
from minlang.syntax.diagnostics import Diagnostic, Fix, ParseError, excerpt
from minlang.syntax.source import Source, Span

__all__ = [
    "Diagnostic",
    "Fix",
    "ParseError",
    "Source",
    "Span",
    "UnreadableFile",
    "decode_source",
    "excerpt",
    "read_source",
]
