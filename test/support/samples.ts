import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { buildSync } from "esbuild";
import type { Code, Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect } from "vitest";
import { cli, workspace } from "./workspace.ts";

const repository = join(import.meta.dirname, "../..");

function fencesIn(node: Nodes): Code[] {
  if (node.type === "code") return [node];
  return "children" in node ? node.children.flatMap(fencesIn) : [];
}

/** A project in which this package, its command and its development dependencies are installed. */
function scratchProject() {
  const project = workspace({ "node_modules/.bin/proofmark": `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n` });
  chmodSync(project.path("node_modules/.bin/proofmark"), 0o755);
  mkdirSync(project.path(".git"));
  symlinkSync(repository, project.path("node_modules/proofmark"));
  for (const name of readdirSync(join(repository, "node_modules"))) {
    if (!name.startsWith("."))
      symlinkSync(join(repository, "node_modules", name), project.path(`node_modules/${name}`));
  }
  const execute = (program: string, args: string[]) =>
    spawnSync(program, args, {
      cwd: project.folder,
      encoding: "utf8",
      timeout: 60_000,
      env: {
        PATH: project.path("node_modules/.bin") + delimiter + process.env.PATH,
        PROOFMARK_CACHE_DIR: project.cache,
      },
    });
  return { ...project, execute };
}

/** Compares printed lines, where an expected line `…` stands for any lines. */
function expectLines(printed: string, expected: string, place: string) {
  const tidy = (text: string) => text.replace(/[ \t]+$/gm, "").trimEnd();
  const pattern = tidy(expected)
    .split("\n")
    .map((line) => (line.trim() === "…" ? "(?:[^\\n]*\\n)*?" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\n`));
  if (!new RegExp(`^${pattern.join("")}$`).test(`${tidy(printed)}\n`))
    expect(tidy(printed), place).toBe(tidy(expected));
}

/**
 * Runs the samples of one page, in order, in one scratch folder:
 * - a fence with `title="path"` is written to that file;
 * - any other `ts`, `js`, `tsx` or `jsx` fence is run as a module, and a `text output` fence next is what it printed;
 * - in a `console` fence, each `$` line that calls `proofmark` or `cat` is run, and must print the lines below it.
 */
export function runSamples(page: string, markdown: string) {
  const { folder, write, execute } = scratchProject();
  const fences = fencesIn(fromMarkdown(markdown));
  let printed: string | undefined;
  for (const { lang, meta, value, position } of fences) {
    const place = `${page}:${position?.start.line}`;
    const title = /\btitle="([^"]+)"/.exec(meta ?? "")?.[1];
    const previous = printed;
    printed = undefined;
    if (title) write(title, `${value}\n`);
    else if (lang === "text" && meta === "output") {
      if (previous === undefined) throw new Error(`${place}: this output follows no sample that is run`);
      expectLines(previous, value, place);
    } else if (lang === "ts" || lang === "js" || lang === "tsx" || lang === "jsx") {
      buildSync({
        stdin: { contents: value, loader: lang, resolveDir: folder, sourcefile: place },
        outfile: join(folder, ".sample.mjs"),
        bundle: true,
        packages: "external",
        platform: "node",
        format: "esm",
        jsx: "automatic",
        logLevel: "silent",
      });
      const { status, stdout, stderr } = execute(process.execPath, [".sample.mjs"]);
      expect(status, `${place}\n${stderr}`).toBe(0);
      printed = stdout;
    } else if (lang === "console") {
      for (const step of value.split(/^\$ /m).slice(1)) {
        const [command = "", ...lines] = step.split("\n");
        if (!/^cat |(?:^|\| )proofmark\b/.test(command)) continue;
        if (command.includes("--external")) throw new Error(`${place}: a sample must not use the network`);
        expectLines(execute("sh", ["-c", `exec 2>&1; ${command}`]).stdout, lines.join("\n"), `${place}: ${command}`);
      }
    }
  }
}
