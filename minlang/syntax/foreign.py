"""Messages for text that is no token: other languages' operators, stray characters, unclosed strings."""

import unicodedata

from minlang.syntax.diagnostics import Diagnostic, Fix
from minlang.syntax.site import Mistake, Repair, Site
from minlang.syntax.source import Span

# What was typed: what it means, and how minlang spells that.
_SPELLINGS = {
    "**": ("a power", "^"),
    "==": ("a test of equality", "="),
    "!=": ("`not equal`", "<>"),
    "≠": ("`not equal`", "<>"),
    "&&": ("`both`", "and"),
    "&": ("`both`", "and"),
    "||": ("`either`", "or"),
    "÷": ("a division", "/"),
    "∈": ("membership", "isin"),
    "≔": ("an assignment", ":="),
    "—": ("a minus sign", "-"),
    "ˆ": ("a power", "^"),
    "…": ("a range", ".."),
    **dict.fromkeys(["=<", "≤", "⩽"], ("`at most`", "<=")),
    **dict.fromkeys(["=>", "≥", "⩾"], ("`at least`", ">=")),
}
_ADVICE = {
    **dict.fromkeys("{}", "a list is written `[1, 2]`, and a block ends with a word such as `endif`"),
    **dict.fromkeys("⟨⟩〈〉", "an ideal is written `ideal(f, g)`"),
    **dict.fromkeys("'‘’`", 'a string is written in double quotes, "like this"'),
    "!": "write `factorial(n)` for a factorial, and `not` for a negation",
    "$": "there are no packages, so call a function by its bare name",
    "\\": "a statement simply goes on until its `;`, and LaTeX cannot be read",
    "\x1b": "this is a terminal's escape code, such as a colour; save the script as plain text",
    "\0": "this does not look like a text file",
}


def foreign_text(site: Site) -> Mistake | None:
    token, text = site.token, site.token.value
    if token.kind != "INVALID":
        return None
    if text in _SPELLINGS:
        meaning, spelling = _SPELLINGS[text]
        if text == "∈" and site.accepts("in"):
            spelling = "in"
        message = f"{_name(text)} is not an operator; {meaning.strip('`')} is written `{spelling}`"
        mistake = site.replace(site.index, spelling, message)
        return mistake if site.accepts(spelling) else site.report(token, message)
    if text.startswith("/*"):
        return Mistake(
            Diagnostic(Span(token.start, token.start + 2), "this comment is never closed; add `*/`")
        )
    if text[0] in '"“”„':
        closer = '`"""`' if text.startswith('"""') else '`"` on the same line'
        return site.report(token, f"this string is never closed; add {closer}")
    if text[0] == "#":
        fix = Fix("Change `#` to `--`", Span(token.start, token.start + 1), "--")
        message = "the character `#` does not start a comment; write `--` or `//`"
        return Mistake(Diagnostic(fix.span, message, fix), Repair(site.index, 1))
    if len(text) > 1:
        return _single_quotes(site) if text[0] in "'‘" else _compound_assignment(site)
    advice = _ADVICE.get(text, "outside a string or a comment it has no meaning")
    return site.report(token, f"unexpected character {_name(text)}; {advice}")


def _single_quotes(site: Site) -> Mistake:
    token = site.token
    content = token.value[1:-1].replace('"', '\\"')
    fix = Fix("Use double quotes", token.span, f'"{content}"')
    message = f"a string is written in double quotes, not with {_name(token.value[0])}"
    repair = Repair(site.index, 1, ("STRING",)) if site.accepts("STRING") else None
    return Mistake(Diagnostic(token.span, message, fix), repair)


def _compound_assignment(site: Site) -> Mistake:
    operator = site.token.value
    name = site.spelling(site.previous) if site.previous.kind == "NAME" else "n"
    return site.report(site.token, f"there is no `{operator}`; write `{name} := {name} {operator[0]} ...`")


def _name(text: str) -> str:
    """Names a character so that it can be found even if it is invisible or looks like another."""
    if text.isascii() and text.isprintable():
        return f"`{text}`"
    code = f"U+{ord(text):04X} {unicodedata.name(text, '')}".rstrip()
    return f"`{text}` ({code})" if text.isprintable() else code
