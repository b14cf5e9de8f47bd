"""Says what went wrong where parsing stopped, in the user's terms. The first rule that applies speaks."""

from difflib import get_close_matches

from minlang.syntax.blocks import unbalanced_block
from minlang.syntax.diagnostics import Diagnostic, Fix
from minlang.syntax.foreign import foreign_text
from minlang.syntax.site import Mistake, Repair, Site
from minlang.syntax.source import Span
from minlang.syntax.tokens import (
    BLOCKS,
    BRACKETS,
    CLOSERS,
    COMMANDS,
    DIVIDERS,
    KEYWORDS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    Token,
)

# Tokens that cannot be inside an expression, `func` apart.
STOPS = frozenset({";", "EOF", "HELP", "then", "do", *COMMANDS, *CLOSERS, *DIVIDERS})

_COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
_NUMBERS = ("INTEGER", "DECIMAL")
_FORMS = {
    "if": "if CONDITION then ... endif;",
    "elif": "elif CONDITION then ...",
    "for": "for i := 1 to 10 do ... endfor;",
    "foreach": "foreach a in L do ... endforeach;",
    "while": "while CONDITION do ... endwhile;",
    "define": "define F(a, b) ... enddefine;",
    "uponerror": "uponerror E do ... endtry;",
    "use": "Use R ::= QQ[x,y];",
}
_OTHER_LANGUAGES = {
    "def": "define",
    "function": "define",
    "proc": "define",
    "elseif": "elif",
    "elsif": "elif",
}
_ABSENT = ("alias", "export", "package", "protect", "unprotect", "using", "time", "set", "unset")


def explain(site: Site) -> Mistake:
    rules = (
        foreign_text,
        _keyword_as_name,
        _misspelt_keyword,
        unbalanced_block,
        _wrong_operator,
        _wrong_bracket,
        _missing_separator,
    )
    return next(filter(None, (rule(site) for rule in rules)), None) or _expectation(site)


def _keyword_as_name(site: Site) -> Mistake | None:
    token, previous = site.token, site.previous
    if token.kind in (":=", "::=") and previous.kind in KEYWORDS and site.index == site.statement_index + 1:
        index = site.index - 1
        if previous.kind in ("for", "use"):
            return None
    elif token.kind in (":=", "::=") and previous.kind in BLOCKS and not site.begins_line(site.index):
        index = site.index - 1
    elif (
        token.kind in KEYWORDS
        and site.accepts("NAME")
        and site.following.kind in (":=", "::=", ",", ")", "]")
    ):
        index = site.index
        if token.kind in CLOSERS:
            return None
    else:
        return None
    word = site.tokens[index]
    message = f"{site.quote(word)} is a keyword, in any letter case, so it cannot be a name; choose another"
    return Mistake(Diagnostic(word.span, message), Repair(index, 1, ("NAME",)))


def _misspelt_keyword(site: Site) -> Mistake | None:
    token, previous = site.token, site.previous
    if token.kind == "NAME" and site.following.kind != ":=":
        expected = [word for word in ("then", "do", "to", "step", "isin") if site.accepts(word)]
        if len(token.value) > 2 and (close := get_close_matches(token.value.lower(), expected, 1, 0.74)):
            return site.replace(site.index, close[0], f"unexpected {site.quote(token)}; write `{close[0]}`")
    if previous.kind != "NAME" or site.index != site.statement_index + 1 or site.begins_line(site.index):
        return None
    word = previous.value.lower()
    if word == "end" and token.kind in BLOCKS:
        closer, span = BLOCKS[token.kind], Span(previous.start, token.end)
        diagnostic = Diagnostic(span, f"`{closer}` is one word", Fix(f"Write `{closer}`", span, closer))
        return Mistake(diagnostic, Repair(site.index - 1, 2, (closer,)))
    if token.kind not in OPERAND_STARTS:
        return None
    if word in _ABSENT:
        return site.report(
            previous, f"minlang has no {site.quote(previous)} command: it is left out on purpose"
        )
    close = get_close_matches(_OTHER_LANGUAGES.get(word, word), sorted(COMMANDS | {"elif"}), 1, 0.74)
    if close and len(word) > 2:
        message = f"{site.quote(previous)} is not a keyword; did you mean `{close[0]}`?"
        return site.replace(site.index - 1, close[0], message)
    return None


