"""Reading entries from a terminal, with prompt_toolkit."""

from prompt_toolkit import PromptSession
from prompt_toolkit.filters import Condition, has_completions, is_done
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import ConditionalContainer, FormattedTextControl, HSplit, Layout, Window
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output

from minlang.repl.completion import LiveCompleter
from minlang.repl.entries import continuation
from minlang.repl.highlighting import Highlighter
from minlang.repl.history import History
from minlang.repl.keys import bindings
from minlang.repl.signatures import signature_hint
from minlang.runtime.evaluator.interpreter import Interpreter


class Editor:
    def __init__(self, interpreter: Interpreter) -> None:
        self._interpreter = interpreter
        output = create_output()
        if isinstance(output, Vt100_Output):
            # Nothing here needs the cursor's row, and a terminal that does not tell it would cause a warning.
            output.enable_cpr = False
        self._session: PromptSession[str] = PromptSession(
            multiline=True,
            lexer=Highlighter(interpreter),
            completer=LiveCompleter(interpreter),
            complete_while_typing=False,
            history=History(),
            enable_history_search=True,
            key_bindings=bindings,
            enable_suspend=True,
            output=output,
        )
        self._add_hint_below_entry()

    def read(self, prompt: str) -> str:
        return self._session.prompt(
            [("ansigreen", prompt)],
            prompt_continuation=[("ansigreen", continuation(prompt))],
            handle_sigint=False,
        )

    def _hint(self) -> StyleAndTextTuples:
        return signature_hint(self._interpreter, self._session.default_buffer.document.text_before_cursor)

    def _add_hint_below_entry(self) -> None:
        hint = Window(FormattedTextControl(self._hint), style="ansibrightblack", wrap_lines=True)
        is_useful = ~is_done & ~has_completions & Condition(lambda: bool(self._hint()))
        layout = self._session.layout
        self._session.app.layout = self._session.layout = Layout(
            HSplit([layout.container, ConditionalContainer(hint, is_useful)]), layout.current_window
        )
