import { execFileSync } from "node:child_process";
import { cpSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, preview } from "../support/dev.ts";
import { workspace } from "../support/workspace.ts";

const files = { "docs/README.md": "# Home", "docs/guide/README.md": "# Guide", "docs/pic.svg": "<svg/>" };

/** The running processes that descend from one, or with no `parent` all that run. */
function processes(parent?: number): number[] {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" }).trim().split("\n");
  const live = rows.map((row) => row.trim().split(/\s+/)).filter(([, , state]) => !state.startsWith("Z"));
  const below = (id: number) =>
    live.filter(([, ppid]) => Number(ppid) === id).flatMap(([pid]) => [Number(pid), ...below(Number(pid))]);
  return parent ? below(parent) : live.map(([pid]) => Number(pid));
}

test("it serves the site, and nothing else, to its own host only", async () => {
  const secrets = ["secret.txt", "docs/.env", "docs/.git/config", "docs/ignored.txt"];
  const { get, port } = await preview(
    {
      ...files,
      ...Object.fromEntries(secrets.map((name) => [name, "SECRET"])),
      "docs/.gitignore": "ignored.txt",
      "docs/proofmark.config.mjs": "// SECRET",
      "docs/draft.md": "---\ndraft: true\n---\nSECRET",
    },
    ({ path }) => symlinkSync(path("secret.txt"), path("docs/link.txt")),
  );
  expect(await get("/pic.svg?v=1")).toMatchObject({ status: 200, type: "image/svg+xml", body: "<svg/>" });
  expect(await get("/guide")).toMatchObject({ status: 302, location: "/guide/" });
  expect((await get("/guide/", { headers: { host: `localhost:${port}` } })).body).toContain("<title>Guide");
  const paths = "/../secret.txt /%2e%2e/secret.txt /..%2fsecret.txt /..\\secret.txt /.env /.git/config /link.txt";
  for (const path of `${paths} /ignored.txt /proofmark.config.mjs /draft.html /draft.md /% /%00`.split(" ")) {
    const { status, body } = await get(path);
    expect([path, status, body.includes("SECRET")]).toEqual([path, 404, false]);
  }
  for (const host of ["example.com", `localhost.example.com:${port}`])
    for (const path of ["/", "/.proofmark/events"]) expect((await get(path, { headers: { host } })).status).toBe(403);
  expect((await get("/", { method: "POST" })).status).toBe(405);
});

test("it follows pages that are added, replaced, removed or turned into links that lead outside", async () => {
  const { get, write, path } = await preview({ ...files, "secret.md": "SECRET" });
  const shows = (address: string, text: string) =>
    eventually(async () => expect((await get(address)).body).toContain(text));
  write("docs/new/a.md", "# Added");
  await shows("/new/a.html", "<title>Added");
  write("saved.tmp", "# Saved");
  renameSync(path("saved.tmp"), path("docs/new/a.md"));
  await shows("/", "Saved");
  for (let edit = 1; edit <= 20; edit++) write("docs/README.md", `# Edit ${edit}`);
  await shows("/", "Edit 20");
  rmSync(path("docs/guide"), { recursive: true });
  await shows("/guide/", "Page not found");
  symlinkSync(path("secret.md"), path("link.tmp"));
  renameSync(path("link.tmp"), path("docs/new/a.md"));
  await shows("/new/a.html", "Page not found");
});

test("it outlives a config that exits, never ends or lacks an import, and follows what the config imports", async () => {
  const { get, write, output } = await preview(files);
  const says = (text: string) => eventually(() => expect(output.stderr).toContain(text));
  write("proofmark.config.mjs", "process.exit(0);");
  await says("ended unexpectedly");
  write("proofmark.config.mjs", 'console.log("spinning"); for (;;);');
  await says("spinning");
  expect((await get("/")).status).toBe(200);
  write("proofmark.config.mjs", 'import { base } from "./base"; export default { site: { base } };');
  await says("could not be loaded");
  write("base.ts", 'export const base = "/one/";');
  await eventually(async () => expect((await get("/")).location).toBe("/one/"));
  write("base.ts", 'export const base = "/手引/";');
  await eventually(async () => expect((await get("/")).location).toBe(encodeURI("/手引/")));
  expect((await get(encodeURI("/手引/guide/"))).status).toBe(200);
});

