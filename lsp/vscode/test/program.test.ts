import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { findProgram, type Surroundings } from "../src/program";

const root = mkdtempSync(path.join(tmpdir(), "minlang-program-"));
after(() => {
  rmSync(root, { recursive: true });
});

function place(relative: string, mode = 0o755): string {
  const file = path.join(root, relative);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, "", { mode });
  return file;
}

const inVenv = place("my work/.venv/bin/minlang");
const inTools = place("my work/tools/minlang");
const onPath = place("bin/minlang");
const atHome = place("home/minlang");
const usual: Surroundings = {
  setting: "",
  folders: [path.join(root, "my work")],
  trusted: true,
  searchPath: path.dirname(onPath),
  home: path.dirname(atHome),
};
const find = (changes: Partial<Surroundings>) => findProgram({ ...usual, ...changes });

void test("the setting comes first, then the workspace's .venv, then the PATH", () => {
  assert.equal(find({ setting: atHome }), atHome);
  assert.equal(find({}), inVenv);
  assert.equal(find({ folders: [] }), onPath);
  assert.equal(find({ folders: [], searchPath: "" }), undefined);
});

void test("the setting may be a name, or start at home or in the workspace", () => {
  assert.equal(find({ setting: "minlang" }), onPath);
  assert.equal(find({ setting: "~/minlang" }), atHome);
  assert.equal(find({ setting: "tools/minlang" }), inTools);
  assert.equal(find({ setting: "${workspaceFolder}/tools/minlang" }), inTools);
});

void test("a setting that names no program finds nothing", () => {
  assert.equal(find({ setting: path.join(root, "absent") }), undefined);
  assert.equal(find({ setting: root }), undefined);
  assert.equal(find({ setting: place("plain/minlang", 0o644) }), undefined);
});

void test("an untrusted workspace cannot choose the program", () => {
  assert.equal(find({ trusted: false }), onPath);
  assert.equal(find({ trusted: false, setting: "tools/minlang" }), undefined);
  assert.equal(find({ trusted: false, searchPath: path.relative(".", path.dirname(inTools)) }), undefined);
});
