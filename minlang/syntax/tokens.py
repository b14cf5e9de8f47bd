"""Tokens, and the classes of them that the lexer, the error messages and the formatter speak of."""

from dataclasses import dataclass

from minlang.syntax.source import Span
from minlang.syntax.tables import load_tables


@dataclass(slots=True)
class Token:
    """A token that is only implied, such as the `^` of `x²`, has an empty span.

    The kind is a keyword in lower case, an operator in ASCII, or one of NAME, INTEGER, DECIMAL, STRING, HELP,
    ON, COMMENT, INVALID and EOF. The value is a name's normal form, a number in ASCII, a string's content or
    a help topic, and otherwise the text.
    """

    kind: str
    value: str
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


KEYWORDS = frozenset(filter(str.isalpha, load_tables().literals))
OPERATORS = frozenset(load_tables().literals) - KEYWORDS
SOFT_KEYWORDS = frozenset({"end", "record", "var"})

BRACKETS = {"(": ")", "[": "]"}
BLOCKS = {
    opener: "end" + opener
    for opener in ("if", "for", "foreach", "while", "repeat", "block", "try", "define", "func")
}
# The words that end one part of a block and begin the next, with the block that each belongs to.
DIVIDERS = {"elif": "if", "else": "if", "uponerror": "try"}
CLOSERS = frozenset({*BLOCKS.values(), "until", "end"})
COMMANDS = frozenset(
    {"use", "print", "println", "return", "break", "continue", "skip", "quit", "exit", "ciao"}
    | {"toplevel", "importbyvalue", "importbyref", "source", "describe"}
    | BLOCKS.keys() - {"func"}
)
BEFORE_STATEMENT = frozenset({";", "then", "do", "else", "repeat", "block", "try", "HELP"})
OPERAND_STARTS = frozenset({"NAME", "INTEGER", "DECIMAL", "STRING", "true", "false", "record", "func"})
OPERAND_ENDS = frozenset({"NAME", "INTEGER", "DECIMAL", "STRING", "true", "false", ")", "]", "endfunc"})
