"""The server over raw pipes: odd clients and bad messages."""

import json
import os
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
    def __init__(self, capabilities=None):
        command = [*COMMAND, "lsp", f"--clientProcessId={os.getpid()}"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.notifications = []
        if capabilities is not None:
            self.begin(capabilities)

    def begin(self, capabilities, **more):
        answer = self.ask("initialize", {"capabilities": capabilities, **more})
        self.capabilities = answer["result"]["capabilities"]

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


def test_each_signature_names_its_active_parameter(plain):
    plain.open("gcd(1, ")
    signatures = plain.ask_at("signatureHelp", 0, 7)["result"]["signatures"]
    assert {each["activeParameter"] for each in signatures} <= {0, 1}


def test_a_session_from_before_its_start_until_after_its_end(tmp_path):
    files = {
        "lib.mpl": "define Twice(n) return 2*n; enddefine;",
        "inner/main.mpl": 'source "../lib.mpl"; source "part.mpl";',
        "inner/part.mpl": "total := Twice(1);",
        "unrelated.mpl": "define Twice() skip; enddefine;",
        ".hidden/main.mpl": 'source "../lib.mpl"; Twice(2);',
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    library, part, unrelated = ((tmp_path / name).as_uri() for name in list(files) if "main" not in name)
    with Connection() as connection:
        connection.open("dropped")
        assert connection.ask_at("hover", 0, 0)["error"]["code"] == -32002
        connection.begin({"workspace": {"applyEdit": True}}, rootUri=tmp_path.as_uri())
        assert connection.notifications == []
        assert connection.ask("initialize", {"capabilities": {}})["error"]["code"] == -32600

        item = {"uri": library, "languageId": "minlang", "version": 1, "text": files["lib.mpl"]}
        connection.tell("textDocument/didOpen", {"textDocument": item})
        assert list(connection.ask_at("rename", 0, 8, {"uri": library})["result"]["changes"]) == [
            library,
            part,
        ]
        (tmp_path / "inner/part.mpl").write_text("total := Twice(Twice(1));")
        assert len(connection.ask_at("references", 0, 8, {"uri": library})["result"]) == 3
        found = connection.ask("workspace/symbol", {"query": "twc"})["result"]
        assert [each["location"]["uri"] for each in found] == [library, unrelated]

        connection.open("2**3;")
        [fix] = connection.ask_at("codeAction", 0, 2)["result"]
        request = connection.ask(
            "workspace/executeCommand", {key: fix[key] for key in ("command", "arguments")}
        )
        assert request["params"]["edit"]["changes"][DOCUMENT["uri"]][0]["newText"] == "^"
        assert connection.read()["id"] == 1

        connection.ask("shutdown")
        assert connection.ask_at("hover", 0, 0)["error"]["code"] == -32600


def test_a_client_that_can_apply_no_fix_is_offered_none(plain):
    plain.open("2**3;")
    assert plain.ask_at("codeAction", 0, 2)["result"] == []
