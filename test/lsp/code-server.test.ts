// The packed extension in the real VS Code: code-server on loopback, with Chromium as its window.
import { execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { suiteBrowser } from "../support/browser.ts";
import { installed } from "../support/installed.ts";
import { chromiumPath, skipping } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const { PATH = "", PROOFMARK_REQUIRE_DATA: isCi, PROOFMARK_TEST_INSTALL: wantsInstall } = process.env;
const repository = join(import.meta.dirname, "../..");
const PATIENCE = 300_000;

function required(what: string, places: string[]) {
  const place = places.find(existsSync);
  if (!place && isCi) throw new Error(`${what} is required, and is not there`);
  if (!place) skipping(`the suite that needs ${what}`);
  return place;
}

const chromium = chromiumPath();
const codeServer = required(
  "code-server",
  PATH.split(delimiter).map((folder) => join(folder, "code-server")),
);
const vsix = required("the packed extension (npm run package --prefix editors/vscode)", [
  join(repository, "editors/vscode/proofmark.vsix"),
]);

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "chat.disableAIFeatures": true,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "files.refactoring.autoSave": false,
  // After this time, VS Code moves a file without waiting for the edits.
  "files.participants.timeout": PATIENCE,
};

/** Starts code-server with the extension and the driver, and gives its URL once it listens. */
async function startCodeServer(password: string, variables: Record<string, string>) {
  const home = workspace({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const env = {
    ...variables,
    // The Node that code-server needs is installed beside it.
    PATH: dirname(codeServer) + delimiter + PATH,
    HOME: home.folder,
    TMPDIR: home.folder,
    PASSWORD: password,
    EXTENSIONS_GALLERY: "{}",
    PROOFMARK_CACHE_DIR: home.cache,
  };
  const flags = ["--user-data-dir", home.path("data"), "--extensions-dir", home.path("extensions")];
  flags.push("--disable-telemetry", "--disable-update-check");
  cpSync(join(import.meta.dirname, "vscode-driver"), home.path("extensions/test.driver-1.0.0"), { recursive: true });
  await promisify(execFile)(codeServer, [...flags, "--install-extension", vsix], { env });

  flags.push("--bind-addr", "127.0.0.1:0", "--disable-proxy", "--disable-workspace-trust");
  const child = spawn(codeServer, flags, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const closed = new Promise((done) => child.on("close", done));
  onTestFinished(async () => {
    // Its process group also holds the extension host and the language server.
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await closed;
  });
  return new Promise<string>((resolve, reject) => {
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (bytes) => {
        output += bytes;
        const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
        if (url) resolve(url);
      });
    closed.then(() => reject(new Error(`code-server has ended:\n${output}`)));
  });
}

describe.runIf(chromium && codeServer && vsix)("the real VS Code", { timeout: 2 * PATIENCE }, () => {
  const browser = suiteBrowser(chromium);

  test("pages of any language id get diagnostics, and renames fit the unsaved text of any file", async () => {
    // VS Code gives these the ids plaintext, skill, prompt, instructions and markdown.
    const pages = (url: string) => ({
      "m.mdx": `[b](./docs/${url})\n`,
      ".github/skills/s/SKILL.md": `[b](../../../docs/${url})\n`,
      ".github/x.prompt.md": `[b](../docs/${url})\n`,
      ".github/copilot-instructions.md": `[b](../docs/${url})\n`,
      "AGENTS.md": `[b](docs/${url})\n`,
    });
    const others = (url: string) => ({
      "mkdocs.yml": `site_name: T\nnav:\n  - index.md\n  - ${url.split("#")[0]}\nplugins:\n  - redirects:\n      redirect_maps:\n        old.md: ${url}\n`,
      "../README.md": `[b](project/docs/${url})\n`,
    });
    const unsaved = (url: string) =>
      Object.fromEntries([
        ...Object.entries(pages(url)).map(([name, text]) => [name, `[x](./nope.md)\n\n${text}`]),
        ...Object.entries(others(url)).map(([name, text]) => [name, `# unsaved\n\n${text}`]),
      ]);
    const { path, write } = workspace({ ".git/HEAD": "" });
    const site = { "docs/index.md": "# I\n", "docs/b.md": "# B\n\n## Part\n" };
    for (const [name, text] of Object.entries({ ...site, ...pages("b.md#part"), ...others("b.md#part") }))
      write(`project/${name}`, text);
    mkdirSync(path("project/node_modules"));
    const proofmark = isCi || wantsInstall ? join((await installed()).modules, "proofmark") : repository;
    symlinkSync(proofmark, path("project/node_modules/proofmark"));

    const password = randomUUID();
    const url = await startCodeServer(password, {
      PROOFMARK_SEEN: path("seen.json"),
      PROOFMARK_FILES: JSON.stringify({ pages: Object.keys(pages("")), others: Object.keys(others("")) }),
    });
    const page = await browser().newPage({ serviceWorkers: "block" });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(PATIENCE);
    await page.context().route(
      ({ origin }) => origin !== url,
      (route) => route.abort(),
    );
    await page.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
    await page.goto(`${url}/?folder=${encodeURIComponent(path("project"))}`);
    // VS Code asks before it applies an extension's edits to a move. If it never asks, the driver's report says why.
    const accept = page.getByRole("dialog").filter({ hasText: "Proofmark" }).getByRole("button", { name: "OK" });
    accept.click().catch(() => undefined);

    const report = () => JSON.parse(readFileSync(path("seen.json"), "utf8"));
    expect(await vi.waitFor(report, { timeout: PATIENCE, interval: 100 })).toEqual({
      problems: Object.fromEntries(Object.keys(pages("")).map((name) => [name, ["1 missing-file"]])),
      renamed: unsaved("b.md#piece"),
      moved: unsaved("sub/c.md#piece"),
    });
  });
});
