"""When the lines typed so far make an entry that is ready to run."""

from minlang.syntax import is_unfinished, tokenize

_INFIX = frozenset({"+", "-", "*", "/", "^", ":", "..", "><", "=", "<>", "and", "or", "isin", ",", ";", ":="})


def is_ready(text: str, waiting: str = "") -> bool:
    """`waiting` is the input that has already arrived after the text, as it has in a paste or a pipe.

    A last `;` may be left out, but a pasted `f := x` is not the whole entry if `+ y;` comes next.
    """
    if is_unfinished(text):
        return False
    following = next(tokenize(waiting, comments=False), None)
    if following is None or following.kind not in _INFIX:
        return True
    kinds = [token.kind for token in tokenize(text, comments=False)]
    return not kinds or kinds[-1] in (";", "HELP")


def continuation(prompt: str) -> str:
    return "... ".rjust(len(prompt))
