/**
 * The keys that paste `code` into the REPL as one input and run it.
 * Control characters are dropped: one of them could end the paste early.
 */
export function pasteAndRun(code: string): string {
  const text = code.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "");
  return `\x1b[200~${text.trimEnd()}\x1b[201~\r`;
}
