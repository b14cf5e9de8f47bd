"""The extension's data agrees with the language. Its code is checked by .ci/vscode."""

import json
import re
from pathlib import Path

from minlang.syntax import KEYWORDS, SOFT_KEYWORDS
from minlang.syntax.tables import GRAMMAR_FOLDER
from minlang.syntax.tokens import CLOSERS, DIVIDERS

EXTENSION = Path(__file__).parents[2] / "lsp" / "vscode"


def load(name):
    return json.loads((EXTENSION / name).read_text(encoding="utf-8"))


def test_the_highlighted_keywords_are_the_grammars():
    patterns = load("syntaxes/minlang.tmLanguage.json")["repository"]["keywords"]["patterns"]
    highlighted = {
        word
        for each in patterns
        for word in re.fullmatch(r"\(\?i\)\\b\((.*)\)\\b", each["match"])[1].split("|")
    }
    in_grammar = set(
        re.findall(r'"(\w+)"i', Path(GRAMMAR_FOLDER, "minlang.lark").read_text(encoding="utf-8"))
    )
    # `end` and `var` are keywords only where a name makes no sense, and are far more often names.
    assert highlighted == in_grammar - {"end", "var"}


def test_the_words_that_end_a_block_or_a_part_of_one_lose_their_indent():
    rule = load("language-configuration.json")["indentationRules"]["decreaseIndentPattern"]["pattern"]
    assert {word for word in KEYWORDS if re.match(rule, word)} == (CLOSERS | DIVIDERS.keys()) - SOFT_KEYWORDS
