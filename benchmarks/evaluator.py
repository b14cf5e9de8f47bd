"""The evaluator's loops beside the same loops in CPython.

    python benchmarks/evaluator.py

Each loop runs inside a function on both sides. "ratio" is minlang's processor time over CPython's, and
"growth" is minlang's time for four times the work over its time for the work: 4 is linear.
"""

import io
import time
from collections.abc import Callable
from typing import NamedTuple

from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter

SIZE = 50_000
REPEATS = 25


def sum_of_squares(n: int) -> int:
    total = 0
    for i in range(1, n + 1):
        total = total + i * i
    return total


def congruential(n: int) -> int:
    state = i = 0
    while i < n:
        state = (state * 31 + i) % 1000003
        i += 1
    return state


def count_even(n: int) -> int:
    count = 0
    for i in range(1, n + 1):
        if i % 2 == 0:
            count += 1
    return count


def plus(a: int, b: int) -> int:
    return a + b


def calls(n: int) -> int:
    total = 0
    for i in range(1, n + 1):
        total = plus(total, i)
    return total


def fibonacci(n: int) -> int:
    if n < 2:
        return n
    return fibonacci(n - 1) + fibonacci(n - 2)


def recursion(n: int) -> int:
    total = 0
    for _ in range(n // 2000):
        total = total + fibonacci(15)
    return total


def appending(n: int) -> int:
    items = []
    for i in range(1, n + 1):
        items.append(i)
    return len(items)


def push(items: list[int], item: int) -> None:
    items.append(item)


def appending_in_calls(n: int) -> int:
    items: list[int] = []
    for i in range(1, n + 1):
        push(items, i)
    return len(items)


def updating(n: int) -> int:
    items = [0] * n
    for i in range(1, n):
        items[i] = items[i - 1] + len(items)
    return items[-1]


class Case(NamedTuple):
    python: Callable[[int], int]
    body: str


PRELUDE = """
define Plus(a, b) return a + b; enddefine;
define Fib(n) if n < 2 then return n; endif; return Fib(n-1) + Fib(n-2); enddefine;
define Push(ref L, item) append(ref L, item); enddefine;
"""

CASES = [
    Case(sum_of_squares, "s := 0; for i := 1 to n do s := s + i*i; endfor; return s;"),
    Case(
        congruential,
        "s := 0; i := 0; while i < n do s := mod(s*31 + i, 1000003); incr(ref i); endwhile; return s;",
    ),
    Case(count_even, "c := 0; for i := 1 to n do if mod(i, 2) = 0 then c := c + 1; endif; endfor; return c;"),
    Case(calls, "s := 0; for i := 1 to n do s := Plus(s, i); endfor; return s;"),
    Case(recursion, "s := 0; for i := 1 to div(n, 2000) do s := s + Fib(15); endfor; return s;"),
    Case(appending, "L := []; for i := 1 to n do append(ref L, i); endfor; return len(L);"),
    Case(appending_in_calls, "L := []; for i := 1 to n do Push(ref L, i); endfor; return len(L);"),
    Case(updating, "L := NewList(n, 0); for i := 2 to n do L[i] := L[i-1] + len(L); endfor; return L[n];"),
]


def seconds(function: Callable[[int], int], n: int) -> float:
    start = time.process_time()
    function(n)
    return time.process_time() - start


def measure(case: Case) -> tuple[float, float, float]:
    """The least times of CPython, of minlang, and of minlang on four times the work."""
    interpreter = Interpreter(REGISTRY, Console(io.StringIO()))
    interpreter.run(f"{PRELUDE} define Loop(n) {case.body} enddefine;")
    loop = interpreter.variables()["Loop"]
    if loop(SIZE) != case.python(SIZE):
        raise SystemExit(f"{case.python.__name__}: the answers differ")
    rounds = [
        (seconds(case.python, SIZE), seconds(loop, SIZE), seconds(loop, 4 * SIZE)) for _ in range(REPEATS)
    ]
    python, ours, longer = map(min, zip(*rounds, strict=True))
    return python, ours, longer


def main() -> None:
    print(f"{'loop':20}{'CPython':>12}{'minlang':>12}{'ratio':>8}{'growth':>8}")
    for case in CASES:
        python, ours, longer = measure(case)
        times = f"{python * 1000:9.1f} ms{ours * 1000:9.1f} ms"
        print(f"{case.python.__name__:20}{times}{ours / python:8.1f}{longer / ours:8.1f}", flush=True)


if __name__ == "__main__":
    main()
