"""Hypothesis strategies for scripts: right ones drawn from the grammar's own rules, and spoilt ones."""

from functools import cache
from pathlib import Path

from hypothesis import strategies as st
from lark import Lark

from minlang.syntax import KEYWORDS, ParseError, Source, parse
from minlang.syntax.tables import GRAMMAR_FOLDER
from minlang.syntax.tokens import OPERATORS

SAMPLE = """\
-- A little of everything.
Use R ::= ZZ/(7)[x, y[1..2]], Lex;
I := ideal(x^2 - 2, (y[1] + 1)*y[2]);

define Profile(I, ref count, opt limit)
  TopLevel R;
  sizes := [len(QuotientBasis(Q)) | Q in PrimaryDecomposition(I) and not IsOne(Q)];
  foreach size in sizes do
    if size > 3 then
      count := count + 1;
    elif size = 2 then
      println "pair ", size;
    else
      continue;
    endif;
  endforeach;
  return SortedBy(sizes, func(a, b) return a < b; endfunc);
enddefine;

for i := 1 to 10 step 2 do
  while i < 3 do
    incr(ref i);
  endwhile;
endfor;
try
  info := record[name := "cusp", degree := 3];
uponerror E do
  println GetErrMesg(E);
endtry;
last := info.degree;
"""

SPELLINGS = {
    "NAME": ["x", "y", "L", "Fun", "é"],
    "INTEGER": ["0", "12"],
    "DECIMAL": ["0.5", "1."],
    "STRING": ['"a -- b"', '""', '"""two\nlines"""', "“c”"],
    "HELP": ["?topic\n", "?\n"],
    "-": ["-", "−"],
    "*": ["*", "×"],
    "^": ["^", "² *", "⁻¹ -"],
}
GAPS = [" ", " ", " ", " ", "", "  ", "\t", "\n", "\n", "\n\n\n   ", "\r\n", " -- note\n", " /* a\n b */ "]
NOISE = [*sorted(KEYWORDS | OPERATORS), *'x2"?#€²\n ', "**", "==", "/*", "--", "'a'", "\n  ", "\0", "\ud800"]


@cache
def lark_grammar():
    text = Path(GRAMMAR_FOLDER, "minlang.lark").read_text()
    return Lark(text, parser="lalr", lexer="basic", start="program", keep_all_tokens=True)


@cache
def _productions():
    """Each symbol's expansions, the one that ends soonest first; without those that the builder refuses."""
    literals = {terminal.name: terminal.pattern.value for terminal in lark_grammar().terminals}
    productions = {}
    for rule in lark_grammar().rules:
        symbols = [literals.get(s.name, s.name) if s.is_term else f"<{s.name}>" for s in rule.expansion]
        if rule.alias in ("assignment", "call"):
            symbols[0] = "<name>"
        if rule.alias == "reference":
            symbols[1] = "<name>"
        if not {"end", "var", "opt"} & set(symbols):
            productions.setdefault(f"<{rule.origin.name}>", []).append(symbols)
    productions["<ring>"] = [["<name>"], ["<name>", "[", "<names>", "]"]]
    return productions


def _expand(symbol, depth, random):
    options = _productions().get(symbol)
    if options is None:
        return [random.choice(SPELLINGS.get(symbol, [symbol]))]
    eagerness = 0.6 if symbol in ("<statements>", "<statement>") else 0.17
    chosen = random.choice(options) if depth < 30 and random.random() < eagerness else options[0]
    return [word for part in chosen for word in _expand(part, depth + 1, random)]


def parses(text):
    try:
        parse(Source(text))
    except ParseError:
        return False
    return True


def _script(random):
    """Some statements with random gaps. One that a gap or a repeated name has spoilt is left out."""
    statements = []
    for _ in range(6):
        text = ""
        for word in [*_expand("<statement>", 0, random), ";"]:
            fuses = text[-1:].isalnum() and word[0].isalnum()
            text += (random.choice(GAPS) or " " * fuses) + word
        statements += [text] * parses(text)
    return "".join(statements)


scripts = st.randoms(use_true_random=True).map(_script)


@st.composite
def edited(draw, text):
    start = draw(st.integers(0, len(text)))
    return text[:start] + draw(st.sampled_from(["", *NOISE])) + text[start + draw(st.integers(0, 12)) :]


@st.composite
def spoilt_scripts(draw):
    text = draw(st.just(SAMPLE) | scripts)
    for _ in range(draw(st.integers(1, 4))):
        text = draw(edited(text))
    return text


any_text = spoilt_scripts() | st.lists(st.sampled_from(NOISE), max_size=25).map(" ".join) | st.text()
