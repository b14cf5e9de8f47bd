"""Built-ins about the run itself: types, errors, time and tracing."""

from __future__ import annotations

import time

from flint import fmpq

from minlang.algebra.reporting import reporter
from minlang.runtime.errors import EvaluationError
from minlang.runtime.registry import Topic
from minlang.runtime.session import Session
from minlang.runtime.values import ErrorValue, TypeValue, Value, type_name

builtin = Topic("the run").builtin


@builtin("type(value: ANY) -> TYPE", example="type(1/2);  type([]) = LIST;", output="RAT\ntrue")
def type_of(value: Value) -> TypeValue:
    """The type of a value. The types' own names, such as INT and IDEAL, are values to compare it with."""
    return TypeValue(type_name(value))


@builtin(
    "GetErrMesg(E: ERROR) -> STRING",
    example="try 1/0; uponerror E do println GetErrMesg(E); endtry;",
    output="division by zero",
)
def error_message(error: ErrorValue) -> str:
    """The message of an error that `try` caught."""
    return error.message


@builtin("ElapsedTime() -> RAT", example="ElapsedTime() >= 0;", output="true")
def elapsed_time(session: Session) -> fmpq:
    """The seconds since the run began, by the clock."""
    return fmpq(int(1000 * (time.monotonic() - session.started)), 1000)


@builtin("SetVerbosityLevel(level: INT)", example="SetVerbosityLevel(0);  VerbosityLevel();", output="0")
def set_verbosity_level(level: int) -> None:
    """Sets how much long computations report. From level 80 they trace their steps and primes on stderr."""
    if level < 0:
        raise EvaluationError("the verbosity level cannot be negative")
    reporter.verbosity = level
