/** Run File and Send Selection to REPL. The terminal's process is minlang itself, not a shell. */
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { pasteAndRun } from "./paste";
import type { Results } from "./results";
import { programOrAdvice } from "./settings";

/** Text sent before the prompt is up still runs, but the terminal echoes it a second time. */
const START_MILLISECONDS = 1000;

export class Terminals {
  /** The terminal that selections go to: the one opened last. */
  private repl: vscode.Terminal | undefined;
  private readonly runs = new Map<string, vscode.Terminal>();

  constructor(private readonly results: Results) {}

  /** Runs the active file and leaves a prompt, which keeps the output and the variables at hand. */
  async runFile(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const saved = document && (await save(document));
    if (saved === undefined) {
      return;
    }
    // VS Code expands ${...} in a terminal's arguments, and has no way to escape it.
    if (saved.fsPath.includes("${")) {
      void vscode.window.showErrorMessage("A file cannot be run from here when its path contains “${”.");
      return;
    }
    this.runs.get(saved.fsPath)?.dispose();
    const name = `minlang: ${path.basename(saved.fsPath)}`;
    const terminal = this.open(name, ["-i", saved.fsPath], saved, () => this.results.follow(saved));
    if (terminal !== undefined) {
      this.runs.set(saved.fsPath, terminal);
    }
  }

  /** Sends the selection, or the cursor's line when nothing is selected. */
  async sendSelection(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (editor === undefined) {
      return;
    }
    const { document, selection } = editor;
    const code = selection.isEmpty ? document.lineAt(selection.active).text : document.getText(selection);
    if (this.repl === undefined || this.repl.exitStatus !== undefined) {
      await this.open("minlang", [], document.uri)?.processId;
      await sleep(START_MILLISECONDS);
    }
    this.repl?.show(true);
    this.repl?.sendText(pasteAndRun(code), false);
  }

  private open(
    name: string,
    shellArgs: string[],
    script: vscode.Uri,
    environment?: () => Record<string, string>,
  ): vscode.Terminal | undefined {
    const shellPath = vscode.workspace.isTrusted ? programOrAdvice() : undefined;
    const cwd = script.scheme === "file" ? path.dirname(script.fsPath) : undefined;
    this.repl =
      shellPath === undefined
        ? undefined
        : vscode.window.createTerminal({ name, shellPath, shellArgs, cwd, env: environment?.() ?? {}, isTransient: true });
    this.repl?.show(true);
    return this.repl;
  }
}

/** Where the document is on disk once saved; an untitled one asks for a name. */
async function save(document: vscode.TextDocument): Promise<vscode.Uri | undefined> {
  return document.isDirty || document.isUntitled ? vscode.workspace.save(document.uri) : document.uri;
}
