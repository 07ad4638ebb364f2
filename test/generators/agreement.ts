// Builds a site with its real generator, and holds Proofmark's verdict on every link and heading to the built HTML.
// A link is known by its label, such as L12, which is its text or its alt text and stands alone on its source line.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { parse } from "parse5";
import { expect } from "vitest";
import { skipping } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const MODULES = join(import.meta.dirname, "node_modules");
const HOST = "http://site.invalid";

/** Whether a generator from this folder's package, or else from the PATH, is there. The suite is skipped if not. */
export function hasGenerator(command: string): boolean {
  const folders = [join(MODULES, ".bin"), ...(process.env.PATH ?? "").split(":")];
  const isWanted = process.env.PROOFMARK_REQUIRE_DATA || process.env.PROOFMARK_TEST_GENERATORS;
  if (isWanted && folders.some((folder) => existsSync(join(folder, command)))) return true;
  if (process.env.PROOFMARK_REQUIRE_DATA) throw new Error(`${command} is required, and is not installed`);
  skipping(`the suite that needs the real ${command}, and PROOFMARK_TEST_GENERATORS=1`);
  return false;
}

/** Writes a site, and runs a generator in it. */
export async function builtBy(command: string[], files: Record<string, string>) {
  const space = workspace({ ".git/HEAD": "", ...files });
  if (existsSync(join(MODULES, ".bin", command[0]))) symlinkSync(MODULES, space.path("node_modules"));
  // Either variable turns a warning of Docusaurus into an error. A site has to build the same on every machine.
  const unset = { NODE_ENV: undefined, CI: undefined };
  const env = { ...process.env, ...unset, PATH: `${join(MODULES, ".bin")}:${process.env.PATH}` };
  await promisify(execFile)(command[0], command.slice(1), { cwd: space.folder, env, maxBuffer: 2 ** 26 });
  return space;
}

/** Gives each call the next label. */
export function labeller(): () => string {
  let count = 0;
  return () => `L${++count}`;
}

/** A paragraph with a link for each of some ids, which spaces separate. Each `@` is to be replaced by a label. */
export function linksToIds(ids: string): string {
  return ids
    .split(" ")
    .map((id) => `[@](#${id})`)
    .join("\n\n");
}

const HEADING_PIECES = [
  ...["Tide", "tide", "Spring tides", "2", "1.2", "v3", "Café", "Ünï", "Straße", "潮", "물때", "Прилив", "🌊", "İ"],
  ...["a_b", "a-b", "a--b", "a---b", "a.b()", "a/b", "C++", "C#", "it's", '"so"', "(x)", "50%", "a&b", "&amp;", "&lt;"],
  ...[
    "`code`",
    "`<T>`",
    "`a  b`",
    "*em*",
    "**strong**",
    "_",
    "-",
    "?",
    "!",
    ":",
    "...",
    "–",
    ":tada:",
    "\\*",
    "<b>b</b>",
  ],
];

/** Lines of headings, with repeats, rendered from a seed. */
export function seededHeadings(seed: number, count: number, pieces = HEADING_PIECES): string[] {
  const words = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 });
  return fc.sample(fc.noBias(words), { seed, numRuns: count }).map((each) => `## ${each.join(" ")}`);
}

/** Texts that are joined from one choice out of each list, rendered from a seed. */
export function seededTexts(seed: number, count: number, ...choices: string[][]): string[] {
  const parts = fc.tuple(...choices.map((list) => fc.constantFrom(...list)));
  return fc.sample(fc.noBias(parts), { seed, numRuns: count }).map((each) => each.join(""));
}

function* elementsOf(node) {
  if (node.tagName) yield node;
  for (const child of node.childNodes ?? []) yield* elementsOf(child);
}

const attributeOf = (element, name: string): string | undefined =>
  element.attrs.find((each) => each.name === name)?.value;
const textOf = (node): string => node.value ?? (node.childNodes ?? []).map(textOf).join("");

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export interface Comparison {
  /** The generator's command. */
  command: string[];
  files: Record<string, string>;
  /** The folder that it writes. */
  out: string;
  base?: string;
  /** Whether the host serves `a.html` at `a`. */
  cleanUrls?: boolean;
  /** The URL at which a built file is shown, if that is not its path with `index.html` left off. */
  shownAt?(path: string): string;
  /** For sources whose headings are compared, the built file. Only headings with an id inside `within` count. */
  headings?: { pages: Record<string, string>; within(element): boolean };
  /** Why a link, given as its source line and our verdict, may differ from the built site. Each must be needed. */
  exceptions?: { why: string; covers(line: string, verdict: string): boolean }[];
}

