// Finds and runs the miniature sites in fixtures/, whose README gives the format.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { cp, mkdir, mkdtemp, realpath, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseAllDocuments } from "yaml";
import { z } from "zod";
import type { Diagnostic } from "../../src/index.ts";
import { cli } from "./workspace.ts";

const EXPECTATION = "expected.yml";
/** Git would obey a file with such a name, or refuse to commit it, so a site spells it as `dot-gitignore`. */
const GIT_NAMES = [".git", ".gitignore", ".gitattributes", ".gitmodules"];

const filled = z.string().min(1);
const fragments = z.union([filled.transform((one) => [one]), z.array(filled).min(1)]);
const text = z
  .strictObject({ is: z.string().optional(), has: fragments.optional(), lacks: fragments.optional() })
  .refine((checks) => Object.keys(checks).length > 0, "give is, has or lacks");
const finding = z.union([
  filled.transform((name) => ({ name, says: [] })),
  z
    .record(filled, fragments)
    .refine((entry) => Object.keys(entry).length === 1, "give one finding an item")
    .transform((entry) => ({ name: Object.keys(entry).join(), says: Object.values(entry).flat() })),
]);
const step = z.strictObject({
  why: filled,
  run: z.union([filled.transform((line) => line.split(/ +/)), z.array(filled).min(1)]),
  cwd: filled.default("."),
  exit: z.literal([0, 1, 2]),
  findings: z.array(finding).optional(),
  summary: z.record(filled, z.unknown()).optional(),
  stdout: text.optional(),
  stderr: text.optional(),
  files: z.record(filled, z.union([z.enum(["present", "absent"]), text])).optional(),
});
type Step = z.infer<typeof step>;

/** The fixtures under a folder. One that holds files, a site or nothing is no group, so it counts, and then fails. */
export function fixturesIn(top: string, group = ""): string[] {
  return readdirSync(join(top, group), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const entries = readdirSync(join(top, group, name), { withFileTypes: true });
      const meant = entries.filter((entry) => entry.name !== ".DS_Store");
      const isGroup = meant.length > 0 && meant.every((entry) => entry.isDirectory() && entry.name !== "site");
      return isGroup ? fixturesIn(top, `${group}${name}/`) : [group + name];
    });
}

/** Hands a scratch copy of a fixture's site, and a folder for its cache, to `use`. */
export async function withSiteOf(folder: string, use: (site: string, cache: string) => Promise<void>) {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), "proofmark-")));
  try {
    const site = join(scratch, "site");
    await cp(join(folder, "site"), site, { recursive: true, verbatimSymlinks: true });
    await restoreGitNames(site);
    if (!existsSync(join(site, ".git"))) await mkdir(join(site, ".git"));
    await use(site, join(scratch, "cache"));
  } finally {
    await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Runs each step of a fixture on one copy of its site, and rejects at the first that goes otherwise. */
export async function runFixture(folder: string, command = proofmark) {
  const steps = readSteps(folder);
  await withSiteOf(folder, async (site, cache) => {
    for (const each of steps) await runStep(each, join(site, each.cwd), cache, command);
  });
}

function readSteps(folder: string): Step[] {
  const names = readdirSync(folder).filter((name) => name !== ".DS_Store");
  assert.deepEqual(names.sort(), [EXPECTATION, "site"], `a fixture holds ${EXPECTATION} and site/, and nothing else`);
  const documents = parseAllDocuments(readFileSync(join(folder, EXPECTATION), "utf8"));
  assert.ok(documents.length > 0, `${EXPECTATION} is empty`);
  return documents.map((document) => {
    assert.ifError(document.errors[0]);
    const result = step.safeParse(document.toJS());
    if (!result.success) assert.fail(`${EXPECTATION} is not valid:\n${z.prettifyError(result.error)}`);
    return result.data;
  });
}

async function restoreGitNames(folder: string) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    assert.ok(!GIT_NAMES.includes(name), `name ${name} as dot-${name.slice(1)}, or git itself will obey it`);
    if (entry.isDirectory()) await restoreGitNames(join(folder, name));
    const meant = name.replace(/^dot-/, ".");
    if (GIT_NAMES.includes(meant)) await rename(join(folder, name), join(folder, meant));
  }
}

function proofmark(args: string[], cwd: string, cache: string) {
  const options = { cwd, env: { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache }, timeout: 100_000 };
  return new Promise<{ exit: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [cli, ...args], options, (error, stdout, stderr) =>
      resolve({ exit: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ).stdin?.end();
  });
}

async function runStep(expected: Step, cwd: string, cache: string, command: typeof proofmark) {
  const { run, findings, summary } = expected;
  const choosesFormat = run.some((argument) => argument.startsWith("--format"));
  const hasReport = ["check", "build"].includes(run[0]) && !choosesFormat && expected.exit !== 2;
  if (hasReport) assert.ok(findings, "list the findings, as [] if there are none");
  else assert.ok(!findings && !summary, "this step gives no JSON report, so it can have no findings or summary");
  if (expected.exit === 2) assert.ok(expected.stderr, "say what stderr has, or any failure would pass");

  const { exit, stdout, stderr } = await command(hasReport ? [...run, "--format", "json"] : run, cwd, cache);
  const label = `proofmark ${run.join(" ")} (${expected.why})`;
  if (findings && stdout) compareReport(JSON.parse(stdout), expected, label);
  assert.equal(exit, expected.exit, `${label}: the exit code is ${exit}\n${stdout}${stderr}`);
  assert.ok(!findings || stdout, `${label}: there is no report\n${stderr}`);
  compareText(stdout, expected.stdout, `${label}: stdout`);
  compareText(stderr, expected.stderr, `${label}: stderr`);
  for (const [name, wanted] of Object.entries(expected.files ?? {})) {
    const exists = existsSync(join(cwd, name));
    assert.equal(exists, wanted !== "absent", `${label}: ${name} is ${exists ? "present" : "absent"}`);
    if (typeof wanted === "object") compareText(readFileSync(join(cwd, name), "utf8"), wanted, `${label}: ${name}`);
  }
}

function compareReport(report: { diagnostics: Diagnostic[]; summary: object }, expected: Step, label: string) {
  const { findings = [], summary = {} } = expected;
  const found = report.diagnostics.map(({ file, line, severity, code, message, hint }) => ({
    name: `${file}:${line} ${severity} ${code}`,
    words: hint ? `${message} (${hint})` : message,
  }));
  const listing = found.map(({ name, words }) => `  - ${name} # ${words}`).join("\n");
  const names = (list: { name: string }[]) => list.map(({ name }) => name).sort();
  assert.deepEqual(names(found), names(findings), `${label}: the findings are\n${listing}\n`);
  for (const { name, says } of findings) {
    const isSaid = found.some((each) => each.name === name && says.every((part) => each.words.includes(part)));
    assert.ok(isSaid, `${label}: ${name} does not say ${says.join(" and ")}\n${listing}`);
  }
  for (const [field, value] of Object.entries(summary))
    assert.deepEqual(report.summary[field], value, `${label}: the summary is ${JSON.stringify(report.summary)}`);
}

function compareText(actual: string, { is, has = [], lacks = [] }: z.infer<typeof text> = {}, label = "") {
  if (is !== undefined) assert.equal(actual, is, `${label} differs`);
  for (const part of has) assert.ok(actual.includes(part), `${label} lacks ${part}\n${actual}`);
  for (const part of lacks) assert.ok(!actual.includes(part), `${label} has ${part}\n${actual}`);
}
