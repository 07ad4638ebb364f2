import { spawn, spawnSync } from "node:child_process";

/** The exit codes with which a shell says that it could not run the command. */
const NOT_RUN = [126, 127, 9009];
/** Older versions of less print OSC 8 as text. */
const LESS_WITH_LINKS = 581;

/** The pager's command line, or nothing if the user wants none. */
export function pagerCommand(): string | undefined {
  const { PAGER = "less -R", TERM } = process.env;
  return TERM === "dumb" || /^\s*(?:cat\s*)?$/.test(PAGER) ? undefined : PAGER.trim();
}

export function passesHyperlinks(command: string): boolean {
  const less = /^(?:\S*[\\/])?less(?=\s|$)/.exec(command)?.[0];
  if (!less) return false;
  const { stdout } = spawnSync(less, ["--version"], { encoding: "utf8" });
  return Number(/^less (\d+)/.exec(stdout ?? "")?.[1]) >= LESS_WITH_LINKS;
}

/** Shows text in the pager until the reader leaves it. `false` if the pager could not be started. */
export async function page(command: string, text: string): Promise<boolean> {
  // Ctrl-C is the pager's. If it ended this process, the shell and the pager would share the terminal.
  const ignore = (): void => undefined;
  process.on("SIGINT", ignore);
  const env = { ...process.env, LESS: `-R ${process.env.LESS ?? ""}`, LESSCHARSET: process.env.LESSCHARSET ?? "utf-8" };
  // A shell between the two would die of Ctrl-C too, so one is used only for a command that needs it.
  const shell = process.platform === "win32" || /[^\w ./,:+-]/.test(command);
  const [program = "", ...args] = shell ? [command] : command.split(/ +/);
  const child = spawn(program, args, { shell, env, stdio: ["pipe", "inherit", "inherit"] });
  // The reader may leave before all of it is written.
  child.stdin.on("error", ignore).end(text);
  const started = await new Promise<boolean>((resolve) => {
    child.on("error", () => resolve(false));
    child.on("close", (code) => resolve(!NOT_RUN.includes(code ?? 0)));
  });
  process.off("SIGINT", ignore);
  return started;
}
