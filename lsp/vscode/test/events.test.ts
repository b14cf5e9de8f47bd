import assert from "node:assert/strict";
import { test } from "node:test";
import { label, parseEvents } from "../src/events";

void test("a statement's pieces of output are joined, and a half-written line waits", () => {
  const events = parseEvents('{"line": 2, "output": "a"}\n{"line": 2, "output": "b\\n"}\n{"done": tr');
  assert.deepEqual(events, { outputs: new Map([[2, "ab\n"]]), isDone: false });
});

void test("an error keeps its place", () => {
  const events = parseEvents('{"range": [1, 0, 1, 3], "error": "no"}\n{"done": true}\n');
  assert.deepEqual([events.failure, events.isDone], [{ range: [1, 0, 1, 3], message: "no" }, true]);
});

void test("a label is one short line", () => {
  assert.equal(label("x   y\n1   2\n"), "x y ⏎ 1 2");
  assert.equal(label("1".repeat(500)), `${"1".repeat(100)}…`);
});
