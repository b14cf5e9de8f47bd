"""Parses on after a mistake, by editing the tokens until they fit the grammar.

A known slip is repaired as its message says. Otherwise the rest of the statement is dropped and what was read
of it is completed, so that `I := ideal(x,` still defines I and a broken header still opens its block.
"""

from bisect import bisect_right
from collections.abc import Iterable

from minlang import limits
from minlang.syntax import tree
from minlang.syntax.automaton import Automaton
from minlang.syntax.diagnostics import Diagnostic
from minlang.syntax.mistakes import STOPS, explain
from minlang.syntax.nesting import TOO_DEEP
from minlang.syntax.site import Mistake, Repair, Site
from minlang.syntax.source import Source, Span
from minlang.syntax.tokens import BLOCKS, CLOSERS, DIVIDERS, Token

_MOST_MISTAKES = 200
# In this order, each filler brings a statement nearer its end.
_AFTER_OPERAND = (")", "]", "***", "then", "do", ";", "to", "|")
_ELSEWHERE = (")", "]", "do", ";", "in", ":=", "INTEGER", "NAME", "(", "[")
_BLOCK_FILLERS = (*BLOCKS.values(), "uponerror")


class Recovery:
    def __init__(self, source: Source, tokens: Iterable[Token], end: int, start: str = "program") -> None:
        self.source = source
        self.tokens = [*tokens, Token("EOF", "", end, end)]
        self.automaton = Automaton(start)
        self.diagnostics: list[Diagnostic] = []
        self.damaged: list[Span] = []
        self._has_statements = start == "program"
        self._index = 0
        # How many tokens may still be read a second time: this keeps the whole linear.
        self._allowance = 10 * len(self.tokens) + 100_000
        # Blocks whose beginning may have been dropped, so that their closing words are no surprise.
        self._lost_headers = 0

    def first_mistake(self) -> Diagnostic:
        """For tokens that are known not to parse."""
        site = self._advance()
        assert site is not None
        found = Diagnostic(site.token.span, TOO_DEEP) if self.automaton.is_full else explain(site).diagnostic
        return min([*self.automaton.builder.diagnostics, found], key=lambda each: each.span.start)

    def run(self) -> list[tree.Statement]:
        for _ in range(_MOST_MISTAKES):
            site = self._advance()
            if site is None or self.automaton.is_full or self._allowance < 0:
                break
            self._mend(site, explain(site))
        statements = self.automaton.result if self.automaton.is_done else self._give_up()
        built = dict.fromkeys(self.automaton.builder.diagnostics)
        self.diagnostics += [each for each in built if not self._touches_damage(each.span)]
        self.damaged += [each.span for each in built]
        return list(statements)

    def _advance(self) -> Site | None:
        """Read on to the next token that does not fit."""
        refused = self._read_until(len(self.tokens))
        if self.automaton.is_done:
            return None
        site = self._site_at(refused)
        if self._has_statements and not self.automaton.is_full and _swallowed_next_line(site):
            site = self._site_at(refused - 1)
            if not site.accepts(";"):
                self._apply(Repair(site.index, 0, (";",)))
                return self._site_at(site.index)
        return site

    def _site_at(self, index: int) -> Site:
        if not self.automaton.is_full:
            self._rewind()
            self._read_until(index)
        return Site(self.source, self.tokens, self._index, self.automaton)

    def _read_until(self, stop: int) -> int:
        self._index += self.automaton.feed(map(self.tokens.__getitem__, range(self._index, stop)))
        return self._index

    def _mend(self, site: Site, mistake: Mistake) -> None:
        is_echo = self._is_echo(site, mistake.diagnostic)
        if not is_echo:
            self.diagnostics.append(mistake.diagnostic)
        start = site.tokens[site.statement_index].start
        about_block = site.token.kind in (*CLOSERS, *DIVIDERS, "EOF")
        if mistake.repair and (about_block or not is_echo):
            self.damaged.append(mistake.diagnostic.span)
            self._lost_headers += mistake.repair.kinds == ("endfunc",)
            self._apply(mistake.repair)
        else:
            end = self._skip(site)
            self.damaged.append(Span(min(start, end), end))

    def _is_echo(self, site: Site, diagnostic: Diagnostic) -> bool:
        """Whether a mistake probably follows from an earlier one."""
        if self._lost_headers and site.token.kind in (*CLOSERS, *DIVIDERS):
            self._lost_headers -= site.token.kind in CLOSERS
            return True
        if not self.damaged:
            return False
        follows_inserted_endfunc = site.previous.kind == "endfunc" and not site.previous.value
        if self._touches_damage(diagnostic.span) or follows_inserted_endfunc:
            return True
        first, end = site.tokens[site.statement_index], self.damaged[-1].end
        if site.token.kind in (",", ")", "]") and site.at(site.statement_index - 2).end <= end <= first.start:
            return True
        return first.start <= end <= site.token.start

    def _touches_damage(self, span: Span) -> bool:
        return any(start <= span.end and span.start <= end for start, end in self.damaged)

    def _apply(self, repair: Repair) -> None:
        index, count, kinds = repair
        if count:
            start, end = self.tokens[index].start, self.tokens[index + count - 1].end
        elif kinds[0] in _BLOCK_FILLERS:  # a block that is being typed reaches as far as it can
            start = end = self.tokens[index].start
        else:
            start = end = self.tokens[index - 1].end
        self.tokens[index : index + count] = [Token(kind, "", start, end) for kind in kinds]
        if index < self._index:
            self._rewind()

    def _rewind(self) -> list[tree.Statement]:
        statements = self.automaton.rewind()
        index = (
            bisect_right(self.tokens, statements[-1].end, key=lambda token: token.end) if statements else 0
        )
        self._allowance -= self._index - index
        self._index = min(index, len(self.tokens) - 1)
        return statements

    def _skip(self, site: Site) -> int:
        """Drop the rest of the statement and complete what was read; return where the damage ends."""
        stop = _next_statement(site, site.index + self.automaton.between_statements)
        end = site.at(stop - 1).end
        self._lost_headers += _may_hold_header(site, stop)
        del self.tokens[site.index : stop]
        while not self.automaton.between_statements and not self._resumes() and self._fill(end):
            pass
        token = self.tokens[self._index]
        if token.kind in ("then", "do") and not self.automaton.accepts(token.kind):
            del self.tokens[self._index]
            return token.end
        return end

    def _resumes(self) -> bool:
        kind = self.tokens[self._index].kind
        return kind in STOPS and self.automaton.accepts(kind)

    def _fill(self, offset: int) -> bool:
        fillers = _AFTER_OPERAND if self.automaton.accepts("*") else _ELSEWHERE
        token = Token(next(filter(self.automaton.accepts, fillers), "INVALID"), "", offset, offset)
        taken = self.automaton.feed([token])
        self.tokens[self._index : self._index] = [token] * taken
        self._index += taken
        return taken > 0

    def _give_up(self) -> list[tree.Statement]:
        """Keep the top-level statements that are complete, and leave the rest of the text unread."""
        span = self.tokens[self._index].span
        message = TOO_DEEP if self.automaton.is_full else "too many mistakes to read on from here"
        self.diagnostics.append(Diagnostic(span, message))
        statements = self._rewind()
        self.damaged.append(Span(self.tokens[self._index].start, self.tokens[-1].end))
        return statements


