"""Running the scripts of a command line, and then perhaps the prompt."""

from __future__ import annotations

import gc
import os
import sys
from contextlib import AbstractContextManager, nullcontext

from minlang import limits, syntax
from minlang.cli.deadline import TimedOut, deadline, timeout_message
from minlang.cli.memory import keeping_a_reserve
from minlang.cli.notice import mention_missing_kernel
from minlang.cli.options import Options, Script
from minlang.control.interrupts import repeat_lost_interrupt
from minlang.errors import MinlangError
from minlang.library import REGISTRY
from minlang.runtime.evaluator.interpreter import Interpreter
from minlang.runtime.messages.errors import Quit, ScriptError

SUCCESS, FAILURE, WRONG_USAGE = 0, 1, 2

# With Python's own thresholds, looking for cycles takes most of the time for a large polynomial or list.
_COLLECTION_THRESHOLDS = (20_000, 20, 20)


def run(options: Options) -> int:
    gc.set_threshold(*_COLLECTION_THRESHOLDS)
    sys.unraisablehook = repeat_lost_interrupt
    try:
        _set_workers(options)
    except MinlangError as error:
        return _fail(f"minlang: error: {error}", FAILURE)
    interpreter = Interpreter(REGISTRY)
    if sys.stderr.isatty():
        _attend_to_terminal(interpreter)
    with keeping_a_reserve(lambda: interpreter.is_running):
        status = _run_session(interpreter, options)
    gc.freeze()  # Taking large values apart just before the process ends would take seconds.
    return status


def _run_session(interpreter: Interpreter, options: Options) -> int:
    wants_prompt = options.interactive or (not options.scripts and sys.stdin.isatty())
    scripts = options.scripts or ([] if wants_prompt else [Script("-")])
    try:
        status = _run_scripts(interpreter, scripts, options.timeout, wants_prompt)
    except Quit:
        return SUCCESS
    if not wants_prompt or status == WRONG_USAGE:
        return status
    from minlang import repl

    return repl.run(interpreter)


def _set_workers(options: Options) -> None:
    if options.threads is None and options.scheduler is None:
        return
    from minlang.engine import set_threads, use_cluster

    if options.threads is not None:
        set_threads(options.threads)
    if options.scheduler is not None:
        use_cluster(options.scheduler)


def _attend_to_terminal(interpreter: Interpreter) -> None:
    mention_missing_kernel()
    if os.environ.get("TERM") != "dumb":
        from minlang.cli.progress import ProgressConsole

        interpreter.console = ProgressConsole(lambda: interpreter.place)


def _run_scripts(
    interpreter: Interpreter, scripts: list[Script], seconds: float | None, has_prompt: bool
) -> int:
    try:
        with _telling_editor(interpreter, scripts), deadline(seconds, may_exit=not has_prompt):
            for script in scripts:
                _run_script(interpreter, script)
    except syntax.UnreadableFile as error:
        return _fail(f"minlang: error: {error}", WRONG_USAGE)
    except (ScriptError, syntax.ParseError) as error:
        return _fail(error.render(), FAILURE, interpreter)
    except TimedOut:
        message, place = timeout_message(seconds or 0), interpreter.place
        report = ScriptError(message, place).render() if place else f"minlang: error: {message}"
        return _fail(report, FAILURE, interpreter)
    except KeyboardInterrupt:
        if not has_prompt:
            raise
        return _fail("interrupted", FAILURE, interpreter)
    return SUCCESS


def _telling_editor(interpreter: Interpreter, scripts: list[Script]) -> AbstractContextManager[None]:
    path = os.environ.get("MINLANG_RESULTS")
    if not path:
        return nullcontext()
    from minlang.cli.results import recording

    return recording(path, interpreter, [script.text for script in scripts])


def _run_script(interpreter: Interpreter, script: Script) -> None:
    if script.is_code:
        interpreter.run(syntax.decode_source(os.fsencode(script.text), "-e"), forgive_last_semicolon=True)
    elif script.text == "-":
        data = sys.stdin.buffer.read(limits.SOURCE_SIZE + 1)
        interpreter.run(syntax.decode_source(data, "<stdin>"))
    else:
        interpreter.run_file(script.text)


def _fail(report: str, status: int, interpreter: Interpreter | None = None) -> int:
    shares_line = interpreter is not None and not interpreter.console.at_line_start and sys.stdout.isatty()
    print("\n" * shares_line + report, file=sys.stderr, flush=True)
    return status
