"""Colours for the entry being typed."""

from collections.abc import Callable

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer

from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.syntax import KEYWORDS, Token, tokenize

LONGEST_STUDIED = 50_000
"""A longer entry gets no colours or hints, which would slow down every key."""

# The terminal's own palette suits light and dark backgrounds alike.
_STYLES = dict.fromkeys([*KEYWORDS, "HELP", "ON"], "ansimagenta") | {
    "INTEGER": "ansicyan",
    "DECIMAL": "ansicyan",
    "STRING": "ansigreen",
    "COMMENT": "ansibrightblack",
    "INVALID": "ansired",
}


class Highlighter(Lexer):
    def __init__(self, interpreter: Interpreter) -> None:
        self._environment = interpreter.environment

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        text, offset = document.text, 0
        fragments: StyleAndTextTuples = []
        for token in tokenize(text) if len(text) <= LONGEST_STUDIED else ():
            fragments += [
                ("", text[offset : token.start]),
                (self._style(token), text[token.start : token.end]),
            ]
            offset = token.end
        lines = list(split_lines([*fragments, ("", text[offset:])]))
        return lambda number: lines[number] if number < len(lines) else []

    def _style(self, token: Token) -> str:
        if token.kind == "INVALID" and token.value.startswith(('"', "/*")):  # still being typed
            return _STYLES["STRING" if token.value[0] == '"' else "COMMENT"]
        if token.kind != "NAME":
            return _STYLES.get(token.kind, "")
        if self._environment.is_indeterminate(token.value):
            return "ansiyellow italic" if self._environment.is_parameter(token.value) else "ansiyellow"
        is_hidden = self._environment.get(token.value) is not None
        return "ansiblue" if self._environment.registry.lookup(token.value) and not is_hidden else ""

    def invalidation_hash(self) -> int:
        return id(self._environment.session.ring)
