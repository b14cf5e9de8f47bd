/** Finding the `minlang` program. Free of the VS Code API, so that it is tested on its own. */
import { accessSync, constants, statSync } from "node:fs";
import * as path from "node:path";

export interface Surroundings {
  /** The `minlang.path` setting, which may be empty. */
  readonly setting: string;
  readonly folders: readonly string[];
  /** Nothing in an untrusted workspace may decide which program starts. */
  readonly trusted: boolean;
  readonly searchPath: string;
  readonly home: string;
}

const WINDOWS = process.platform === "win32";
const SUFFIX = WINDOWS ? ".exe" : "";
const IN_VENV = path.join(".venv", WINDOWS ? "Scripts" : "bin", "minlang");

/** The program's absolute path. A setting that names no program is not passed over. */
export function findProgram(surroundings: Surroundings): string | undefined {
  return candidates(surroundings)
    .map((file) => (file.toLowerCase().endsWith(SUFFIX) ? file : file + SUFFIX))
    .find(isProgram);
}

function candidates({ setting, folders, trusted, searchPath, home }: Surroundings): string[] {
  const inWorkspace = (file: string) => (trusted ? folders.map((folder) => path.join(folder, file)) : []);
  // A relative entry of the PATH would be resolved in the workspace.
  const onPath = (name: string) =>
    searchPath
      .split(path.delimiter)
      .filter((folder) => path.isAbsolute(folder))
      .map((folder) => path.join(folder, name));

  if (setting === "") {
    return [...inWorkspace(IN_VENV), ...onPath("minlang")];
  }
  if (/^~[\\/]/.test(setting)) {
    return [path.join(home, setting.slice(2))];
  }
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  if (path.basename(setting) === setting) {
    return onPath(setting);
  }
  return inWorkspace(setting.replace(/^\$\{workspaceFolder\}[\\/]/, ""));
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
