"""How long the language server takes from an edit of a 2,000-line file to completion, and to diagnostics.

    python benchmarks/language_server.py

It types into the real server over its pipes. The targets are 100 ms and 300 ms, and a median above its
target makes the exit status 1. The server's own CPU time is shown too, since other work on the machine
stretches the time by the clock.
"""

import itertools
import json
import statistics
import subprocess
import sys
import time

import psutil

LINES = 2000
COMPLETION_TARGET, DIAGNOSTICS_TARGET = 100, 300
EDITS = {
    "keystroke": ["result := PrimaryDecomp"[:end] for end in range(11, 22)],
    "new statement": [f"pasted{number} := {10**number}; result := P" for number in range(11)],
}
MISTAKE = "n := (1 + ;"
DOCUMENT = {"uri": "untitled:benchmark"}
CAPABILITIES = {
    "textDocument": {
        "completion": {"completionItem": {"snippetSupport": True, "documentationFormat": ["markdown"]}}
    }
}

FUNCTIONS = """\
-- The sizes of the components of an ideal.
define Profile#(I, opt limit)
  sizes := [];
  foreach Q in PrimaryDecomposition(I) do
    n := len(QuotientBasis(Q));
    if IsPrimary(Q) and n > # then
      append(ref sizes, [n, len(QuotientBasis(Radical(Q)))]);
    elif IsDefined(limit) then
      println "small: ", n, " of ", limit;
    endif;
  endforeach;
  return SortedBy(sizes, func(a, b) return a[1] < b[1]; endfunc);
enddefine;

Use R# ::= ZZ/(32003)[x,y,z];
I# := ideal(x^3 - #*x*y + 1, y^2 - z - 2, z^4 - x*y*z);
info# := record[sizes := Profile#(I#), mu := MinPoly(x + 2*y, I#, z)];
for i := 1 to len(info#.sizes) do
  println info#.sizes[i], deg(info#.mu);
endfor;
"""
COMPUTATIONS = """\
f# := (x + #*y)^2 - z/3;
I# := ideal(f#, y^2 - #, z^3 - x*y);
J# := Radical(I#) + ideal(deriv(f#, x));
println len(QuotientBasis(J#)), " ", IsMaximal(J#);
"""


def script(pattern: str) -> list[str]:
    copies = LINES // pattern.count("\n")
    return "".join(pattern.replace("#", str(number + 1)) for number in range(copies)).splitlines()


class Client:
    def __init__(self, process: subprocess.Popen) -> None:
        self.process = process
        self.version = 0
        self.send("initialize", {"capabilities": CAPABILITIES}, id=0)
        self.receive()

    def send(self, method: str, params: dict, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> dict:
        length = int(self.process.stdout.readline().split()[1])
        while self.process.stdout.readline().strip():
            pass
        return json.loads(self.process.stdout.read(length))

    def open(self, lines: list[str]) -> None:
        item = {**DOCUMENT, "languageId": "minlang", "version": 0, "text": "\n".join(lines)}
        self.send("textDocument/didOpen", {"textDocument": item})
        assert len(self.receive()["params"]["diagnostics"]) == (MISTAKE in lines)

    def type(self, lines: list[str], line: int, typed: str) -> tuple[float, float, float]:
        """The milliseconds to completion and to diagnostics, and those of the server's CPU for both."""
        self.version += 1
        text = "\n".join([*lines[:line], typed, *lines[line:]])
        change = {"textDocument": {**DOCUMENT, "version": self.version}, "contentChanges": [{"text": text}]}
        request = {"textDocument": DOCUMENT, "position": {"line": line, "character": len(typed)}}
        start, cpu = time.perf_counter(), self.cpu_time()
        self.send("textDocument/didChange", change)
        self.send("textDocument/completion", request, id=self.version)
        waits = {}
        for _ in range(2):
            message = self.receive()
            assert message["result"]["items"] if "id" in message else message["params"]["diagnostics"]
            waits["id" in message] = time.perf_counter() - start
        return 1000 * waits[True], 1000 * waits[False], 1000 * (self.cpu_time() - cpu)

    def cpu_time(self) -> float:
        return sum(psutil.Process(self.process.pid).cpu_times()[:2])


def main() -> int:
    print("| file | edit | at line | completion, ms | diagnostics, ms | server's CPU, ms |")
    print("|---|---|---|---|---|---|")
    on_target = True
    command = [sys.executable, "-m", "minlang", "lsp"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        client = Client(process)
        for name, lines in (
            ("functions", script(FUNCTIONS)),
            ("computations", script(COMPUTATIONS)),
            ("computations after a mistake", [MISTAKE, *script(COMPUTATIONS)]),
        ):
            client.open(lines)
            for edit, line in itertools.product(EDITS, (0, LINES // 2, LINES)):
                samples = [client.type(lines, line, typed) for typed in EDITS[edit]]
                completion, diagnostics, cpu = map(statistics.median, zip(*samples, strict=True))
                print(f"| {name} | {edit} | {line + 1} | {completion:.0f} | {diagnostics:.0f} | {cpu:.0f} |")
                on_target &= completion < COMPLETION_TARGET and diagnostics < DIAGNOSTICS_TARGET
    return 0 if on_target else 1


if __name__ == "__main__":
    sys.exit(main())
