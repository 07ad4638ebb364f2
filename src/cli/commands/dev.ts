import { join, resolve } from "node:path";
import { CONFIG_NAMES, findConfig } from "../../config/load.ts";
import { openProject, siteFolder } from "../../config/project.ts";
import { answerServer } from "../../dev/builder.ts";
import { PreviewServer } from "../../dev/server.ts";
import { Session } from "../../dev/session.ts";
import { isChild } from "../../host/child.ts";
import { reportModule } from "../../host/modules.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { isGivenFolder } from "../../workspace/files.ts";
import { upwards } from "../../workspace/paths.ts";
import { openWorkspace } from "../../workspace/workspace.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { tell } from "../terminal.ts";

interface Flags extends CommonFlags {
  port?: number;
}

/** The files that would be the config if they were there. */
function possibleConfigs(given: string | undefined): string[] {
  if (given !== undefined) return [resolve(given)];
  return [...upwards(process.cwd())].flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)));
}

async function serve(source: string | undefined, flags: Flags): Promise<void> {
  let lastReport: string | undefined;
  const server = new PreviewServer({
    read: (path) => session.read(path),
    get state() {
      return session.state;
    },
  });
  const port = await server.listen(flags.port);
  const session: Session = new Session(source && resolve(source), possibleConfigs(flags.config), (state) => {
    server.announce(state);
    if (state.report !== lastReport) tell(`${state.report && `${state.report}\n`}${state.headline}.`);
    if (lastReport === undefined) process.stdout.write(`Previewing at http://127.0.0.1:${port}${state.base}\n`);
    lastReport = state.report;
  });
  process.once("exit", () => session.stop());
  await new Promise((end) => process.once("SIGINT", end).once("SIGTERM", end).once("SIGHUP", end));
  session.stop();
  server.close();
}

const ARGUMENT = "it as in proofmark dev docs";

export async function run(given: string | undefined, flags: Flags): Promise<number> {
  if (isChild())
    return answerServer(async () => {
      const setup = await setupFrom(flags, reportModule);
      return { project: await openProject(setup), source: given ?? siteFolder(setup, "source", ARGUMENT) };
    });
  const files = openWorkspace();
  // Only the child runs a config, but without one nothing can name the folder.
  const source = given ?? (findConfig(files, flags.config) ? undefined : siteFolder({}, "source", ARGUMENT));
  if (source !== undefined && !isGivenFolder(files, source))
    throw new ProofmarkError(`${source} is not a folder`, "for one file, use proofmark view");
  await serve(source, flags);
  return 0;
}
