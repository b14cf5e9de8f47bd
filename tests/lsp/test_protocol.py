"""The server over raw pipes: odd clients and bad messages."""

import json
import re
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scripts import COMMAND
from syntax.programs import any_text, scripts

DOCUMENT = {"uri": "untitled:1"}
AT_A_POSITION = "completion hover signatureHelp definition references documentHighlight prepareRename rename"
OF_A_DOCUMENT = "documentSymbol foldingRange semanticTokens/full inlayHint codeAction formatting"
REQUEST_FAILED = -32803


class Connection:
    def __init__(self, capabilities):
        self.process = subprocess.Popen([*COMMAND, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.notifications = []
        self.capabilities = self.ask("initialize", {"capabilities": capabilities})["result"]["capabilities"]

    def write(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def tell(self, method, params=None, **more):
        self.write(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def read(self):
        """Anything but a message on stdout fails here."""
        length = re.fullmatch(rb"Content-Length: (\d+)\r\n", self.process.stdout.readline())
        while self.process.stdout.readline().strip():
            pass
        return json.loads(self.process.stdout.read(int(length[1])))

    def ask(self, method, params=None):
        self.tell(method, params, id=1)
        while "id" not in (message := self.read()):
            self.notifications.append(message)
        return message

    def open(self, text):
        item = {**DOCUMENT, "languageId": "minlang", "version": 1, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})

    def ask_at(self, feature, line, character, document=DOCUMENT):
        position = {"line": line, "character": character}
        params = {
            "textDocument": document,
            "position": position,
            "range": {"start": {"line": 0, "character": 0}, "end": position},
            "context": {
                "includeDeclaration": True,
                "diagnostics": [],
                "triggerKind": 1,
                "isRetrigger": False,
            },
            "newName": "renamed",
            "options": {"tabSize": 2, "insertSpaces": True},
        }
        return self.ask(f"textDocument/{feature}", params)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        with self.process:
            self.process.kill()


@pytest.fixture(scope="module")
def plain():
    """A client that declares no capability."""
    with Connection({}) as connection:
        yield connection


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(any_text | scripts, st.integers(0, 12), st.integers(0, 30))
def test_every_request_is_answered_on_any_text(plain, text, line, character):
    plain.notifications.clear()
    plain.open(text)
    for feature in f"{AT_A_POSITION} {OF_A_DOCUMENT}".split():
        answer = plain.ask_at(feature, line, character)
        assert "result" in answer or answer["error"]["code"] == REQUEST_FAILED, answer
    assert [each["method"] for each in plain.notifications] == ["textDocument/publishDiagnostics"]


def test_bad_messages_do_not_end_the_server(plain):
    for body in (b"{", b"[]", b"\xff\xfe\xfd", b"[" * 100_000, b'{"jsonrpc": "2.0"}'):
        plain.write(body)
    plain.tell("textDocument/didOpen", {"textDocument": 3})
    assert "error" in plain.ask("no/such/method")
    assert plain.ask_at("hover", 0, 0, {"uri": "file:///not/open.mpl"})["result"] is None
    plain.open("len([]);")
    assert plain.ask_at("hover", 0, 0)["result"]["contents"]["value"].startswith("len(")


def test_a_plain_client_gets_no_snippet_markdown_or_nesting(plain):
    plain.open("n := 1;\n")
    items = plain.ask_at("completion", 1, 0)["result"]["items"]
    assert not any("insertText" in item for item in items)
    assert {item["documentation"]["kind"] for item in items if "documentation" in item} == {"plaintext"}
    assert "location" in plain.ask_at("documentSymbol", 0, 0)["result"][0]


@pytest.mark.parametrize(("encoding", "start"), [("utf-8", 10), ("utf-32", 6)])
def test_other_position_encodings_and_a_clean_exit(encoding, start):
    with Connection({"general": {"positionEncodings": [encoding, "utf-16"]}}) as connection:
        assert connection.capabilities["positionEncoding"] == encoding
        connection.open('"😀é"; x;')
        assert connection.ask_at("hover", 0, start)["result"]["range"]["start"]["character"] == start
        connection.ask("shutdown")
        connection.tell("exit")
        assert (connection.process.wait(30), connection.process.stdout.read()) == (0, b"")


def test_the_server_ends_with_its_client():
    with Connection({}) as connection:
        connection.process.stdin.close()
        assert connection.process.wait(30) == 1
