from lsprotocol import types

from lsp.editing import Buffer, in_one_loop

pytestmark = in_one_loop


SCRIPT = """\
-- Two lines
-- of comment.
define F(n)
  if n = 0 then
    L := [1,
          2];
  else
    skip; -- not a run
    -- of comments
  endif;
  for i := 1 to n do skip; endfor;
enddefine;
/* one
   more */
"""


async def test_blocks_brackets_and_comments_fold(client):
    ranges = await client.text_document_folding_range_async(
        types.FoldingRangeParams(Buffer(client, SCRIPT).identifier)
    )
    assert [(each.start_line, each.end_line, each.kind) for each in ranges] == [
        (0, 1, "comment"),
        (2, 10, None),
        (3, 5, None),
        (4, 5, None),
        (6, 8, None),
        (12, 13, "comment"),
    ]
