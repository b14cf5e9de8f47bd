import re

import pytest
from lsprotocol import types

from lsp.editing import Buffer, in_one_loop
from minlang.library import REGISTRY
from minlang.syntax import Source, parse

pytestmark = in_one_loop


async def items(client, marked, **options):
    answer = await client.text_document_completion_async(
        types.CompletionParams(**Buffer(client, marked).at_cursor, **options)
    )
    return {(item.label, item.kind == types.CompletionItemKind.Snippet): item for item in answer.items}


async def labels(client, marked, **options):
    return {label for label, _ in await items(client, marked, **options)}


async def test_every_builtin_comes_with_its_manual_entry_and_arguments(client):
    offered = await items(client, "n := ‸")
    assert {label for label, _ in offered} >= set(REGISTRY.names())
    assert offered["NF", False].insert_text == "NF(${1:f}, ${2:I})"
    assert offered["append", False].insert_text == "append(ref ${1:L}, ${2:item})"
    assert offered["QQ", False].insert_text is None
    assert REGISTRY.lookup("NF").declarations[0].example in offered["NF", False].documentation.value


async def test_a_capital_is_kept_and_brackets_are_not_doubled(client):
    offered = await items(client, "Rad‸(I);")
    assert ("radical", False) not in offered and offered["Radical", False].insert_text is None


async def test_variables_above_and_the_indeterminates_of_the_ring_in_use(client):
    offered = await items(client, "Use QQ[s]; early := ideal(s); Use QQ[t]; f := ‸; later := 1; Use QQ[u];")
    assert offered["early", False].detail == "IDEAL"
    assert offered["t", False].detail == "RINGELEM in QQ[t]"
    assert not {"later", "s", "u", "x"} & {label for label, _ in offered}


async def test_a_function_sees_its_own_names_and_other_functions(client):
    script = """hidden := 1; shown := 2;
        define F(argument) TopLevel shown; mine := 1;
          foreach item in [1] do println ‸
          endforeach;
        enddefine;
        -- Comes later.
        define G(ref L, opt n) others := 1; enddefine;"""
    offered = await items(client, script)
    names = {label for label, _ in offered}
    assert {"argument", "shown", "mine", "item", "G"} <= names and not {"hidden", "others", "x"} & names
    assert offered["G", False].insert_text == "G(ref ${1:L})"
    assert offered["G", False].documentation.value == "Comes later."


async def test_after_a_syntax_error_and_in_an_unfinished_function(client):
    assert {"broken", "after"} <= await labels(client, "broken := ideal(x,;\nafter := 1;\n‸")
    assert {"argument", "mine"} <= await labels(client, "define F(argument)\n  mine := 1;\n  ‸")


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("R := record[name := 1]; R.genus := 0; R.‸", {"name", "genus"}),
        ("factor(x).mu‸;", {"RemainingFactor", "factors", "multiplicities"}),
        ("L := [record[a := record[b := 1]]];\nL[1].a.‸\nprintln 1;", {"b"}),
        ("R := record[k := 1]; define F() TopLevel R; return R.‸ enddefine;", {"k"}),
        ("Use R ::= QQ[x,y], ‸", {"Lex", "DegLex", "DegRevLex"}),
        ("S ::= ZZ/(7)[a[1..2]], De‸;", {"Lex", "DegLex", "DegRevLex"}),
        ("Use QQ[t]; n := 1; define F() TopLevel ‸", {"t", "n", "F"}),
        ("define F(a) return func() ImportByValue ‸; endfunc; enddefine;", {"a", "F"}),
        ("-- a comment ‸", set()),
        ('println "te‸xt";', set()),
        ("Use QQ[x,‸", set()),
        ("define Na‸", set()),
        ("define F(a, ‸", set()),
        ("n := 12‸", set()),
    ],
)
async def test_contexts(client, marked, expected):
    assert await labels(client, marked) == expected


@pytest.mark.parametrize(
    "typed", ["le", "n := 2*R.", "factor(x).", "fresh := 1; fr", "[k | k in 1..2 and ", "endfor; ", "-- le"]
)
async def test_after_an_edit_it_is_the_same_as_in_a_new_buffer(client, typed):
    before, after = "R := record[a := 1];\nfor i := 1 to 2 do\n  ", "\nendfor;\ndefine F(p) skip; enddefine;"
    buffer = Buffer(client, before + after)
    await buffer.diagnostics()
    buffer.change(f"{before}{typed}‸{after}")
    answer = await client.text_document_completion_async(types.CompletionParams(**buffer.at_cursor))
    assert {item.label for item in answer.items} == await labels(client, f"{before}{typed}‸{after}")


async def test_only_keywords_follow_an_operand(client):
    offered = await labels(client, "if x = 1 t‸")
    assert "then" in offered and "tail" not in offered


async def test_the_dots_of_a_range_open_no_list(client):
    context = types.CompletionContext(types.CompletionTriggerKind.TriggerCharacter, ".")
    assert await labels(client, "L := 1..‸", context=context) == set()


async def test_block_snippets_are_whole_statements(client):
    snippets = {
        label: item.insert_text
        for (label, is_snippet), item in (await items(client, "x;\n‸")).items()
        if is_snippet
    }
    assert {"define", "if", "for", "foreach", "while", "repeat", "try"} <= snippets.keys()
    for snippet in snippets.values():
        assert len(parse(Source(re.sub(r"\$\d|\$\{\d:(\w+)\}", r"\1", snippet))).statements) == 1
