import pytest
from syntax.programs import SAMPLE

from minlang import limits
from minlang.syntax import Source, parse, parse_tolerant, tokenize, tree


def recovered(text):
    return parse_tolerant(Source(text))


def kinds(statements):
    return [type(statement).__name__ for statement in statements]


TOKENS = list(tokenize(SAMPLE, comments=False))


def test_any_one_token_left_out_gives_one_diagnostic_and_spares_the_rest():
    for token in TOKENS[: -len("last:=i.d;")]:
        result = recovered(SAMPLE[: token.start] + " " + SAMPLE[token.end :])
        assert len(result.diagnostics) <= 1, token
        assert repr(result.program.statements[-1]) == repr(parse(Source(SAMPLE)).statements[-1]), token


def test_any_line_typed_in_part_gives_one_diagnostic():
    for token in TOKENS:
        rest = SAMPLE[SAMPLE.index("\n", token.end) :]
        assert len(recovered(SAMPLE[: token.end] + rest).diagnostics) <= 1, token


def test_a_half_typed_assignment_still_binds_its_name():
    result = recovered("I := ideal(x,\nJ := I;")
    assert repr(result.program.statements) == (
        "[Assignment(Name('I'), Call(Name('ideal'), [Name('x'), Missing()])), "
        "Assignment(Name('J'), Name('I'))]"
    )
    assert result.damaged == [(0, 13)]


def test_a_broken_header_still_opens_its_block():
    (loop, _) = recovered("for i := 1 to € do\n  a := i;\nendfor;\nb;").program.statements
    assert (loop.variable.name, kinds(loop.body)) == ("i", ["Assignment"])


def test_an_unclosed_function_ends_with_its_indentation():
    statements = recovered("define F(x)\n  return x;\na := 1;\nb := 2;").program.statements
    assert kinds(statements) == ["Define", "Assignment", "Assignment"]


def test_separate_slips_are_all_reported():
    source = Source("a := 2x;\nb := (1;\nif a then\n  c := ;\nendif;\nd := 1\ne := 2;")
    assert [source.position(each.span.start)[0] for each in parse_tolerant(source).diagnostics] == [
        1,
        2,
        4,
        6,
    ]


def test_an_edit_reuses_the_statements_before_it():
    first = recovered(SAMPLE)
    second = parse_tolerant(Source(SAMPLE.replace("step 2", "step 22")), first)
    assert second.program.statements[1] is first.program.statements[1]
    assert second.program.statements[-1].start == first.program.statements[-1].start + 1


@pytest.mark.parametrize("tail", ["(" * 11 * limits.NESTING, "-(" * limits.NESTING, "€;\n" * 5000])
def test_hopeless_text_leaves_what_came_before(tail):
    result = recovered("a := 1;\n" + tail)
    assert isinstance(result.program.statements[0], tree.Assignment)
    assert 1 <= len(result.diagnostics) <= 201


def test_an_edit_after_stray_brackets_reads_as_it_does_afresh():
    before, after = Source("a;\n)\n)\n"), Source("a;\n)\n)\nelif")
    assert parse_tolerant(after, parse_tolerant(before)).diagnostics == parse_tolerant(after).diagnostics
