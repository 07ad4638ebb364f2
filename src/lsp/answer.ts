// A project's process. It does one thing at a time, in the order of the editor's messages.

import { setImmediate as pause } from "node:timers/promises";
import { loadConfig } from "../config/load.ts";
import { openProject } from "../config/project.ts";
import { answerParent, tellParent } from "../host/child.ts";
import { reportModule, reportModules } from "../host/modules.ts";
import { endWithParent } from "../host/watchdog.ts";
import { type WatchedWorkspace, watchedWorkspace } from "../host/watcher.ts";
import { openWorkspace } from "../workspace/workspace.ts";
import { failureText } from "./failures.ts";
import { FEATURES } from "./features/all.ts";
import type { Assignment, FromProject, ToProject } from "./messages.ts";
import { ProjectState } from "./project-state.ts";

/** Without its config, every tag of a project would be reported. */
const WITHOUT_CONFIG = { rules: { "unknown-tag": "off" } } as const;

const HANDLERS = new Map(FEATURES.flatMap(({ handlers }) => handlers.map((each) => [each.method, each] as const)));

const send: (message: FromProject) => void = tellParent;

async function load(assignment: Assignment, workspace: WatchedWorkspace): Promise<ProjectState> {
  const { folder, configFile, flags, lacksConfig } = assignment;
  const runsConfig = configFile !== undefined && !lacksConfig;
  if (runsConfig) {
    endWithParent();
    reportModules();
  }
  const config = runsConfig
    ? await loadConfig(openWorkspace(folder), configFile, { cache: flags.cache, onCompile: reportModule })
    : {};
  const project = await openProject({ ...(lacksConfig ? WITHOUT_CONFIG : config), configFile, ...flags }, workspace);
  return new ProjectState(project, assignment, (message) => send({ kind: "warning", message }));
}

/** Answers the server until it goes away. */
export function answerServer(): Promise<number> {
  let lastTurn: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  let isStale = false;
  let workspace: WatchedWorkspace;
  let state: ProjectState;

  const catchUp = async (): Promise<void> => {
    if (!isStale) return;
    isStale = false;
    const news = await state
      .refresh()
      .catch((error: unknown) => ({ files: [], failures: [{ path: undefined, message: failureText(error) }] }));
    send({ kind: "diagnostics", ...news });
  };

  const handle = async (message: ToProject): Promise<unknown> => {
    switch (message.kind) {
      case "load":
        workspace = watchedWorkspace(message.assignment.folder, (paths) => void receive({ kind: "disk", paths }));
        state = await load(message.assignment, workspace);
        return;
      case "request":
        await catchUp();
        return HANDLERS.get(message.method)?.answer(message.params as never, state);
      case "texts":
        for (const text of message.texts) state.setText(text);
        break;
      case "close":
        state.close(message.uri);
        break;
      case "disk":
        for (const path of message.paths) workspace.notice(path);
    }
    isStale = true;
    return;
  };

  /** Keystrokes that came while a page was being read arrive together, and are checked once. */
  const receive = (message: ToProject): Promise<unknown> => {
    waiting++;
    const turn = lastTurn.then(() => handle(message));
    const next = async (): Promise<void> => {
      await pause();
      if (--waiting === 0) await catchUp();
    };
    lastTurn = turn.then(next, next);
    return turn;
  };
  return answerParent(receive, failureText);
}
