import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { manifest, repository } from "./entries.ts";

const STATIC = /^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)"/gm;
const DYNAMIC = /\b(?:__import|import|require)\(\s*["`]([\w@.][^"`$]*)["`]\s*\)/g;

function importsIn(folder: string, names: RegExp) {
  return readdirSync(`${repository}/${folder}`, { recursive: true, encoding: "utf8" })
    .filter((name) => names.test(name))
    .flatMap((name) => {
      const file = name.replaceAll("\\", "/");
      const text = readFileSync(`${repository}/${folder}/${file}`, "utf8");
      return [
        ...Array.from(text.matchAll(STATIC), ([, type, specifier]) => ({ file, specifier, onlyTypes: Boolean(type) })),
        ...Array.from(text.matchAll(DYNAMIC), ([, specifier]) => ({ file, specifier, onlyTypes: false })),
      ];
    });
}

/** What each folder may import, by the table in the manual. */
function folderTable() {
  const page = readFileSync(`${repository}/docs/architecture.md`, "utf8");
  const table = new Map<string, { values: string[]; types: string[] }>();
  for (const [, folder, allowed] of page.matchAll(/^\| `(\w+)` \|.*\| (.*) \|$/gm)) {
    const above = [...table.keys()];
    const [values, types = ""] = allowed.split("types from");
    const library = above.slice(0, above.indexOf("unified") + 1);
    const named = (text: string) =>
      above.filter(
        (name) => text.split(/\W+/).includes(name) || (text.includes("the library") && library.includes(name)),
      );
    table.set(folder, { values: named(values), types: named(types) });
  }
  return table;
}

test("the folder table names every folder of src", () => {
  const folders = readdirSync(`${repository}/src`).filter((name) => !name.includes("."));
  expect([...folderTable().keys()].sort()).toEqual(folders.sort());
});

test("imports run as the folder table says", () => {
  const table = folderTable();
  const local = importsIn("src", /[\\/].*\.ts$/).filter(({ specifier }) => specifier.startsWith("."));
  const wrong = local.filter(({ file, specifier, onlyTypes }) => {
    const [from] = file.split("/");
    const [to] = posix.join(posix.dirname(file), specifier).split("/");
    const { values, types } = table.get(from);
    return from !== to && !values.includes(to) && !(onlyTypes && types.includes(to));
  });
  expect(local.length).toBeGreaterThan(500);
  // The command hands the root entry to a config.
  expect(wrong).toEqual([{ file: "cli/setup.ts", specifier: "../index.ts", onlyTypes: false }]);
});

test("the dependencies are exactly what the built code and its types import", () => {
  const declared = Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
  });
  const imported = importsIn("dist", /\.(?:c?js|d\.ts)$/)
    .filter(({ specifier }) => !specifier.startsWith(".") && !isBuiltin(specifier))
    .map(({ specifier }) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0])
    .map((name) => (declared.includes(`@types/${name}`) ? `@types/${name}` : name));
  expect([...new Set(imported)].sort()).toEqual(declared.sort());
});

test("above the workspace, only what moves, watches, handles the output or starts the command touches the disk", () => {
  const users = importsIn("src", /\.ts$/).filter(({ specifier }) => specifier.startsWith("node:fs"));
  expect([...new Set(users.map(({ file }) => file))].filter((file) => !file.startsWith("workspace/")).sort()).toEqual([
    "cli/launcher.ts",
    "cli/repository-paths.ts",
    "dev/preview.ts",
    "edit/move/journal.ts",
    "edit/move/relocate.ts",
    "host/modules.ts",
    "host/poller.ts",
    "host/watcher.ts",
    "publish/output/folders.ts",
    "publish/output/marker.ts",
    "publish/output/staging.ts",
    "publish/output/work-area.ts",
    "publish/search/cache.ts",
    "vite/source-files.ts",
  ]);
});

test("only the registry imports a generator's folder", () => {
  const generators = ["docusaurus", "mdbook", "mkdocs", "others", "vitepress"];
  const folderOf = (path: string) => generators.find((name) => path.startsWith(`generators/${name}/`));
  const outside = importsIn("src", /[\\/].*\.ts$/).filter(({ file, specifier }) => {
    const folder = folderOf(posix.join(posix.dirname(file), specifier));
    return folder && folder !== folderOf(file);
  });
  expect([...new Set(outside.map(({ file }) => file))]).toEqual(["generators/registry.ts"]);
});
