"""Source text to a typed syntax tree with spans; syntax errors and recovery."""

from minlang.syntax.decoding import UnreadableFile, decode_source, read_source
from minlang.syntax.diagnostics import Diagnostic, Fix, ParseError
from minlang.syntax.lexer import tokenize
from minlang.syntax.parser import is_unfinished, parse, parse_expressions
from minlang.syntax.source import Source, Span
from minlang.syntax.tokens import KEYWORDS, SOFT_KEYWORDS, Token
from minlang.syntax.tolerant import ParseResult, parse_tolerant

__all__ = [
    "KEYWORDS",
    "SOFT_KEYWORDS",
    "Diagnostic",
    "Fix",
    "ParseError",
    "ParseResult",
    "Source",
    "Span",
    "Token",
    "UnreadableFile",
    "decode_source",
    "is_unfinished",
    "parse",
    "parse_expressions",
    "parse_tolerant",
    "read_source",
    "tokenize",
]
