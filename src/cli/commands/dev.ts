import { resolve } from "node:path";
import { configInputs } from "../../site/config/imports.ts";
import { CONFIG_NAMES, findConfig } from "../../site/config/load.ts";
import { answerServer, isBuilderProcess } from "../../site/dev/builder.ts";
import { PreviewServer } from "../../site/dev/server.ts";
import { Session } from "../../site/dev/session.ts";
import { ProofmarkError, reasonOf } from "../../site/errors.ts";
import { statOf } from "../../site/page-groups.ts";
import { openProject } from "../../site/project.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { tell } from "../terminal.ts";

interface Flags extends CommonFlags {
  port?: number;
}

/** The files that make up the config, and those that would if they were created. */
function configFiles(given: string | undefined): string[] {
  const possible = given === undefined ? CONFIG_NAMES.map((name) => resolve(name)) : [resolve(given)];
  try {
    const found = findConfig(given);
    return [...new Set([...possible, ...(found ? configInputs(found).files.keys() : [])])];
  } catch {
    // The builder meets the same fault, and reports it.
    return possible;
  }
}

async function serve(source: string, flags: Flags): Promise<void> {
  const { watchFiles, watchFolder } = await import("../../site/dev/watch.ts");
  let lastReport: string | undefined;
  const session = new Session((state) => {
    server.announce(state);
    if (state.report !== lastReport) tell(`${state.report && `${state.report}\n`}${state.headline}.`);
    lastReport = state.report;
  });
  const server = new PreviewServer(session);
  const port = await server.listen(flags.port);
  const stopped = new Promise((end) => process.once("SIGINT", end).once("SIGTERM", end).once("SIGHUP", end));
  process.once("exit", () => session.stop());
  const onError = (error: unknown): void => tell(`warning: some changes may go unnoticed: ${reasonOf(error)}`);

  let config: string[] = [];
  let watching: Promise<{ close(): Promise<void> }> | undefined;
  const reload = async (): Promise<void> => {
    const files = configFiles(flags.config);
    if (files.join() !== config.join()) {
      config = files;
      const former = watching;
      watching = watchFiles(files, () => void reload(), onError);
      await watching;
      await (await former)?.close();
    }
    await session.restart();
  };
  await watchFolder(
    resolve(source),
    (path) => config.includes(path) || void session.change({ files: [path], unknown: false }),
    onError,
  );
  void reload().then(() => process.stdout.write(`Previewing at http://127.0.0.1:${port}${session.state.base}\n`));
  await stopped;
  session.stop();
  server.close();
}

export async function run(source: string, flags: Flags): Promise<number> {
  if (isBuilderProcess()) await answerServer(async () => openProject(await setupFrom(flags), source), source);
  else if (!statOf(source).isDirectory())
    throw new ProofmarkError(`${source} is not a folder`, "for one file, use proofmark view");
  else await serve(source, flags);
  return 0;
}