def _wrong_operator(site: Site) -> Mistake | None:
    kind, first = site.token.kind, site.at(site.statement_index).kind
    if kind in ("=", ":=") and site.accepts("::=") and first == "use":
        return site.replace(site.index, "::=", "a ring is named with `::=`, as in `Use R ::= QQ[x,y];`")
    if kind == "," and _is_ordering(site.following) and site.at(site.statement_index + 1).kind == ":=":
        message = "a ring is named with `::=`, as in `R ::= QQ[x,y], Lex;`"
        return site.report(site.at(site.statement_index + 1), message)
    if kind == "ON" or (kind == "NAME" and site.token.value.lower() == "on" and site.accepts("ON")):
        return site.report(site.token, "`on` goes before the name of a stream, as in `println f, g on out;`")
    if kind == "<" and site.previous.kind == ":=":
        return site.report(site.token, "an ideal is written `ideal(f, g)`")
    if kind == "=" and site.accepts(":=") and not site.accepts(";"):
        return site.replace(site.index, ":=", "a value is given with `:=`; `=` tests equality")
    if kind == "=" and site.previous.kind == ":":
        return site.report(site.previous, "`:=` is written without a space")
    if kind == ":" and site.previous.kind == ":":
        return site.report(
            site.previous, "there is no `::`; a ring is named with `::=` and chosen with `Use`"
        )
    if kind == "in" and first == "for" and site.accepts(":="):
        return site.report(site.token, f"a loop over a list is written `{_FORMS['foreach']}`")
    if kind == ":=" and site.accepts("=") and first in ("if", "elif", "while", "until"):
        return site.replace(site.index, "=", "`:=` assigns; a condition tests equality with `=`")
    if kind == "in" and site.accepts("isin"):
        return site.replace(site.index, "isin", "membership is tested with `IsIn`, as in `f IsIn I`")
    if kind == "isin" and site.accepts("in"):
        return site.replace(site.index, "in", "a variable runs over a list with `in`; `IsIn` is a test")
    if kind in ("then", "do") and site.accepts(meant := "do" if kind == "then" else "then"):
        return site.replace(
            site.index, meant, f"expected `{meant}`, not {site.quote(site.token)}{_form(site)}"
        )
    if kind in _COMPARISONS and site.previous.kind in OPERAND_ENDS and site.accepts("and"):
        return site.report(site.token, "comparisons cannot be chained; write `a < b and b < c`")
    if kind == "." and site.following.kind == "INTEGER" and site.accepts("INTEGER"):
        return site.report(site.token, "a decimal number needs a digit before its point, as in `0.5`")
    return None


def _is_ordering(token: Token) -> bool:
    return token.kind == "NAME" and token.value.lower() in ("lex", "deglex", "degrevlex", "elim")


def _wrong_bracket(site: Site) -> Mistake | None:
    token, opener = site.token, site.bracket
    if opener is None:
        if token.kind in BRACKETS.values() and (site.accepts(";") or site.accepts("*")):
            fix = Fix(f"Remove {site.quote(token)}", token.span, "")
            message = f"this {site.quote(token)} closes no bracket"
            return Mistake(Diagnostic(token.span, message, fix), Repair(site.index, 1))
        return None
    closer = BRACKETS.get(opener.kind, "***")
    if token.kind in BRACKETS.values() and site.accepts(closer):
        message = f"this `{opener.kind}` needs `{closer}`, but {site.quote(token)} comes first"
        return site.report(opener, message + _on_line(site, opener.start))
    if token.kind == "," and opener.kind == "(" and site.accepts(")"):
        advice = "a list is written `[a, b]`, and an ideal `ideal(f, g)`"
        if site.at(site.statement_index).kind in ("print", "println"):
            advice = "print several values without brackets, as in `println a, b;`"
        return site.report(token, f"plain brackets hold one value; {advice}")
    if not _statement_ends(site) or not (site.accepts(closer) or token.kind == "EOF"):
        return None
    message = f"this `{opener.kind}` is never closed; add `{closer}`"
    if site.accepts(closer):
        return Mistake(site.insert(closer, message, opener.span).diagnostic)
    return site.report(opener, message)


def _on_line(site: Site, offset: int) -> str:
    line = site.line(site.token)
    return "" if site.source.position(offset)[0] == line else f", on line {line}"


def _statement_ends(site: Site) -> bool:
    in_list = site.bracket is not None and site.bracket.kind == "[" and not site.begins_line(site.index)
    if site.token.kind in STOPS:
        return not (in_list and site.token.kind in ("for", "if"))
    return site.token.kind == "NAME" and site.following.kind in (":=", "::=") and not in_list


