"""The root of the one family of exceptions."""


class MinlangError(Exception):
    """Any error that minlang reports. Its text is meant for the user."""


class AlgebraError(MinlangError):
    """A request that has no mathematical answer, or none that minlang can give."""


class LimitError(MinlangError):
    """A request beyond one of the limits in `minlang.limits`."""