test("what a tag loads and what a transform reads follow edits to those files", async () => {
  const { get, write } = await preview({
    "docs/README.md": "<part />",
    "docs/part.md": "ebb",
    "docs/unit.txt": "feet",
    "proofmark.config.mjs": `import { readFileSync } from "node:fs";
import { html, tag } from "proofmark";
const read = (name) => readFileSync("docs/" + name, "utf8");
export default {
  tags: [tag("part", { load: async () => read("part.md"), html: (_, __, { loaded }) => html\`<i>\${loaded}</i>\` })],
  transforms: [(tree) => ({ ...tree, children: [...tree.children, { type: "code", value: read("unit.txt") }] })],
};`,
  });
  write("docs/part.md", "flow");
  await eventually(async () => expect((await get("/")).body).toContain("<i>flow</i>"));
  write("docs/unit.txt", "metres");
  await eventually(async () => expect((await get("/part.html")).body).toContain("metres"));
});

test("it follows the modules that the loader finds: computed, required, or in a linked package", async () => {
  const { get, write } = await preview(
    {
      ...files,
      "proofmark.config.mjs": `import { createRequire } from "node:module";
import { first } from "linked";
const { second } = await import("./" + "second.mjs");
export default { site: { title: [first, second, createRequire(import.meta.url)("./third.json")].join() } };`,
      "linked/package.json": '{ "type": "module", "exports": "./index.js" }',
      "linked/index.js": 'export * from "./first.js";',
      "linked/first.js": "export const first = 1;",
      "second.mjs": "export const second = 1;",
      "third.json": "1",
      "node_modules/.keep": "",
    },
    ({ path }) => symlinkSync(path("linked"), path("node_modules/linked")),
  );
  const shows = (text: string) => eventually(async () => expect((await get("/")).body).toContain(text));
  write("linked/first.js", "export const first = 2;");
  await shows("2,1,1");
  write("second.mjs", "export const second = 2;");
  await shows("2,2,1");
  write("third.json", "{");
  await new Promise((resolve) => setTimeout(resolve, 500));
  write("third.json", "2");
  await shows("2,2,2");
});

test.each([
  ["docs", "removed"],
  ["docs", "moved"],
  ["docs/guide", "removed"],
  ["docs/guide", "moved"],
])("it goes on watching after %s is %s and put back", async (folder, how) => {
  const { get, write, path } = await preview(files);
  const shows = (text: string) => eventually(async () => expect((await get("/guide/")).body).toContain(text));
  for (const round of [1, 2]) {
    write("docs/guide/README.md", `# Copied ${round}`);
    cpSync(path(folder), path(`copy${round}`), { recursive: true });
    write("docs/guide/README.md", "# Old");
    await shows("<title>Old");
    if (how === "moved") renameSync(path(folder), path(`old${round}`));
    else rmSync(path(folder), { recursive: true });
    cpSync(path(`copy${round}`), path(folder), { recursive: true });
    await shows(`Copied ${round}`);
    write("docs/guide/README.md", `# Edited ${round}`);
    await shows(`Edited ${round}`);
  }
});

test("it starts on a folder without pages, and serves the first", async () => {
  const { get, write, output } = await preview({ "docs/pic.svg": "" });
  expect(output.stderr).toContain("there is no Markdown in docs");
  write("docs/README.md", "# First");
  await eventually(async () => expect((await get("/")).status).toBe(200));
});

test("a busy port and a missing folder are clear errors", async () => {
  const { port } = await preview(files);
  const { run } = workspace(files);
  expect(await run(["dev", "docs", "--port", port])).toMatchObject({
    code: 2,
    stderr: `error: cannot listen on port ${port}: it is in use\n  = choose another with --port\n`,
  });
  expect(await run(["dev", "dcos"])).toMatchObject({ code: 2, stderr: expect.stringContaining("dcos") });
});

test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"] as const)("%s leaves no process behind", async (signal) => {
  const { child, done, get, write } = await preview(files);
  write("proofmark.config.mjs", 'setInterval(() => {}, 1000); export default { site: { title: "Second" } };');
  await eventually(async () => expect((await get("/")).body).toContain("Second"));
  await eventually(() => expect(processes(child.pid)).toHaveLength(1));
  const started = processes(child.pid);
  child.kill(signal);
  expect((await done).code).toBe(signal === "SIGKILL" ? null : 0);
  await eventually(() => expect(processes().filter((pid) => started.includes(pid))).toEqual([]));
});

test("it serves clean addresses and redirects", async () => {
  const site = { cleanUrls: true, redirects: { "/old/": "guide/a.md" } };
  const config = `export default ${JSON.stringify({ site })};`;
  const { get } = await preview({ ...files, "docs/guide/a.md": "# Anchors", "proofmark.config.mjs": config });
  expect(await get("/guide/a")).toMatchObject({ status: 200, body: expect.stringContaining("<title>Anchors") });
  expect((await get("/old/")).body).toContain('url=../guide/a"');
});
