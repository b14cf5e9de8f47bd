import pytest
from lsprotocol import types

from lsp.editing import Buffer, in_one_loop
from minlang.library import REGISTRY

pytestmark = in_one_loop


async def shown(client, marked):
    hover = await client.text_document_hover_async(types.HoverParams(**Buffer(client, marked).at_cursor))
    return hover and hover.contents.value


async def test_a_builtin_shows_its_signatures_description_and_example(client):
    page, builtin = await shown(client, "Rad‸ical(ideal(x));"), REGISTRY.lookup("radical")
    assert "radical(I: IDEAL) -> IDEAL" in page
    for declaration in builtin.declarations:
        assert declaration.example in page and declaration.output in page
        assert " ".join(declaration.description.split()[:3]) in page


@pytest.mark.parametrize(
    ("marked", "code", "remark"),
    [
        ("Use ZZ/(7)[t]; L := [ideal(t)]; Use QQ[u]; ‸L;", "L: LIST of IDEAL", r"In the ring ZZ/(7)\[t\]"),
        ("Use QQ[t]; t‸;", "t: RINGELEM", r"An indeterminate of QQ\[t\]"),
        ("R ::= QQ[t], Lex; R‸;", "R: RING", r"The ring QQ\[t\], Lex"),
        ('n := 1; n‸; n := "s";', "n: INT", None),
        ("factor(x).multi‸plicities;", "multiplicities: LIST of INT", None),
        ("n := 1; define F() TopLevel n; return ‸n; enddefine;", "n: INT", None),
        (
            "-- Far.\n\n-- Halves\n// it.\ndefine F(ref a) return 1/2; enddefine; ‸F;",
            "F(ref a) -> RAT",
            "Halves  \nit.",
        ),
        ("/* Above\n * it */\nf := func() skip; endfunc; ‸f;", "f()", "Above  \nit"),
        ("define ‸F(...)\n  -- Inside.\n  skip;\nenddefine;", "F(...)", "Inside."),
    ],
)
async def test_the_users_own_names(client, marked, code, remark):
    assert await shown(client, marked) == f"```minlang\n{code}\n```" + (f"\n\n{remark}" if remark else "")


async def test_a_comment_stays_text(client):
    page = await shown(client, "-- x*y*z ![a](command:run) <b> ```\ndefine ‸F() skip; enddefine;")
    assert page.endswith(r"x\*y\*z !\[a\](command:run) \<b\> \`\`\`")


async def test_nothing_between_names(client):
    assert await shown(client, "x  ‸ + 1;") is None
