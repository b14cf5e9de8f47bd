/** The program as this window's settings choose it, and what to tell the user when there is none. */
import { homedir } from "node:os";
import * as vscode from "vscode";
import { findProgram } from "./program";

export const PATH_SETTING = "minlang.path";

const HOW_TO_INSTALL =
  "minlang was not found. Install it with `pip install .` in its source folder, " +
  "into this workspace's .venv or onto the PATH, or give its place in the setting minlang.path. " +
  "Then run “minlang: Restart Server”.";
const WRONG_SETTING = "The setting minlang.path names no program that can be run. Correct it or leave it empty.";
const UNTRUSTED = " The workspace's .venv and settings are not used until you trust it.";

export function programOrAdvice(): string | undefined {
  const trusted = vscode.workspace.isTrusted;
  const setting = pathSetting(trusted);
  const program = findProgram({
    setting,
    trusted,
    folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    searchPath: process.env.PATH ?? "",
    home: homedir(),
  });
  if (program === undefined) {
    void advise((setting === "" ? HOW_TO_INSTALL : WRONG_SETTING) + (trusted ? "" : UNTRUSTED));
  }
  return program;
}

function pathSetting(trusted: boolean): string {
  const settings = vscode.workspace.getConfiguration();
  const value = trusted ? settings.get(PATH_SETTING) : settings.inspect(PATH_SETTING)?.globalValue;
  return typeof value === "string" ? value.trim() : "";
}

async function advise(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  }
}
