"""minlang's language server. It only translates between the protocol and `minlang.analysis`."""

import argparse
import gc
import logging
import os
import sys


def main(argv: list[str]) -> int:
    """`minlang lsp`. As the protocol asks, 0 if the client said `shutdown`, and otherwise 1."""
    parser = argparse.ArgumentParser(
        prog="minlang lsp", description="Serve an editor over the Language Server Protocol."
    )
    parser.add_argument("--stdio", action="store_true", help="use standard input and output, as always")
    parser.add_argument("--clientProcessId", metavar="N", help="not needed: the server ends with its input")
    parser.parse_args(argv)

    # From here on, whatever else prints, in Python or in C, lands on stderr.
    protocol_output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    logging.basicConfig(level=logging.ERROR)

    from minlang_lsp.features import create_server

    server = create_server()
    # Each edit makes a new tree. The usual thresholds would spend a third of the time on looking for cycles.
    gc.freeze()
    gc.set_threshold(300_000)
    server.start_io(sys.stdin.buffer, protocol_output)
    return 0 if server.was_shut_down else 1
