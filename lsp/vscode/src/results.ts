/** Shows what Run File printed beside each statement, and its error as a diagnostic, until the next edit. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { label, parseEvents, type Events } from "./events";

const POLL_MILLISECONDS = 200;

interface Run {
  readonly file: string;
  readonly timer: NodeJS.Timeout;
  events?: Events;
}

export class Results implements vscode.Disposable {
  /** By the script's URI. */
  private readonly runs = new Map<string, Run>();
  private readonly errors = vscode.languages.createDiagnosticCollection("minlang run");
  private readonly style = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor("editorCodeLens.foreground"), margin: "0 0 0 2em" },
  });
  private readonly listeners = [
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) {
        this.forget(document.uri);
      }
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => {
      this.forget(uri);
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      this.decorate();
    }),
  ];

  /** Starts to follow a run of the script, and gives the environment in which it reports. */
  follow(script: vscode.Uri): Record<string, string> {
    this.forget(script);
    const file = path.join(mkdtempSync(path.join(tmpdir(), "minlang-")), "results");
    writeFileSync(file, "");
    const run: Run = {
      file,
      timer: setInterval(() => {
        this.read(script, run);
      }, POLL_MILLISECONDS),
    };
    this.runs.set(script.toString(), run);
    return { MINLANG_RESULTS: file };
  }

  dispose(): void {
    this.runs.forEach(stop);
    vscode.Disposable.from(this.errors, this.style, ...this.listeners).dispose();
  }

  private read(script: vscode.Uri, run: Run): void {
    try {
      run.events = parseEvents(readFileSync(run.file, "utf8"));
    } catch {
      stop(run); // Something else has removed or spoilt the file.
      return;
    }
    const { failure, isDone } = run.events;
    if (failure !== undefined) {
      const diagnostic = new vscode.Diagnostic(new vscode.Range(...failure.range), failure.message);
      diagnostic.source = "minlang run";
      this.errors.set(script, [diagnostic]);
    }
    if (isDone) {
      stop(run);
    }
    this.decorate();
  }

  private forget(script: vscode.Uri): void {
    const run = this.runs.get(script.toString());
    if (run !== undefined) {
      stop(run);
      this.runs.delete(script.toString());
      this.errors.delete(script);
      this.decorate();
    }
  }

  private decorate(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const outputs = this.runs.get(document.uri.toString())?.events?.outputs ?? new Map<number, string>();
      const decorations = [...outputs].map(([line, output]) => {
        const end = document.validatePosition(new vscode.Position(line, Number.MAX_SAFE_INTEGER));
        return {
          range: new vscode.Range(end, end),
          renderOptions: { after: { contentText: label(output) } },
        };
      });
      editor.setDecorations(this.style, decorations);
    }
  }
}

function stop({ file, timer }: Run): void {
  clearInterval(timer);
  rmSync(path.dirname(file), { recursive: true, force: true });
}
