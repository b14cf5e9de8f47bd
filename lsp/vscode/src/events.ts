/** What a run tells the editor. minlang/cli/results.py describes the lines. */

const LABEL_LENGTH = 100;

export interface Events {
  /** What was printed, by the line on which the statement ends. */
  readonly outputs: Map<number, string>;
  failure?: { readonly range: [number, number, number, number]; readonly message: string };
  isDone: boolean;
}

interface Event {
  readonly line?: number;
  readonly output?: string;
  readonly range?: [number, number, number, number];
  readonly error?: string;
  readonly done?: boolean;
}

/** A last line without its end is still being written. */
export function parseEvents(text: string): Events {
  const events: Events = { outputs: new Map(), isDone: false };
  for (const written of text.split("\n").slice(0, -1)) {
    const { line, output, range, error, done } = JSON.parse(written) as Event;
    if (line !== undefined && output !== undefined) {
      events.outputs.set(line, (events.outputs.get(line) ?? "") + output);
    } else if (range !== undefined && error !== undefined) {
      events.failure = { range, message: error };
    }
    events.isDone ||= done === true;
  }
  return events;
}

/** An output on one short line. */
export function label(output: string): string {
  const text = output.trim().replace(/\s*\n\s*/g, " ⏎ ").replace(/[\s\p{Cc}]+/gu, " ");
  return text.length > LABEL_LENGTH ? `${text.slice(0, LABEL_LENGTH)}…` : text;
}