/** Whether each labelled link of the built site leads anywhere. One that is built more than once must work everywhere. */
function truthIn(folder: string, { base = "/", cleanUrls = true, shownAt }: Comparison): Map<string, boolean> {
  const pages = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".html") && statSync(join(folder, name)).isFile())
      .map((name) => [name, [...elementsOf(parse(readFileSync(join(folder, name), "utf8")))]]),
  );
  const isAlive = (href: string, from: string): boolean => {
    const { origin, pathname, hash } = new URL(href, HOST + encodeURI(from));
    if (origin !== HOST) return true;
    if (!`${pathname}/`.startsWith(base)) return false;
    const path = decoded(pathname.slice(base.length));
    const names = /(?:^|\/)$/.test(path)
      ? [`${path}index.html`]
      : [path, ...(cleanUrls ? [`${path}.html`] : []), `${path}/index.html`];
    const name = names.find((each) => existsSync(join(folder, each)) && statSync(join(folder, each)).isFile());
    if (name === undefined || !pages.has(name) || /^#?(?:top)?$/i.test(hash)) return name !== undefined;
    const ids = pages
      .get(name)
      .flatMap((each) => [attributeOf(each, "id"), each.tagName === "a" && attributeOf(each, "name")]);
    return ids.includes(hash.slice(1)) || ids.includes(decoded(hash.slice(1)));
  };
  const truth = new Map<string, boolean>();
  for (const [name, elements] of pages) {
    const from = shownAt?.(name) ?? base + name.replace(/(?<=^|\/)index\.html$/, "");
    for (const element of elements) {
      const [label, href] =
        element.tagName === "img"
          ? [attributeOf(element, "alt"), attributeOf(element, "src")]
          : [element.tagName === "a" && textOf(element).trim(), attributeOf(element, "href")];
      if (/^L\d+$/.test(label || "") && href !== undefined)
        truth.set(label, isAlive(href, from) && truth.get(label) !== false);
    }
  }
  return truth;
}

/** Gives how many links were alive and dead, so that a test can show that it compared both. */
export async function expectAgreement(comparison: Comparison): Promise<{ alive: number; dead: number }> {
  const { command, files, out, headings, exceptions = [] } = comparison;
  const config = { "proofmark.config.mjs": 'export default { rules: { "unchecked-link": "warning" } };' };
  const { diagnostics } = await workspace({ ".git/HEAD": "", ...files, ...config }).check(".");
  const { path, run } = await builtBy(command, files);
  const truth = truthIn(path(out), comparison);
  const verdicts = new Map<string, string>();
  for (const { file, line, code, severity } of diagnostics) {
    if (severity === "error") verdicts.set(`${file}:${line}`, "broken");
    else if (code === "unchecked-link" && !verdicts.has(`${file}:${line}`))
      verdicts.set(`${file}:${line}`, "unchecked");
  }

  const differences: string[] = [];
  const needed = new Set();
  for (const [file, text] of Object.entries(files)) {
    for (const [index, line] of text.split("\n").entries()) {
      const label = /\bL\d+\b/.exec(line)?.[0];
      const verdict = verdicts.get(`${file}:${index + 1}`) ?? "fine";
      // What the generator does not build as a link must not be reported.
      const wanted = label && truth.get(label) === false ? "broken" : "fine";
      const exception = verdict === wanted ? undefined : exceptions.find(({ covers }) => covers(line, verdict));
      if (exception) needed.add(exception);
      else if (verdict !== wanted) differences.push(`${file}:${index + 1} is ${wanted}, not ${verdict}: ${line}`);
    }
  }
  expect.soft(differences).toEqual([]);
  expect
    .soft(
      exceptions.filter((each) => !needed.has(each)).map(({ why }) => why),
      "exceptions that cover nothing",
    )
    .toEqual([]);

  for (const [source, built] of Object.entries(headings?.pages ?? {})) {
    const content = [...elementsOf(parse(readFileSync(path(join(out, built)), "utf8")))].find(headings.within);
    const real = [...elementsOf(content)].flatMap(
      (each) => (/^h[2-6]$/.test(each.tagName) && attributeOf(each, "id")) || [],
    );
    const idsOf = (entries) => entries.flatMap(({ id, children }) => [id, ...idsOf(children)]);
    const ours = idsOf(JSON.parse((await run(["toc", source, "--format", "json", "--min-depth", "2"])).stdout));
    expect(real.length).toBeGreaterThan(0);
    expect.soft(ours.filter(Boolean), `the ids of ${source}`).toEqual(real);
  }
  const alive = [...truth.values()].filter(Boolean).length;
  return { alive, dead: truth.size - alive };
}