def _missing_separator(site: Site) -> Mistake | None:
    """Two things stand side by side that need `*`, `,`, `;`, `then` or `do` between them."""
    token, previous = site.token, site.previous
    ends = _statement_ends(site)
    if not ends and token.kind not in OPERAND_STARTS:
        return None
    apart = ends or site.begins_line(site.index)
    for word in ("then", "do"):
        if site.accepts(word) and (apart or _next_stop(site) != word):
            return site.insert(word, f"expected `{word}` after {site.quote(previous)}{_form(site)}")
    if site.accepts(";") and (apart or not site.accepts("*") or previous.kind == "endfunc"):
        if token.kind in ("then", "do") or (token.kind == "HELP" and not site.begins_line(site.index)):
            return None
        return site.insert(";", f"missing `;` after {site.quote(previous)}")
    factors = "STRING" not in (previous.kind, token.kind) and site.accepts("*")
    if site.accepts(",") and (apart or not factors) and token.kind not in STOPS:
        return site.insert(",", f"missing `,` after {site.quote(previous)}")
    if ends or not factors or site.accepts("to"):
        return None
    return _missing_times(site)


def _missing_times(site: Site) -> Mistake:
    token, previous = site.token, site.previous
    left, right = site.spelling(previous), site.spelling(token)
    if previous.kind in _NUMBERS and token.kind in _NUMBERS:
        return site.report(token, f"missing an operator or `,` between `{left}` and `{right}`")
    if previous.kind in (")", "]") or site.at(site.index - 2).kind == "^":
        left = _last_factor(site)
    message = f"a product needs `*`: write `{left}*{right}`"
    if previous.kind == "NAME" and len(left) > 2:
        message += f"; a call needs brackets: `{left}({right})`"
    elif site.accepts(",") and previous.end < token.start:
        message += ", or separate the two with `,`"
    return site.insert("*", message, token.span)


def _last_factor(site: Site) -> str:
    """The text of the power or bracket that ends at the previous token, if it is short."""
    index, depth = site.index - 1, 0
    while index > max(site.statement_index, site.index - 12):
        kind = site.at(index).kind
        depth += (kind in BRACKETS.values()) - (kind in BRACKETS)
        before = site.at(index - 1).kind
        if depth == 0 and "^" not in (kind, before) and not (kind in BRACKETS and before == "NAME"):
            break
        index -= 1
    text = site.source.text[site.at(index).start : site.previous.end]
    return text if len(text) < 30 and text.isprintable() else "..." + site.spelling(site.previous)


def _next_stop(site: Site) -> str:
    index = site.index
    while site.tokens[index].kind not in STOPS:
        index += 1
    return site.tokens[index].kind


def _form(site: Site) -> str:
    """The right form of the statement in hand, if it has a fixed one."""
    form = _FORMS.get(site.at(site.statement_index).kind)
    return f"; the form is `{form}`" if form else ""


def _expectation(site: Site) -> Mistake:
    token, previous = site.token, site.previous
    found = "`?`" if token.kind == "HELP" else site.quote(token)
    if site.automaton.between_statements:
        return site.report(token, f"a statement cannot begin with {found}")
    if site.index == 0:
        return site.report(token, "expected a value" + ("" if token.kind == "EOF" else f", not {found}"))
    wanted = "a value" if site.accepts("INTEGER") else "a name" if site.accepts("NAME") else _wanted(site)
    message = f"expected {wanted} after {site.quote(previous)}"
    if token.start == token.end or site.begins_line(site.index):
        return Mistake(Diagnostic(Span(previous.end, previous.end), message + _form(site)))
    if token.kind in KEYWORDS and site.accepts("NAME"):
        found = f"the keyword {found}"
    advice = "" if wanted == "a value" else _form(site)
    if site.bracket and site.bracket.kind == "[" and (token.kind in ("for", "|") or previous.kind == "|"):
        advice = "; the forms are `[x^2 | x in L and CONDITION]` and `[x in L | CONDITION]`"
    return site.report(token, f"{message}, not {found}{advice}")


def _wanted(site: Site) -> str:
    options = [kind for kind in ("then", "to", "do", ",", ")", "]", "***", ";") if site.accepts(kind)]
    options = options or [kind for kind in ("in", ":=", "|", "(", "[") if site.accepts(kind)][:1]
    words = ["an operator"] * site.accepts("*") + [f"`{kind}`" for kind in options]
    return " or ".join(filter(None, [", ".join(words[:-1]), *words[-1:]])) or "the end"
