import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities
from scripts import COMMAND


@pytest_lsp.fixture(scope="package", config=ClientServerConfig(server_command=[*COMMAND, "lsp", "--stdio"]))
async def client(lsp_client: LanguageClient):
    """The real server, spoken to as VS Code would."""
    await lsp_client.initialize_session(types.InitializeParams(client_capabilities("visual-studio-code")))
    yield
    await lsp_client.shutdown_session()
