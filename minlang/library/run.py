"""Built-ins about the run itself: types, errors, time and tracing."""

from __future__ import annotations

import time
from contextlib import suppress

from flint import fmpq

from minlang.control.reporting import reporter
from minlang.library.decimals import decimal_string
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import ErrorValue, Rational, TypeValue, Value, type_name

builtin = Topic("the run").builtin

_TYPES = {
    "INT": ("an integer", "7"),
    "RAT": ("a rational number", "1/2"),
    "BOOL": ("true and false", "true"),
    "STRING": ("a string", '"text"'),
    "LIST": ("a list", "[1, 2]"),
    "RECORD": ("a record", "record[a := 1]"),
    "FUNCTION": ("a function", "len"),
    "TYPE": ("a type", "INT"),
    "RING": ("a ring", "QQ"),
    "RINGELEM": ("an element of a ring, such as a polynomial", "x + 1"),
    "IDEAL": ("an ideal", "ideal(x)"),
    "MAT": ("a matrix", "matrix([[1, 2]])"),
    "RINGHOM": ("a ring homomorphism", "CanonicalHom(QQ, CurrentRing)"),
    "MODULE": ("a free module or a submodule", "NewFreeModule(QQ, 2)"),
    "MODULEELEM": ("a vector of a free module", "ModuleElem(NewFreeModule(QQ, 2), [1, 0])"),
    "HILBERTSERIES": ("a Hilbert series", "HilbertSeries(CurrentRing)"),
    "HILBERTFN": ("a Hilbert function", "HilbertFn(CurrentRing)"),
    "OSTREAM": ("a stream to print on", "OpenOString()"),
    "ISTREAM": ("a stream to read lines from", 'OpenIString("text")'),
}


def _declare_type(name: str, meaning: str, example: str) -> None:
    def constant() -> TypeValue:
        return TypeValue(name)

    constant.__doc__ = f"The type of {meaning}."
    builtin(f"{name} -> TYPE", example=example, output="true")(constant)


for _name, (_meaning, _value) in _TYPES.items():
    _declare_type(_name, _meaning, f"type({_value}) = {_name};")
_declare_type("ERROR", "what `uponerror` binds", "try 1/0; uponerror E do type(E) = ERROR; endtry;")


@builtin(
    "type(value: ANY) -> TYPE",
    example="type(1/2);  type([]) = LIST;",
    output="RAT\ntrue",
    words="Singular: typeof; Macaulay2: class",
)
def type_of(value: Value) -> TypeValue:
    """The type of a value. The types' own names, such as INT and IDEAL, are values to compare it with."""
    return TypeValue(type_name(value))


@builtin(
    "IsDefined(name: ANY) -> BOOL", example="a := 1;  IsDefined(a);  IsDefined(b);", output="true\nfalse"
)
def is_defined(value: Value) -> bool:
    """Whether a name has a value. In a function it tells whether an `opt` argument was given."""
    # The compiler answers for a name, an item or a field; any other argument has been evaluated.
    return value is not None


@builtin(
    "error(message: STRING)",
    example='try error("too big"); uponerror E do println GetErrMesg(E); endtry;',
    output="too big",
)
def error(message: str) -> None:
    """Stops with an error, which `try` can catch."""
    raise EvaluationError(message)


@builtin(
    "assert(condition: BOOL, opt message: STRING)", example='assert(1 < 2);  println "fine";', output="fine"
)
def require(condition: bool, message: str = "") -> None:
    """Stops with an error unless the condition is true."""
    if not condition:
        raise EvaluationError(f"assertion failed: {message}" if message else "assertion failed")


@builtin(
    "GetErrMesg(E: ERROR) -> STRING",
    example="try 1/0; uponerror E do println GetErrMesg(E); endtry;",
    output="division by zero",
)
def error_message(caught: ErrorValue) -> str:
    """The message of an error that `try` caught."""
    return caught.message


def _in_milliseconds(seconds: float) -> fmpq:
    return fmpq(int(1000 * seconds), 1000)


@builtin("CpuTime() -> RAT", example="CpuTime() > 0;", output="true", words="timing; Singular: timer")
def cpu_time() -> fmpq:
    """The seconds of processor time used so far, by all threads and child processes together."""
    seconds = time.process_time()
    with suppress(ImportError):  # Windows, where no child computes
        import resource

        seconds += sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    return _in_milliseconds(seconds)


@builtin("ElapsedTime() -> RAT", example="ElapsedTime() >= 0;", output="true")
def elapsed_time(session: Session) -> fmpq:
    """The seconds since the run began, by the clock."""
    return _in_milliseconds(time.monotonic() - session.started)


@builtin("TimeFrom(start: RAT) -> STRING", example="t := CpuTime();  type(TimeFrom(t));", output="STRING")
def time_from(start: Rational) -> str:
    """The seconds of processor time since `start`, an earlier value of CpuTime(), written in decimal."""
    return decimal_string(cpu_time() - start)


@builtin("SetVerbosityLevel(level: INT)", example="SetVerbosityLevel(0);  VerbosityLevel();", output="0")
def set_verbosity_level(level: int) -> None:
    """Sets how much long computations report. From level 80 they trace their steps and primes on stderr.
    From level 100, GBasis computes a small basis by Buchberger's algorithm and shows each step."""
    if level < 0:
        raise EvaluationError("the verbosity level cannot be negative")
    reporter.verbosity = level


@builtin("VerbosityLevel() -> INT", example="VerbosityLevel();", output="0")
def verbosity_level() -> int:
    """The level that SetVerbosityLevel set, at first 0."""
    return reporter.verbosity
