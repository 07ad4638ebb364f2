import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const cli = join(import.meta.dirname, "../../dist/proofmark.cjs");

function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "proofmark-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** A folder of files that lasts for one test, with the built command to run in it and a cache of its own. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratch();
  const cache = scratch();
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const start = (args: string[], env: Record<string, string> = {}) => {
    const child = spawn(process.execPath, [cli, ...args], {
      cwd: folder,
      env: { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache, ...env },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => {
      output.stdout += text;
    });
    child.stderr.setEncoding("utf8").on("data", (text) => {
      output.stderr += text;
    });
    const done = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
      child.on("close", (code) => resolve({ code, ...output })),
    );
    return { child, output, done };
  };
  const run = (args: string[], options: { input?: string; env?: Record<string, string> } = {}) => {
    const { child, done } = start(args, options.env);
    child.stdin.on("error", () => undefined).end(options.input);
    return done;
  };
  /** The JSON report of `proofmark check`, with each finding also as `file:line code`. */
  const check = async (...args: string[]) => {
    const { code, stdout, stderr } = await run(["check", "--format", "json", ...args]);
    if (!stdout) throw new Error(stderr);
    const report = JSON.parse(stdout);
    return { code, ...report, found: report.diagnostics.map((each) => `${each.file}:${each.line} ${each.code}`) };
  };
  return { folder, cache, path, write, start, run, check };
}
