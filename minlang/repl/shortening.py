"""Keeping a long result from flooding the screen."""

_MOST_CHARACTERS, _MOST_LINES = 3000, 60
_HEAD_CHARACTERS, _HEAD_LINES = 800, 12
_TAIL_CHARACTERS, _TAIL_LINES = 240, 4


def shortened(text: str) -> str:
    """The text, or its two ends and how to see the rest."""
    if len(text) <= _MOST_CHARACTERS and text.count("\n") < _MOST_LINES:
        return text
    head = "\n".join(text[:_HEAD_CHARACTERS].split("\n")[:_HEAD_LINES])
    tail = "\n".join(text[len(head) :][-_TAIL_CHARACTERS:].split("\n")[-_TAIL_LINES:])
    # A cut inside a number would show a wrong one.
    head, tail = head.rpartition(" ")[0] or head, tail.partition(" ")[2] or tail
    hint = f"-- shortened from {len(text):,} characters; `println It;` prints it whole"
    return f"{head} ...\n... {tail}\n{hint}"


def with_ellipsis(text: str, width: int) -> str:
    """The text on one line, without its middle if it is wider than `width`."""
    text = " ".join(text.split())
    if len(text) <= width:
        return text
    tail = width // 3
    return f"{text[: width - tail - 3]}...{text[-tail:]}"
