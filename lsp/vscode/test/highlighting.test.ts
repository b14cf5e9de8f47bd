import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";
import configuration from "../language-configuration.json";

const GRAMMAR = "syntaxes/minlang.tmLanguage.json";

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")).then(() => oniguruma),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR)),
});

/** The innermost scope where `piece` starts in `line`. */
async function scopeOf(line: string, piece: string): Promise<string> {
  const grammar = await registry.loadGrammar("source.minlang");
  const token = grammar?.tokenizeLine(line, null).tokens.find(({ endIndex }) => endIndex > line.indexOf(piece));
  return token?.scopes.at(-1) ?? "";
}

for (const [line, piece, scope] of [
  ["If a Then b; EndIf;", "EndIf", "keyword.control"],
  ["iffy := 1;", "iffy", "variable"],
  ["define Größe(n)", "Größe", "entity.name.function"],
  ["a; -- if", "if", "comment"],
  ["/**/ a;", "a", "variable"],
  ['"a \\" -- if"; b', "if", "string"],
  ["1..5", "..", "keyword.operator"],
  ["x2 + 0.25", "25", "constant.numeric"],
] as const) {
  void test(`${piece} in ${line} is ${scope}`, async () => {
    assert.ok((await scopeOf(line, piece)).startsWith(scope));
  });
}

void test("a line indents the next one when it leaves a block open", () => {
  const { pattern, flags } = configuration.indentationRules.increaseIndentPattern;
  const opens = (line: string) => new RegExp(pattern, flags).test(line);
  for (const line of ["Define F(x)", "if a then -- endif", "else", "g := func(x)", "uponerror E do"]) {
    assert.ok(opens(line), line);
  }
  for (const line of ["if a then b; endif;", "a; -- do this", "repeat a; until b;", "enddefine;", "done := 1;"]) {
    assert.ok(!opens(line), line);
  }
});
