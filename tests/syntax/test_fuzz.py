"""Whatever the text, only diagnostics come out."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st
from lark import Token as LarkToken
from lark.exceptions import UnexpectedToken
from syntax.programs import SAMPLE, any_text, edited, lark_grammar, scripts, spoilt_scripts

from minlang.syntax import (
    ParseError,
    Source,
    decode_source,
    is_unfinished,
    parse,
    parse_expressions,
    parse_tolerant,
    tokenize,
    tree,
)
from minlang.syntax.automaton import Automaton

quick = settings(max_examples=250, deadline=None, derandomize=True, database=None)


def outline(program):
    return [(type(node), node.span) for node in tree.walk(program)], repr(program)


@quick
@given(any_text)
def test_the_two_parsers_agree_and_speak_plainly(text):
    source = Source(text)
    result = parse_tolerant(source)
    try:
        assert outline(parse(source)) == outline(result.program)
        assert not result.diagnostics and not is_unfinished(text)
    except ParseError as error:
        assert result.diagnostics
        assert error.render().count("\n") == 2
    for diagnostic in result.diagnostics:
        assert 0 <= diagnostic.span.start <= diagnostic.span.end <= len(text)
        assert not re.search(
            "NAME|INTEGER|DECIMAL|STRING|HELP|INVALID|EOF|too many|nested", diagnostic.message
        )


@quick
@given(any_text)
def test_children_lie_within_their_parents(text):
    for node in tree.walk(parse_tolerant(Source(text)).program):
        for child in tree.children(node):
            assert node.start <= child.start <= child.end <= node.end


@quick
@given(st.data(), st.just(SAMPLE) | scripts | spoilt_scripts())
def test_parsing_after_an_edit_equals_parsing_afresh(data, text):
    result = parse_tolerant(Source(text))
    for _ in range(3):
        text = data.draw(edited(text))
        result, fresh = parse_tolerant(Source(text), result), parse_tolerant(Source(text))
        assert outline(result.program) == outline(fresh.program)
        assert (result.diagnostics, result.damaged) == (fresh.diagnostics, fresh.damaged)


@quick
@given(scripts | spoilt_scripts())
def test_the_automaton_stops_where_larks_own_parser_does(text):
    tokens = list(tokenize(text, comments=False))
    names = {terminal.pattern.value: terminal.name for terminal in lark_grammar().terminals}
    parser, taken = lark_grammar().parse_interactive(), 0
    for token in tokens:
        try:
            parser.feed_token(LarkToken(names.get(token.kind, token.kind), token.value))
        except UnexpectedToken:
            break
        taken += 1
    assert Automaton("program").feed(tokens) == taken


@quick
@given(any_text)
def test_an_expression_or_an_error(text):
    try:
        assert all(isinstance(each, tree.Expression) for each in parse_expressions(Source(text)))
    except ParseError as error:
        assert error.render().startswith("<input>:")


@quick
@given(st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]), st.binary())
def test_any_bytes_give_a_script_or_an_error(mark, data):
    try:
        assert isinstance(parse(decode_source(mark + data, "f")), tree.Program)
    except ParseError as error:
        assert error.render().startswith("f:")
