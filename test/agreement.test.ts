// Every way into Proofmark reads a page alike: the same ids and the same verdicts, whatever folder it runs in or is given.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { resolveConfig } from "vite";
import { expect, test, vi } from "vitest";
import { createProgram } from "../src/cli/program.ts";
import { CONFIG_NAMES } from "../src/config/load.ts";
import { isMarkdown } from "../src/links/url.ts";
import { Compiler } from "../src/vite/compiler.ts";
import { ProofmarkError } from "../src/workspace/errors.ts";
import { editor } from "./lsp/client.ts";
import { fixturesIn, withSiteOf } from "./support/fixture.ts";

/** The command, in this process, because thousands of starts would take minutes. It gives nothing if it refuses to run. */
async function proofmark(cwd: string, ...args: string[]) {
  const [home, { console }] = [process.cwd(), globalThis];
  const output = { stdout: "", stderr: "" };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      output[name] += text;
      return true;
    }),
  );
  process.chdir(cwd);
  try {
    await createProgram().parseAsync(args, { from: "user" });
    return output;
  } catch (error) {
    if (error instanceof ProofmarkError) return undefined;
    throw error;
  } finally {
    process.chdir(home);
    Object.assign(globalThis, { console });
    process.exitCode = 0;
    for (const spy of spies) spy.mockRestore();
  }
}

/** A report as sorted lines of `file:line code`, with each file named from the top of the site. */
async function verdicts(site: string, cwd: string, ...args: string[]): Promise<string[] | undefined> {
  const report = await proofmark(cwd, ...args, "--format", "json");
  return report === undefined
    ? undefined
    : JSON.parse(report.stdout)
        .diagnostics.map(({ file, line, code }) => `${relative(site, resolve(cwd, file))}:${line} ${code}`)
        .sort();
}

/** Where a generator's page has an id that Proofmark's rendering lacks, a link to it is rightly broken only in the latter. */
const IDS_OF_THE_HOST = {
  "check/github/footnote-in-heading": "GitHub puts a footnote's number in the id",
  "check/github/heading-ids": "GitHub also has each id with user-content- before it",
  "check/github/html-anchors": "GitHub's script ignores letter case",
  "check/github/line-fragments": "GitHub has an id for each line of a file",
  "check/mkdocs/footnote-in-heading": "Python-Markdown put a footnote's number in the id",
  "check/vitepress/version-2": "VitePress 2 normalises a link's fragment",
};

const idsIn = (entries) => entries.flatMap(({ id, children = [] }) => [id, ...idsIn(children)]).filter(Boolean);
const isOfLink = (line: string) => / (?:missing-file|missing-anchor|outside-site|draft-link|\w+-case)$/.test(line);
const on = (page: string, lines: string[] = []) =>
  lines.filter((line) => line.startsWith(`${page}:`) && isOfLink(line));
const ofAnchors = (lines: string[]) => lines.filter((line) => line.endsWith(" missing-anchor"));

/** A file outside a generator's folder is known to be included there only if those pages are checked or built with it. */
const isOuterPart = (page: string) => page.startsWith("parts/");

/** Below a config of its own, a command runs with other settings. */
function hasOwnConfig(site: string, folder: string): boolean {
  if (folder === site) return false;
  return CONFIG_NAMES.some((name) => existsSync(join(folder, name))) || hasOwnConfig(site, dirname(folder));
}

/** Holds the editor, `check` from other folders and `check` of each page to what was `found` at the top. */
async function compareChecks(site: string, found: string[], lsp): Promise<string[]> {
  const named = (name: string) => relative(site, resolve(lsp.folder, name));
  expect((await lsp.found()).map(named).sort(), "the language server").toEqual(found);
  const symbols = await lsp.request("workspace/symbol", { query: "" });
  const withHeadings = symbols.map(({ location }) => named(lsp.nameOf(location.uri)));
  const pages = [...new Set<string>([...withHeadings, ...found.map((line) => line.split(":")[0])])]
    .filter(
      (page) => isMarkdown(page) && existsSync(join(site, page)) && !hasOwnConfig(site, dirname(join(site, page))),
    )
    .sort();
  const folders = new Set(pages.map((page) => dirname(join(site, page))));
  for (const folder of [...folders].slice(-2))
    expect(await verdicts(site, folder, "check", site), `check from ${folder}`).toEqual(found);
  // What is wrong in an included file is found by checking a page that includes it.
  const singly = new Set<string>();
  for (const page of pages)
    for (const line of (await verdicts(site, dirname(join(site, page)), "check", basename(page))) ?? [])
      singly.add(line);
  for (const page of pages.filter((each) => !isOuterPart(each)))
    expect(on(page, [...singly].sort()), `check of ${page}`).toEqual([...new Set(on(page, found))]);
  return pages;
}

