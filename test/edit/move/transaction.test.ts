import { chmodSync, existsSync, linkSync, readFileSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recoverMove } from "../../../src/edit/move/relocate.ts";
import { openWorkspace } from "../../../src/workspace/workspace.ts";
import { workspace } from "../../support/workspace.ts";
import { contentsOf, move, siteIn } from "./support.ts";

const JOURNAL = ".proofmark-move.jsonl";
const NODE_OPTIONS = `--require ${JSON.stringify(join(import.meta.dirname, "faults.cjs"))}`;
const MOVE = ["mv", "long.md", "s/a.md", "--no-cache"];
const BEFORE = { "long.md": "[x](p.md)\n", "p.md": "[x](long.md)\n" };
const AFTER = { "p.md": "[x](s/a.md)\n", s: null, "s/a.md": "[x](../p.md)\n" };

/** `p.md` has a hard link, so it is overwritten in place, and it gets shorter. `long.md` is replaced. */
function project(more = {}) {
  const space = workspace({ ...BEFORE, ...more });
  linkSync(space.path("p.md"), join(space.cache, "twin"));
  const runWith = (env, args = MOVE) => space.run(args, { env: { NODE_OPTIONS, ...env } });
  return { ...space, runWith, recover: () => recoverMove(openWorkspace(space.folder), space.folder) };
}

/** Killed once `long.md` is rewritten, and before `p.md` is. */
async function halfMoved() {
  const space = project();
  await space.runWith({ KILL_AT: "9" });
  expect(contentsOf(space.folder)).toMatchObject({ "long.md": AFTER["s/a.md"], "p.md": BEFORE["p.md"] });
  return space;
}

test("killed at any write, the move is undone or complete after the next run's recovery", async () => {
  const outcomes: string[] = [];
  for (let write = 1; ; write++) {
    const { folder, runWith, recover } = project();
    if ((await runWith({ KILL_AT: `${write}` })).code === 0) break;
    const isComplete = recover()?.isComplete;
    expect(contentsOf(folder), `write ${write}`).toEqual(isComplete ? AFTER : BEFORE);
    outcomes.push(isComplete ? "complete" : "undone");
  }
  // Two writes begin the journal, one makes the folder, four replace a file, six overwrite one, and two commit.
  expect(outcomes).toEqual([...Array(15).fill("undone"), "complete"]);
}, 120_000);

test("the recovery can itself be killed at any write", async () => {
  const { folder, runWith, write, recover } = await halfMoved();
  const journal = readFileSync(join(folder, JOURNAL));
  for (const at of [1, 2, 3, 4]) {
    expect((await runWith({ KILL_AT: `${at}` })).code).toBe(null);
    recover();
    expect(contentsOf(folder), `write ${at}`).toEqual(BEFORE);
    write(JOURNAL, journal);
    write("long.md", AFTER["s/a.md"]);
  }
}, 60_000);

test("run again after a kill, the command shifts each link once", async () => {
  const { folder, run } = await halfMoved();
  const half = contentsOf(folder);
  expect(await run([...MOVE, "--diff"])).toMatchObject({ code: 2, stderr: expect.stringContaining("did not finish") });
  expect(contentsOf(folder)).toEqual(half);
  expect(await run(MOVE)).toMatchObject({ code: 0, stderr: expect.stringContaining("Undid the interrupted move") });
  expect(contentsOf(folder)).toEqual(AFTER);
});

test("killed after the rename, the next run gives the list and the exit code", async () => {
  const { run, runWith, path } = project({ "deep.md": `${">".repeat(600)} x\n` });
  await runWith({ KILL_AT: "16" });
  const { code, stderr } = await run(MOVE);
  expect([code, existsSync(path(JOURNAL))]).toEqual([1, false]);
  expect(stderr).toMatch(/^Finished the interrupted move of long.md to s\/a.md.\n.*\n {2}deep.md:1: /);
});

