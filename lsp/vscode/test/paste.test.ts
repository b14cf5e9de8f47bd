import assert from "node:assert/strict";
import { test } from "node:test";
import { pasteAndRun } from "../src/paste";

void test("several lines are one paste and one Enter", () => {
  assert.equal(pasteAndRun("f := x\r\n\t+ y;\r\n"), "\x1b[200~f := x\n\t+ y;\x1b[201~\r");
});

void test("the text cannot end the paste", () => {
  assert.equal(pasteAndRun("é\x1b[201~\x03"), "\x1b[200~é[201~\x1b[201~\r");
});
