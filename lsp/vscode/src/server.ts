/** The life of the `minlang lsp` process. */
import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { programOrAdvice } from "./settings";

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops wait for each other, so that two servers never run at once. */
  private pending: Promise<void> = Promise.resolve();

  constructor(private readonly log: vscode.LogOutputChannel) {}

  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(() => this.start());
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose();
    });
  }

  private async start(): Promise<void> {
    const command = programOrAdvice();
    if (command === undefined) {
      return;
    }
    this.log.info(`Starting ${command} lsp`);
    this.client = new LanguageClient(
      "minlang",
      "minlang",
      { command, args: ["lsp"], options: { shell: false, cwd: homedir() } },
      { documentSelector: [{ language: "minlang" }], outputChannel: this.log },
    );
    await this.client.start();
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.pending = this.pending.then(step).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.pending;
  }
}
