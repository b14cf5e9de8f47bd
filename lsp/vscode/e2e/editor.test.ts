/** The packaged extension in a real VS Code, used as a person would. The steps build on each other. */
import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import type { Locator, Page } from "playwright-core";
import { Workbench } from "./workbench";

const SCRIPT = `-- Four double points, in two components over QQ.
Use R ::= QQ[x,y];
I := Ideal(x^2 - 2, (y^2 - 2)^2);
mu := MinPoly(x + y, I);
println mu;

components := PrimaryDecomposition(I);
[IsPrimary(I), multiplicity(R/I), len(Solve(I))];
foreach Q in components do
  println Radicl(Q);
endforeach;
`;

const workbench = new Workbench();
let page: Page;

before(async () => {
  writeFileSync(path.join(workbench.workspace, "points.mpl"), SCRIPT);
  workbench.install("minlang.vsix");
  page = await workbench.open("points.mpl");
});
after(() => workbench.close());

const word = (text: string) => page.locator(".view-line span span", { hasText: text }).first();
const showing = (selector: string, text: string) => page.locator(selector, { hasText: text }).first();

/** Repeats an action until it has its effect: the workbench drops input that comes while it is busy. */
async function until(effect: Locator, action: () => Promise<void>): Promise<void> {
  for (let tries = 1; ; tries++) {
    await action();
    try {
      await effect.waitFor({ timeout: 5000 });
      return;
    } catch (error) {
      if (tries === 8) throw error;
    }
  }
}

async function command(title: string): Promise<void> {
  const entry = showing(".quick-input-list .monaco-list-row", title);
  await until(entry, async () => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${title}`);
  });
  await entry.click();
}

async function typeAtEnd(text: string): Promise<void> {
  await word("println").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(text, { delay: 30 });
}

void test("without minlang, the extension says how to install it", async () => {
  await showing(".notification-list-item", "pip install").waitFor();
  await command("Notifications: Clear All Notifications");
});

void test("Restart Server finds minlang in .venv, and the misspelt name gets a squiggle", async () => {
  symlinkSync(path.resolve("../../.venv"), path.join(workbench.workspace, ".venv"));
  await command("minlang: Restart Server");
  await page.locator(".squiggly-error").first().waitFor();
});

void test("hovering over a built-in shows its signature and example", async () => {
  const hover = showing(".monaco-hover", "Example");
  await until(hover, async () => {
    await page.mouse.move(0, 0);
    await word("PrimaryDecomposition").hover();
  });
  assert.match(await hover.innerText(), /PrimaryDecomposition\(I:\sIDEAL\)/);
  await page.mouse.move(0, 0);
});

void test("completion offers a built-in with its description", async () => {
  await command("View: Close Primary Side Bar");
  await typeAtEnd("IsMa");
  await showing(".suggest-widget .monaco-list-row", "IsMaximal").waitFor();
  await until(showing(".suggest-details", "Example"), () => page.keyboard.press("Control+Space"));
  await page.keyboard.press("Escape");
  await command("File: Revert File");
});

void test("the quick fix removes the squiggle", async () => {
  const fix = showing(".action-widget .monaco-list-row", "adical");
  await until(fix, async () => {
    await word("Radicl").click();
    await page.keyboard.press("Control+.");
  });
  await page.keyboard.press("Enter");
  await page.locator(".squiggly-error").first().waitFor({ state: "detached" });
});

void test("Run File saves the script and shows its output", async () => {
  await command("minlang: Run File");
  await showing(".xterm-rows", "z^6 - 16*z^4 + 64*z^2").waitFor();
});

/** The texts beside the lines, which are drawn by style sheets. */
const RESULTS = `[...document.querySelectorAll(".view-line span")]
  .map((span) => getComputedStyle(span, "::after").content).join()`;

void test("each result stands beside its line, until the next edit", async () => {
  await page.waitForFunction(`${RESULTS}.includes("z^6 - 16*z^4 + 64*z^2")`);
  await typeAtEnd("1/(deg(mu) - 6);");
  await page.keyboard.press("Escape");
  await page.waitForFunction(`!${RESULTS}.includes("z^6")`);
  await page.locator(".squiggly-error").first().waitFor({ state: "detached" }); // of the half-typed line
});

void test("an error of the run gets a squiggle, until the next edit", async () => {
  await command("minlang: Run File");
  await page.locator(".squiggly-error").first().waitFor();
  await page.waitForFunction(`${RESULTS}.includes("z^6")`);
  await showing(".xterm-rows", "division by zero").waitFor();
  await command("View: Toggle Panel Visibility");
  await word("println").click();
  await page.keyboard.press("Control+Home");
  await until(showing(".zone-widget", "division by zero"), () => page.keyboard.press("Alt+F8"));
  await page.screenshot({ path: "build/vscode.png" });
  await page.keyboard.press("Escape");
  await typeAtEnd("\n");
  await page.locator(".squiggly-error").first().waitFor({ state: "detached" });
});

void test("Send Selection to REPL sees the script's variables", async () => {
  await typeAtEnd("1000 * deg(mu);");
  await page.keyboard.press("Escape");
  await command("minlang: Send Selection to REPL");
  await showing(".xterm-rows", "6000").waitFor();
});

void test("one server is running", () => {
  assert.equal(workbench.processes().filter(({ command }) => command.endsWith("minlang lsp")).length, 1);
});
