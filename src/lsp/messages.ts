// The server talks to the editor, and runs no code of the user's. Each project has a process of its own, in which its
// config runs and its Site lives. This is what the two say to each other.
import type { ClientCapabilities, Diagnostic } from "vscode-languageserver";
import type { Setup } from "../config/project.ts";

/** What the command's flags lay over every config. */
export type Flags = Pick<Setup, "root" | "profile" | "cache" | "baseline">;

/** Where a project is. It is what `proofmark check` would check in `folder`. */
export interface ProjectLocation {
  folder: string;
  configFile: string | undefined;
  /** Set outside the editor's folders, where only the open files are checked. */
  isLoose: boolean;
}

export interface Assignment extends ProjectLocation {
  flags: Flags;
  client: ClientCapabilities;
  /** Set for a stand-in, while a config has never loaded. */
  lacksConfig: boolean;
}

export interface OpenText {
  uri: string;
  version: number;
  text: string;
  /** Whether this project is the one that checks it. For any other, it is only unsaved text. */
  isOwn: boolean;
}

export type ToProject =
  | { kind: "load"; assignment: Assignment }
  | { kind: "texts"; texts: OpenText[] }
  | { kind: "close"; uri: string }
  | { kind: "disk"; paths: string[] }
  | { kind: "request"; method: string; params: unknown };

/** All that a file has now. `version` is set if its text has changed since the last time. */
export interface FileDiagnostics {
  uri: string;
  version?: number;
  diagnostics: Diagnostic[];
}

/** What keeps a project from being checked as `check` would. */
export interface Failure {
  path: string | undefined;
  message: string;
}

export type FromProject =
  { kind: "diagnostics"; files: FileDiagnostics[]; failures: Failure[] } | { kind: "warning"; message: string };