test("a file that changed after the kill is named, and holds up every move until the journal is deleted", async () => {
  const { folder, run, write, path } = await halfMoved();
  write("long.md", "[x](../p.md)\nsaved\n");
  for (const _ of [1, 2]) {
    const { code, stderr } = await run(MOVE);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/1 file may .*: long.md \(it has changed since\); /)]);
  }
  rmSync(path(JOURNAL));
  expect(contentsOf(folder)).toEqual({ ...BEFORE, "long.md": "[x](../p.md)\nsaved\n" });
});

test("the journal is not published", async () => {
  const { run, path } = await halfMoved();
  await run(["build", ".", "--out", "out", "--no-search", "--allow-errors"]);
  expect([JOURNAL, "out/p.html", `out/${JOURNAL}`].map((name) => existsSync(path(name)))).toEqual([true, true, false]);
});

test("whichever write fails, everything is as it was", async () => {
  const { folder, run } = workspace(BEFORE);
  const runWith = (write) => run(MOVE, { env: { NODE_OPTIONS, FAULT_AT: `${write}` } });
  // The journal's two, the folder, four for each file, and the two of the commit.
  for (let write = 1; write <= 13; write++) {
    const { code, stderr } = await runWith(write);
    expect([code, contentsOf(folder)], `write ${write}`).toEqual([2, BEFORE]);
    expect(stderr).toMatch(/the disk is full[\s\S]*nothing was changed/);
  }
  expect((await runWith(14)).code).toBe(0);
}, 120_000);

test("the undo leaves and names a file that was saved meanwhile", async () => {
  const { folder, runWith } = project();
  const { code, stderr } = await runWith({ FAULT_AT: "long.md", SAVE: "p.md" });
  expect([code, stderr]).toEqual([2, expect.stringContaining("p.md (it has changed since)")]);
  expect(contentsOf(folder)).toEqual({ ...BEFORE, "p.md": "[x](s/a.md)\nsaved\n", [JOURNAL]: expect.any(String) });
});

test("every read-only file and folder is named before the first write", async () => {
  const { folder, path } = workspace({ ...BEFORE, "y.md": "[x](long.md)\n", "z.md": "[x](long.md)\n", "s/b.md": "" });
  for (const name of ["y.md", "z.md", "s"]) chmodSync(path(name), 0o555);
  const changeTimes = () => [".", "p.md", "long.md"].map((name) => statSync(path(name), { bigint: true }).ctimeNs);
  const before = changeTimes();
  await expect(move(await siteIn(folder), "long.md", "s/t/a.md")).rejects.toThrow(
    "cannot move long.md: s is read-only; y.md is read-only; z.md is read-only",
  );
  expect(changeTimes()).toEqual(before);
  chmodSync(path("s"), 0o755);
});

const intent = { version: 1, pid: 0, host: hostname(), from: "a.md", to: "b.md", folders: [], notes: [] };
const step = (path) => ({ path, before: btoa("other"), after: btoa("text") });
test.each([
  ["by a newer Proofmark", [{ version: 2 }]],
  ["cannot be read", [{ version: 1 }]],
  ["cannot be read", [intent, null]],
  ["is still running", [{ ...intent, pid: process.ppid }, step("a.md")]],
  ["../outside.md (it is not a file of the project)", [intent, step("../outside.md")]],
  [".git/config (it is not a file of the project)", [intent, step(".git/config")]],
])("nothing is restored from a journal of which the error says: %s", (message, lines) => {
  const files = { "outside.md": "text", "p/a.md": "text", "p/.git/config": "text" };
  const journal = lines.map((line) => `${JSON.stringify(line)}\n`).join("");
  const { folder, path } = workspace({ ...files, [`p/${JOURNAL}`]: journal });
  let said = "";
  try {
    recoverMove(openWorkspace(path("p")), path("p"));
  } catch (error) {
    said = `${error.message} ${error.hint}`;
  }
  expect(said).toContain(message);
  expect(contentsOf(folder)).toMatchObject({ ...files, [`p/${JOURNAL}`]: expect.any(String) });
});
