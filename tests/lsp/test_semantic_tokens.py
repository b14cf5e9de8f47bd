from lsprotocol import types
from minlang_lsp.features.semantic_tokens import MODIFIERS, TOKEN_TYPES

from lsp.editing import Buffer, in_one_loop, text_in

pytestmark = in_one_loop


async def test_names_are_coloured_by_meaning(client):
    script = 'x := "😀"; Use 𝑅 ::= QQ[x];\r\ndefine F(x) return x.k; enddefine;\n'
    script += "define G() TopLevel t; enddefine; Use QQ[t]; deg(t);"
    buffer = Buffer(client, script)
    data = (
        await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(buffer.identifier))
    ).data
    tokens, line, character = [], 0, 0
    for down, right, length, kind, bits in zip(*[iter(data)] * 5, strict=True):
        line, character = line + down, right + (0 if down else character)
        name = text_in(
            script, types.Range(types.Position(line, character), types.Position(line, character + length))
        )
        tokens.append(
            " ".join([name, TOKEN_TYPES[kind], *(m for i, m in enumerate(MODIFIERS) if bits >> i & 1)])
        )
    assert tokens == [
        *(
            "x variable declaration",
            "𝑅 type declaration",
            "QQ type defaultLibrary",
            "x enumMember declaration",
        ),
        *("F function declaration", "x parameter declaration", "x parameter", "k property"),
        *("G function declaration", "t enumMember", "QQ type defaultLibrary", "t enumMember declaration"),
        *("deg function defaultLibrary", "t enumMember"),
    ]
