import * as vscode from "vscode";
import { Results } from "./results";
import { Server } from "./server";
import { PATH_SETTING } from "./settings";
import { Terminals } from "./terminals";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("minlang", { log: true });
  const results = new Results();
  const terminals = new Terminals(results);
  const restart = () => server?.restart();
  server = new Server(log);
  context.subscriptions.push(
    log,
    results,
    vscode.commands.registerCommand("minlang.runFile", () => terminals.runFile()),
    vscode.commands.registerCommand("minlang.sendSelection", () => terminals.sendSelection()),
    vscode.commands.registerCommand("minlang.restartServer", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
