"""What the protocol says of messages before `initialize` and after `shutdown`."""

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol
from pygls.protocol.json_rpc import RPCMessage, RPCRequest


class Lifecycle(LanguageServerProtocol):
    """Such a request gets an error, and such a notification is dropped."""

    _has_begun = False

    def handle_message(self, message: RPCMessage) -> None:
        method = getattr(message, "method", None)
        refusal = self._refusal(method)
        if refusal is None:
            self._has_begun |= method == types.INITIALIZE
            super().handle_message(message)
        elif isinstance(message, RPCRequest):
            self._send_response(message.id, error=refusal)

    def _refusal(self, method: str | None) -> types.ResponseError | None:
        if method in (None, types.EXIT):
            return None
        if self._shutdown:
            return types.ResponseError(types.ErrorCodes.InvalidRequest, "the server has shut down")
        if method == types.INITIALIZE and self._has_begun:
            return types.ResponseError(types.ErrorCodes.InvalidRequest, "the server is already initialised")
        if method != types.INITIALIZE and not self._has_begun:
            return types.ResponseError(types.ErrorCodes.ServerNotInitialized, "`initialize` must come first")
        return None
