// surface.txt is what outside programs rely on. After an addition, update it with `npx vitest run test/package -u`.
// A line that leaves it is a breaking change.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { defaultLevels } from "../../src/diagnostics/codes.ts";
import { cli } from "../support/workspace.ts";
import { declaredExports, repository } from "./entries.ts";

const declared = declaredExports();
const help = (...args: string[]) => execFileSync(process.execPath, [cli, ...args, "--help"], { encoding: "utf8" });

function flagLines() {
  const commands = help()
    .split("Commands:")[1]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  return commands.flatMap((command) =>
    help(command)
      .split(/\n(?= {2}-)/)
      .slice(1)
      .map((text) => {
        const choices = /choices:((?:\s+"[^"]+",?)+)/.exec(text)?.[1].match(/\w+/g);
        const [flag] = /--[\w-]+(?: <\w+>)?/.exec(text);
        return `flag ${command} ${flag}${choices ? ` ${choices.join("|")}` : ""}`;
      }),
  );
}

test("the exports, flags and codes are those that were released", async () => {
  const lines = [
    ...declared.flatMap((entry) =>
      entry.members.map(({ name, isValue }) => `export ${entry.name} ${isValue ? "value" : "type"} ${name}`),
    ),
    ...flagLines(),
    ...Object.entries(defaultLevels).map(([code, level]) => `code ${code} ${level}`),
  ];
  await expect(`${lines.sort().join("\n")}\n`).toMatchFileSnapshot("surface.txt");
});

test.each(declared)("$name gives the values that its types declare", async ({ file, members }) => {
  const names = members.filter(({ isValue }) => isValue).map(({ name }) => name.split(".")[0]);
  expect(Object.keys(await import(pathToFileURL(file).href)).sort()).toEqual([...new Set(names)].sort());
});

test("every export has a doc comment", () => {
  expect(declared.flatMap(({ members }) => members).filter(({ comment }) => !comment)).toEqual([]);
});

test("the overview of the API names every export", () => {
  const page = readFileSync(join(repository, "docs/api.md"), "utf8");
  const names = declared.flatMap(({ members }) => members.map(({ name }) => name.split(".")[0]));
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(<]`).test(page))).toEqual([]);
});

test("no declaration holds any", () => {
  const dist = join(repository, "dist");
  const files = readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"));
  const code = (name: string) => readFileSync(join(dist, name), "utf8").replace(/\/\*[\s\S]*?\*\/|"[^"\n]*"/g, "");
  expect(files).toContain("index.d.ts");
  expect(files.filter((name) => /\bany\b(?![(:?])/.test(code(name)))).toEqual([]);
});
