// The package as a user gets it. It is packed and installed once in a run, by the first test that asks.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { inject } from "vitest";
import { skipping } from "./shared.ts";

const repository = join(import.meta.dirname, "../..");
const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];

/** Whether the suites that need the npm registry run. If not, says that `what` is skipped. CI requires them. */
export function usesRegistry(what: string) {
  const wanted = Boolean(process.env.PROOFMARK_REQUIRE_DATA || process.env.PROOFMARK_TEST_INSTALL);
  if (!wanted) skipping(`${what}, which needs the npm registry (set PROOFMARK_TEST_INSTALL=1)`);
  return wanted;
}

/** Runs a program as in a user's shell, and gives what it printed. Rejects if it fails. */
export async function shell(cwd: string, program: string, ...args: string[]) {
  // What `npm test` says of its own project must not reach the npm that installs into another.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?:package|lifecycle|config_local)|GIT_|NODE_ENV)/.test(name),
    ),
  );
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/** Test files run in processes of their own. The one that creates the folder fills it, and the others wait. */
async function once<T>(name: string, make: (folder: string) => Promise<T>): Promise<T> {
  const folder = join(inject("runFolder"), name);
  const result = `${folder}.json`;
  if (claim(folder)) {
    const outcome = await make(folder).then(
      (value) => ({ value }),
      (error) => ({ error: String(error) }),
    );
    writeFileSync(`${result}.tmp`, JSON.stringify(outcome));
    renameSync(`${result}.tmp`, result);
  }
  while (!existsSync(result)) await sleep(100);
  const { value, error } = JSON.parse(readFileSync(result, "utf8"));
  if (error) throw new Error(`${name}: ${error}`);
  return value;
}

function claim(folder: string) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

/** The tarball of the present `dist`, and the paths in it. It needs no registry. */
export function packed() {
  return once("packed", async (folder) => {
    // Some versions of npm run `prepare` whatever they are told, and that would rebuild `dist` under the other tests.
    const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
    const listed: string[] = manifest.files.filter((name: string) => !name.startsWith("!"));
    for (const name of [...listed, "README.md", "LICENSE"])
      cpSync(join(repository, name), join(folder, name), { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    const [{ filename, files }] = Object.values<{ filename: string; files: { path: string }[] }>(
      JSON.parse(await shell(folder, "npm", "pack", "--json")),
    );
    return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
  });
}

/**
 * A project with only the tarball installed, and the command's script in it. Tests share it, so they change nothing
 * there: one that imports the package links `modules` into its own workspace as `node_modules`.
 */
export function installed(name = "installed", ...flags: string[]) {
  return once(name, async (folder) => {
    writeFileSync(join(folder, "package.json"), "{}");
    await shell(folder, "npm", "install", ...QUIET, ...flags, (await packed()).tarball);
    const modules = join(folder, "node_modules");
    return { folder, modules, command: join(modules, "proofmark/dist/proofmark.cjs") };
  });
}

export const installedForWindows = () => installed("installed-windows", "--os=win32", "--cpu=x64");

/** The program of the latest Node with this major version. */
export function nodeOfVersion(major: number) {
  return once(`node-${major}`, async (folder) => {
    // The package `node` only has an install script, which npm may skip, that fetches one of these.
    const { platform, arch } = process;
    const prefix = platform === "darwin" && arch === "arm64" ? "node-bin" : "node";
    const name = `${prefix}-${platform === "win32" ? "win" : platform}-${arch}`;
    writeFileSync(join(folder, "package.json"), "{}");
    await shell(folder, "npm", "install", ...QUIET, "--ignore-scripts", `${name}@${major}`);
    return join(folder, "node_modules", name, "bin", platform === "win32" ? "node.exe" : "node");
  });
}
