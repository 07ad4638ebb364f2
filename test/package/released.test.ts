// Holds the promise that a program written against an earlier release keeps working: see test/released/README.md.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installed, usesRegistry } from "../support/installed.ts";
import { workspace } from "../support/workspace.ts";
import { repository } from "./entries.ts";

const ours = join(repository, "node_modules");

/** Compiles and runs a copy of the project, with `product` as Proofmark and what that depends on from `modules`. */
function expectToPass(project: string, product: string, modules: string) {
  const { folder, cache, path } = workspace();
  cpSync(join(repository, "test", project), folder, { recursive: true });
  mkdirSync(path(".git"));
  mkdirSync(path("node_modules/@types"), { recursive: true });
  const link = (name: string, target: string) => symlinkSync(target, path(`node_modules/${name}`), "junction");
  link("proofmark", product);
  const types = ["@types/node", "@types/react", "@types/react-dom"];
  for (const name of [...types, "devalue", "react", "react-dom", "remark-parse", "unified", "vfile", "vite"])
    link(name, join(ours, name));
  link("@types/mdast", join(modules, "@types/mdast"));

  const run = (program: string, ...args: string[]) => {
    const env = { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache };
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8", env });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  run(join(ours, ".bin/tsc"));
  expect(run(process.execPath, "compiled/main.js")).toBe("The released project passes.\n");
}

const projects = ["released", "released-2"];

test.each(projects)("the project in test/%s compiles and runs against the build", (project) => {
  expectToPass(project, repository, ours);
});

test.runIf(usesRegistry("the released projects against the tarball")).each(projects)(
  "the project in test/%s passes against the installed tarball",
  async (project) => {
    // The plugin imports Vite from where the package lies, so the package is copied beside it.
    const { modules } = await installed();
    const { path } = workspace();
    cpSync(join(modules, "proofmark"), path("node_modules/proofmark"), { recursive: true });
    for (const name of readdirSync(modules).filter((each) => each !== "proofmark"))
      symlinkSync(join(modules, name), path(`node_modules/${name}`));
    symlinkSync(join(ours, "vite"), path("node_modules/vite"));
    expectToPass(project, path("node_modules/proofmark"), modules);
  },
);
