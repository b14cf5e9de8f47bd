import pytest
from lsprotocol import types

from lsp.editing import Buffer, in_one_loop

pytestmark = in_one_loop


async def active(client, marked):
    """The active signature's label, and its active parameter's."""
    params = types.SignatureHelpParams(**Buffer(client, marked).at_cursor)
    answer = await client.text_document_signature_help_async(params)
    if answer is None:
        return None
    signature = answer.signatures[answer.active_signature]
    return signature.label.partition("(")[0], signature.parameters[answer.active_parameter].label


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("NF(‸", ("NF", "f: RINGELEM | RAT")),
        ("NF(deg(x, y)*[1, 2][1], ‸", ("NF", "I: IDEAL")),
        ("NF(x, Radical( /* , */ ‸));", ("radical", "I: IDEAL")),
        ("first([1], ‸", ("first", "n: INT")),
        ("concat([1], [2], [3, ‸", ("concat", "...lists: LIST")),
        ("SortedBy([1], func(a, b) return a < b; endfunc ‸", ("SortedBy", "precedes: FUNCTION")),
        ("define F(a, opt b) return a; enddefine;\nF(1, ‸", ("F", "opt b")),
        ("define G() F(‸ enddefine; define F(ref L) skip; enddefine;", ("F", "ref L")),
        ("NF(x, ideal(y))‸", None),
        ("SortedBy([1], func(a, b) return ‸", None),
        ("define len(‸", None),
        ("Unknown(‸", None),
    ],
)
async def test_the_call_being_typed(client, marked, expected):
    assert await active(client, marked) == expected