def _may_hold_header(site: Site, stop: int) -> bool:
    """Whether the statement that is dropped up to `stop` may have been meant to open a block."""
    if site.at(site.statement_index).kind in BLOCKS:
        return False
    return site.at(stop).kind != ";" or any(token.kind in BLOCKS for token in site.tokens[site.index : stop])


def _swallowed_next_line(site: Site) -> bool:
    """Whether an unfinished line took the `y` of `y := 1` from the next."""
    if site.token.kind not in (":=", "::=") or site.previous.kind != "NAME":
        return False
    return site.index - 1 > site.statement_index and site.begins_line(site.index - 1)


def _next_statement(site: Site, index: int) -> int:
    """The first token from `index` that ends a statement or a header, or begins one."""
    while (kind := site.at(index).kind) not in STOPS or _is_misplaced(site, index):
        assigns = kind == "NAME" and site.at(index + 1).kind in (":=", "::=")
        if assigns and site.begins_line(index) and site.at(index - 1).kind not in (",", "["):
            break
        index = _end_of_function(site, index) + 1 if kind == "func" else index + 1
    return min(index, len(site.tokens) - 1)


def _is_misplaced(site: Site, index: int) -> bool:
    """A keyword right after an operator on the same line is a slip, and no new statement."""
    after_operator = site.at(index - 1).kind in (":=", "+", "-", "*", "/", "^", "(", "[", ",")
    is_word = site.at(index).kind not in (";", "EOF", "then", "do", *CLOSERS, *DIVIDERS)
    in_list = site.at(index).kind in ("for", "if", "HELP") and site.bracket is not None
    return is_word and (after_operator or in_list) and not site.begins_line(index)


def _end_of_function(site: Site, start: int) -> int:
    depth = 0
    for index in range(start, min(start + limits.NESTING, len(site.tokens))):
        depth += {"func": 1, "endfunc": -1}.get(site.tokens[index].kind, 0)
        if depth == 0:
            return index
    return start
