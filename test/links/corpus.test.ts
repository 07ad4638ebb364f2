import { appendFileSync, chmodSync, cpSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { publicData } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";
import { configOf } from "./server.ts";

const corpus = publicData("corpus");
const LINK_CODES = ["missing-file", "missing-anchor", "outside-site"];

// `routes` are the parts of each site that the corpus lacks. `real` counts the findings that are left, by file:
// each was read, and is model-labelled as a link that is broken on the site.
const sites = [
  {
    folder: "vite/docs",
    profile: "vitepress",
    routes: [],
    real: { "announcing-vite5.md": 12, "announcing-vite6.md": 6 },
  },
  {
    folder: "jest/docs",
    profile: "docusaurus",
    routes: ["/blog/*", "/img/*", "/help", "/docs/28.x/*"],
    real: {
      "Configuration.md": 1,
      "DynamoDB.md": 1,
      "MongoDB.md": 1,
      "Puppeteer.md": 1,
      "TestEnvironment.md": 1,
      "TutorialReactNative.md": 1,
      "TutorialjQuery.md": 1,
      "WatchPlugins.md": 2,
    },
  },
  { folder: "mkdocs/docs", profile: "mkdocs", routes: [], real: {} },
  { folder: "nomicon/src", profile: "mdbook", routes: ["/../*"], real: {} },
  { folder: "rust-rfcs", profile: "github", routes: ["/*_changes.md", "/LICENSE-APACHE"], real: 49 },
];

describe.skipIf(!corpus).each(sites)("$folder", ({ folder, profile, routes, real }) => {
  test("has only its real broken links, and every planted one is found", { timeout: 60_000 }, async () => {
    const { path, check } = workspace(configOf({ profile, root: "docs", links: { routes } }));
    cpSync(`${corpus}/${folder}`, path("docs"), { recursive: true });
    // The copy is written to, and the original may be read-only.
    const names = readdirSync(path("docs"), { recursive: true, encoding: "utf8" });
    for (const name of ["", ...names]) chmodSync(path(`docs/${name}`), 0o755);
    const pages = names.filter((name) => name.endsWith(".md"));
    for (const page of pages)
      appendFileSync(path(`docs/${page}`), "\n\n[a](planted.md) ![b](planted.png) [c](#planted)\n");

    const { diagnostics } = await check("docs");
    const links = diagnostics.filter(({ code }) => LINK_CODES.includes(code));
    const planted = links.filter(({ message }) => message.includes("planted"));
    // What two pages of MkDocs include or generate is not in the corpus, so their anchors cannot be known.
    expect(planted.length).toBe(pages.length * 3 - (profile === "mkdocs" ? 2 : 0));
    const others = links.filter((each) => !planted.includes(each)).map(({ file }) => file.split("/").at(-1));
    const byFile = Object.fromEntries(others.map((name) => [name, others.filter((each) => each === name).length]));
    expect(typeof real === "number" ? others.length : byFile).toEqual(real);
    if (profile !== "github") expect(diagnostics.length).toBe(links.length);
  });
});