/** The site's own config with a source folder, and without another tool's output to compare with. */
function configWith(site: string, source: string): string[] {
  const own = CONFIG_NAMES.find((name) => existsSync(join(site, name)));
  const file = join(site, `.with-source-${source.replace(/\W/g, "-")}.mjs`);
  const settings = JSON.stringify({ source, out: "../out", search: false });
  writeFileSync(
    file,
    `${own ? `import config from "./${own}";` : "const config = {};"}
    export default { ...config, links: { ...config.links, built: undefined }, site: { ...config.site, ...${settings} } };`,
  );
  return ["--config", file];
}

/** Builds a folder, and holds `check` to the same verdicts on links. Gives those, and each page's HTML. */
async function compareBuild(site: string, source: string) {
  const config = configWith(site, source);
  const found = await verdicts(site, site, "build", "--allow-errors", "--json", ...config);
  const { pages = [] } = found ? JSON.parse(readFileSync(join(site, "../out/pages.json"), "utf8")) : {};
  const html = new Map<string, string>(pages.map((page) => [join(source, page.path), page.html]));
  const checked = await verdicts(site, site, "check", ...config);
  for (const page of html.keys()) expect(on(page, checked), `build ${source}`).toEqual(on(page, found));
  return { found, html };
}

/** The ids that the editor completes in a link to a page. */
async function offeredIds(lsp, file: string): Promise<string[]> {
  await lsp.open(file, `${lsp.text(file)}\n\n[offered](#`);
  const offers = await lsp.request("textDocument/completion", lsp.at(file, "[offered](#|"));
  await lsp.close(file);
  return offers.map(({ label }) => label.slice(1));
}

/** The ids in a page's contents, which `view` and the editor have to know too. */
async function compareIds(site: string, page: string, lsp): Promise<string[]> {
  const [file, name] = [join(site, page), basename(page)];
  const toc = await proofmark(site, "toc", page, "--format", "json");
  expect((await proofmark(dirname(file), "toc", name, "--format", "json"))?.stdout, `toc of ${page}`).toBe(toc?.stdout);
  const ids = toc?.stdout ? idsIn(JSON.parse(toc.stdout)) : [];
  for (const id of ids)
    expect(await proofmark(dirname(file), "view", `${name}#${encodeURIComponent(id)}`), `view #${id}`).toBeDefined();
  // Where a generator's code makes the ids, `toc` warns, and the editor offers none.
  if (ids.length > 0 && toc.stderr === "")
    expect(await offeredIds(lsp, file), `the editor on ${page}`).toEqual(expect.arrayContaining(ids));
  return ids;
}

const top = join(import.meta.dirname, "../fixtures");

test.each(fixturesIn(top))("%s", (name) =>
  withSiteOf(join(top, name), async (site, cache) => {
    vi.stubEnv("PROOFMARK_CACHE_DIR", cache);
    mkdirSync(join(site, "../node_modules"));
    symlinkSync(join(top, ".."), join(site, "../node_modules/proofmark"));
    const found = await verdicts(site, site, "check");
    if (!found) return expect(await verdicts(site, site, "build", ...configWith(site, "."))).toBeUndefined();
    const lsp = await editor({}, { folders: [site] });
    const pages = await compareChecks(site, found, lsp);
    const whole = await compareBuild(site, ".");
    const inner = pages
      .filter((page) => !isOuterPart(page))
      .map((page) => dirname(page).split("/")[0])
      .findLast((folder) => folder !== ".");
    const builds = inner ? [whole, await compareBuild(site, inner)] : [whole];
    const vite = new Compiler(await resolveConfig({ root: site, configFile: false, logLevel: "silent" }, "build"), {});
    const onlyRendered: string[] = [];
    for (const page of pages) {
      const ids = await compareIds(site, page, lsp);
      const { page: imported, report } = await vite.compile(join(site, page));
      // A generator shows a draft that a page includes, and Proofmark withholds it.
      const renderings = report.includes("[included-draft]")
        ? []
        : [...builds.map(({ html }) => html.get(page)), imported?.html];
      for (const html of renderings.filter(Boolean)) {
        const shown = Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
        expect(shown, `the HTML of ${page}`).toEqual(expect.arrayContaining(ids));
      }
      if (!whole.html.has(page)) continue;
      const places = Array.from(report.matchAll(/\[missing-anchor\].*\n.*─ (.*:\d+):\d+/g), ([, place]) => place);
      const inApp = on(page, places.map((place) => `${relative(site, resolve(place))} missing-anchor`).sort());
      expect(inApp, `the import of ${page}`).toEqual(ofAnchors(on(page, whole.found)));
      onlyRendered.push(...inApp.filter((line) => !found.includes(line)));
    }
    vite.close();
    expect(onlyRendered.length > 0, `anchors that only check finds: ${onlyRendered}`).toBe(name in IDS_OF_THE_HOST);
  }),
);
