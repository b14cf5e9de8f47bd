"""The keys whose meaning differs from prompt_toolkit's own."""

from itertools import islice

from prompt_toolkit.application import get_app
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import Condition, has_completions, has_focus
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from minlang.repl.entries import is_ready
from minlang.repl.highlighting import LONGEST_STUDIED
from minlang.syntax import tokenize
from minlang.syntax.tokens import BLOCKS, BRACKETS, CLOSERS, DIVIDERS

_INDENT = "  "
_ENDS = CLOSERS | {")", "]"}
_LOOKAHEAD = 1000

bindings = KeyBindings()
_in_entry = has_focus(DEFAULT_BUFFER)


@Condition
def _nothing_to_complete() -> bool:
    before = get_app().current_buffer.document.current_line_before_cursor
    return not before or before[-1] in " ;,"


@Condition
def _on_empty_last_line() -> bool:
    document = get_app().current_buffer.document
    return document.line_count > 1 and document.on_last_line and not document.current_line.strip()


@bindings.add("enter", filter=_in_entry)
def _run_or_continue(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    if buffer.complete_state and buffer.complete_state.current_completion:
        buffer.complete_state = None
        return
    _outdent_closing_word(buffer)
    waiting = "".join(key.data for key in islice(event.app.key_processor.input_queue, _LOOKAHEAD))
    if is_ready(buffer.text, waiting):
        buffer.text = buffer.text.rstrip()
        buffer.validate_and_handle()
    else:
        _new_line(event)


@bindings.add("escape", "enter", filter=_in_entry)
def _new_line(event: KeyPressEvent) -> None:
    buffer = event.current_buffer
    buffer.insert_text("\n" + _INDENT * _depth(buffer.document.text_before_cursor))


@bindings.add("tab", filter=_in_entry & _nothing_to_complete)
def _indent(event: KeyPressEvent) -> None:
    event.current_buffer.insert_text(_INDENT)


@bindings.add("tab", filter=_in_entry & ~_nothing_to_complete & ~has_completions)
def _complete(event: KeyPressEvent) -> None:
    """A sole match goes in at once, and not in the background, where the next key could overtake it."""
    buffer = event.current_buffer
    match list(buffer.completer.get_completions(buffer.document, CompleteEvent(completion_requested=True))):
        case [completion]:
            buffer.apply_completion(completion)
        case _:
            buffer.start_completion(insert_common_part=True)


@bindings.add("c-d", filter=_in_entry & _on_empty_last_line)
def _run_as_it_is(event: KeyPressEvent) -> None:
    """The error then says what is still open."""
    event.current_buffer.validate_and_handle()


def _depth(text: str) -> int:
    """How many brackets and blocks are open. Inside a long string or a comment, space would be content."""
    depth = 0
    for token in tokenize(text) if len(text) <= LONGEST_STUDIED else ():
        if token.kind == "INVALID":
            return 0
        depth += (token.kind in BLOCKS or token.kind in BRACKETS) - (token.kind in _ENDS)
    return max(depth, 0)


def _outdent_closing_word(buffer: Buffer) -> None:
    document = buffer.document
    line = document.current_line_before_cursor
    first = next(tokenize(line), None)
    if first is None or not (first.kind in _ENDS or first.kind in DIVIDERS):
        return
    earlier = document.text_before_cursor.removesuffix(line)
    if depth := _depth(earlier):
        buffer.delete_before_cursor(len(line))
        buffer.insert_text(_INDENT * (depth - 1) + line.lstrip())
