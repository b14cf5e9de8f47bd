"""The signatures of the call that is being typed."""

from lsprotocol import types

from minlang.analysis import Analysis
from minlang.analysis.comments import comment_of
from minlang.analysis.cursor import Cursor, OpenCall
from minlang.analysis.symbols import UserFunction
from minlang.library import REGISTRY
from minlang.runtime.builtins.registry import Builtin
from minlang.runtime.builtins.signatures import VOID, Signature
from minlang_lsp.server import Server


def register(server: Server) -> None:
    options = types.SignatureHelpOptions(trigger_characters=["(", ","], retrigger_characters=[")"])
    server.feature(types.TEXT_DOCUMENT_SIGNATURE_HELP, options)(signature_help)


def signature_help(ls: Server, params: types.SignatureHelpParams) -> types.SignatureHelp | None:
    document, offset = ls.locate(params.text_document, params.position)
    call = Cursor(document.analysis, offset).call
    function = _callee(document.analysis, call) if call else None
    if call is None or function is None:
        return None
    if isinstance(function, UserFunction):
        position = 0 if function.node.variadic else call.argument
        information = _information(function.name, function.parameters, "", comment_of(function), position)
        return types.SignatureHelp([information], 0, position)
    return _builtin_help(function, call.argument)


def _callee(analysis: Analysis, call: OpenCall) -> UserFunction | Builtin | None:
    occurrence = analysis.occurrence_at(call.name.start)
    if occurrence and not isinstance(occurrence.meaning, Builtin):
        return occurrence.best_fact.function
    builtin = REGISTRY.lookup(call.name.value)
    return None if builtin is None or builtin.is_constant else builtin


def _builtin_help(builtin: Builtin, argument: int) -> types.SignatureHelp:
    """The active signature is the first that has room for the argument."""
    described = [(each, d.description) for d in builtin.declarations for each in d.signatures]
    positions = [_parameter_of(argument, signature) for signature, _ in described]
    informations = [
        _information(
            s.name,
            list(map(str, s.parameters)),
            "" if s.result == VOID else f" -> {s.result}",
            text,
            position,
        )
        for (s, text), position in zip(described, positions, strict=True)
    ]
    active = next(
        (i for i, position in enumerate(positions) if position < len(described[i][0].parameters)), 0
    )
    return types.SignatureHelp(informations, active, positions[active])


def _parameter_of(argument: int, signature: Signature) -> int:
    is_variadic = any(parameter.is_variadic for parameter in signature.parameters)
    return min(argument, len(signature.parameters) - 1) if is_variadic else argument


def _information(
    name: str, parameters: list[str], result: str, text: str, active: int
) -> types.SignatureInformation:
    """Without its own active parameter it would be sent with null, which means that none is."""
    return types.SignatureInformation(
        label=f"{name}({', '.join(parameters)}){result}",
        documentation=text or None,
        parameters=[types.ParameterInformation(parameter) for parameter in parameters],
        active_parameter=active,
    )
