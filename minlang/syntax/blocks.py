"""Messages for blocks that are left open, or closed by the wrong word. Indentation tells what was meant."""

from bisect import bisect_left
from difflib import get_close_matches

from minlang.syntax.diagnostics import Diagnostic, Fix
from minlang.syntax.site import Mistake, Repair, Site
from minlang.syntax.source import Span
from minlang.syntax.tokens import BEFORE_STATEMENT, BLOCKS, CLOSERS, DIVIDERS, Token

_OWNERS = {closer: opener for opener, closer in BLOCKS.items()} | DIVIDERS | {"until": "repeat"}


def unbalanced_block(site: Site) -> Mistake | None:
    token = site.token
    if token.kind in (")", "]", ",") and site.automaton.between_statements and site.open_tokens:
        return _unclosed(site, site.open_tokens[-1]) if site.open_tokens[-1].kind == "func" else None
    if not (token.kind in _OWNERS or token.kind in ("end", "EOF")) or site.bracket:
        return None
    if not (site.automaton.between_statements or site.accepts(";")):
        return None
    if not site.open_tokens:
        return None if token.kind == "EOF" else _stray(site)
    inner = site.open_tokens[-1]
    if token.kind == "EOF":
        return _unclosed(site, inner)
    if inner.kind == "try" and site.accepts("uponerror") and token.kind in ("endtry", "end"):
        message = f"`try` needs `uponerror E do` before {site.quote(token)}"
        return Mistake(Diagnostic(token.span, message), Repair(site.index, 0, ("uponerror", "NAME", "do")))
    owners = [opener for opener in site.open_tokens[:-1] if opener.kind == _OWNERS.get(token.kind)]
    if any(_aligned(site, opener) for opener in owners):
        return _unclosed(site, inner)
    if token.kind in BLOCKS.values() and site.accepts(BLOCKS[inner.kind]) and _aligned(site, inner):
        closer = BLOCKS[inner.kind]
        message = f"the {site.quote(inner)} of line {site.line(inner)} ends with `{closer}`, not "
        return site.replace(site.index, closer, message + site.quote(token))
    return _unclosed(site, inner) if owners else _stray(site)


def _aligned(site: Site, opener: Token) -> bool:
    return site.indentation(opener) == site.indentation(site.token)


def _stray(site: Site) -> Mistake:
    token, owner = site.token, _OWNERS.get(site.token.kind)
    if site.open_tokens and site.open_tokens[-1].kind == owner:
        message = f"{site.quote(token)} cannot come after the last part of its `{owner}` has begun"
    else:
        message = f"{site.quote(token)} has no {f'`{owner}`' if owner else 'block'} to belong to"
    repair = Repair(site.index, 1) if token.kind not in ("elif", "uponerror", "until") else None
    return Mistake(Diagnostic(token.span, message), repair)


def _unclosed(site: Site, inner: Token) -> Mistake:
    start = _culprit(site, _index_of(site, inner))
    opener, (end, has_handler) = site.tokens[start], _likely_end(site, start)
    closer = BLOCKS[opener.kind]
    if site.tokens[end].kind == "NAME" and get_close_matches(
        site.tokens[end].value.lower(), [closer], 1, 0.75
    ):
        return site.replace(end, closer, f"{site.quote(site.tokens[end])} closes nothing; write `{closer}`")
    kinds: tuple[str, ...] = (closer,) if closer == "endfunc" else (closer, ";")
    text = "".join(kinds)
    if opener.kind == "try" and not has_handler:
        kinds, text = ("uponerror", "NAME", "do", *kinds), "uponerror E do endtry;"
    message = f"this {site.quote(opener)} is never closed; add `{text}`"
    if opener.kind == "repeat":
        message += " or `until CONDITION;`"
    if opener.kind == "if" and any(_is_else_if(site, index) for index in range(start, end)):
        message += ", or write `elif` for `else if`"
    fix = Fix(f"Insert `{text}`", *_new_line(site, end, " " * site.indentation(opener) + text))
    return Mistake(Diagnostic(opener.span, message, fix), Repair(end, 0, kinds))


def _new_line(site: Site, index: int, line: str) -> tuple[Span, str]:
    """An edit that adds a line after the token before `index`, and after that line's comment."""
    source, previous = site.source, site.tokens[index - 1]
    number = source.position(previous.end)[0]
    end = source.line_starts[number - 1] + len(source.line(number))
    if site.tokens[index].start < end or "/*" in source.text[previous.end : end]:
        return Span(previous.end, previous.end), f" {line.strip()} "
    return Span(end, end), ("\r\n" if "\r\n" in source.text else "\n") + line


def _is_else_if(site: Site, index: int) -> bool:
    return (
        site.at(index).kind == "else" and site.at(index + 1).kind == "if" and not site.begins_line(index + 1)
    )


def _index_of(site: Site, token: Token) -> int:
    return site.tokens.index(token, bisect_left(site.tokens, token.start, key=lambda each: each.start))


def _culprit(site: Site, start: int) -> int:
    """The block open at `start`, unless one inside it took its closing word, as a shallower indent shows."""
    opened: list[int] = []
    for index in range(start + 1, _likely_end(site, start)[0]):
        token = site.tokens[index]
        if token.kind in BLOCKS:
            opened.append(index)
        elif token.kind in CLOSERS and opened:
            opener = site.tokens[inner := opened.pop()]
            if opener.kind == site.tokens[start].kind and site.indentation(token) < site.indentation(opener):
                return inner
    return start


def _likely_end(site: Site, start: int) -> tuple[int, bool]:
    """The first line of a block that is not indented under it, and whether `uponerror` comes before that."""
    margin = site.indentation(site.tokens[start])
    depth, has_handler = 0, False
    for index in range(start + 1, site.index):
        token = site.tokens[index]
        if depth == 0 and site.tokens[index - 1].kind in BEFORE_STATEMENT and site.begins_line(index):
            indentation = site.indentation(token)
            if indentation < margin or (indentation == margin and token.kind not in DIVIDERS):
                return index, has_handler
        has_handler |= depth == 0 and token.kind == "uponerror"
        depth += (token.kind in BLOCKS) - (token.kind in CLOSERS)
        if depth < 0:
            return index, has_handler
    return site.index, has_handler
