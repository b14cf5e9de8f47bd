"""One Singular process that answers many cases, and is replaced when it hangs."""

import os
import select
import subprocess
import time
from pathlib import Path

from differential.cases import SINGULAR_FACTORS_BELOW

ORDERINGS = {"Lex": "lp", "DegLex": "Dp", "DegRevLex": "dp"}
END = b"end of answer\n"


class NoAnswer(Exception):
    pass


def declarations(case):
    p, modulus, names = case.field.characteristic, case.field.modulus, ", ".join(case.names)
    field = f"({p}, a)" if modulus else f"(integer, {p})" if p >= 2**31 else str(p)
    if isinstance(case.ordering, str):
        ordering = ORDERINGS[case.ordering]
    else:
        ordering = f"M({', '.join(str(weight) for row in case.ordering for weight in row)})"
    rings = {"R": f"({names}), {ordering}", "E": f"({names}, t), dp", "D": f"({names}), dp"}
    relation = f" minpoly = {modulus};" if modulus else ""
    lines = [f"ring {name} = {field}, {rest};{relation}" for name, rest in rings.items()]
    return "\n".join([*lines, f"ideal I = {', '.join(case.generators)};", ""])


def requests(case):
    """For each group of questions, the calls that answer it, each by another method."""
    groups = [
        [f"answer_basis(I, {case.dividend});"],
        [f"answer_arithmetic(I, ideal({', '.join(case.other)}), {'*'.join(case.eliminated)});"],
        [f"answer_minimal_polynomial(I, {case.element});"],
    ]
    if case.field.characteristic < SINGULAR_FACTORS_BELOW:
        flag = int(case.is_decomposable_in_any_dimension)
        groups.append([f"first_opinion(I, {flag});", f"second_opinion(I, {flag});", "third_opinion(I);"])
    return groups


class Singular:
    def __init__(self, seconds):
        self.seconds = seconds
        self.process = None

    def ask(self, case, call):
        script = declarations(case) + call + "\nkill R, E, D;\n"
        if self.process is None:
            command = ["Singular", "--quiet", "--no-tty", "--no-rc", "--no-warn", "--no-shell"]
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
            )
            script = Path(__file__).with_name("oracle.sing").read_text() + script
        try:
            self.process.stdin.write(f'system("--random", 1);\n{script}"{END.decode().strip()}";\n'.encode())
            self.process.stdin.flush()
            return self._reply()
        except NoAnswer:
            self.close()
            raise

    def _reply(self):
        reply, deadline = b"", time.monotonic() + self.seconds
        while not reply.endswith(END):
            if not select.select([self.process.stdout], [], [], max(0, deadline - time.monotonic()))[0]:
                raise NoAnswer(f"no answer in {self.seconds} s")
            if not (chunk := os.read(self.process.stdout.fileno(), 1 << 16)):
                raise NoAnswer("it crashed")
            reply += chunk
        lines = reply.removesuffix(END).decode().splitlines()
        if errors := [line.strip() for line in lines if line.lstrip().startswith("?")]:
            raise NoAnswer(errors[0])
        return [line for line in lines if line and not line.startswith("//")]

    def close(self):
        if self.process is not None:
            self.process.kill()
            self.process.communicate()
            self.process = None
