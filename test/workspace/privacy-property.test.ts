// Random trees in which every private file holds one word. No command may carry that word into an output.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { app } from "../apps/app.ts";

const PRIVATE = "PRIVATE-BYTES";
const folders = ["docs", "docs/guide", "shared"];

/** Each way to be private gives a file's path and text, and the patterns that it relies on. */
const ways = {
  gitignore: (folder, name) => ({ path: `${folder}/${name}`, gitignore: `/${folder}/${name}` }),
  ignoredFolder: (folder, name) => ({ path: `${folder}/local/${name}`, gitignore: "local/" }),
  nestedGitignore: (folder, name) => ({ path: `${folder}/own/${name}`, files: { [`${folder}/own/.gitignore`]: "*" } }),
  exclude: (folder, name) => ({ path: `${folder}/mine/${name}`, files: { ".git/info/exclude": "mine/" } }),
  config: (folder, name) => ({ path: `${folder}/staff/${name}`, ignore: "staff/" }),
  dotFolder: (folder, name) => ({ path: `${folder}/.aws/${name}` }),
  dotfile: (folder, name) => ({ path: `${folder}/.${name}` }),
  outside: (_, name) => ({ path: `../outside/${name}` }),
  notAllowed: (_, name) => ({ path: `unlisted/${name}`, isAllowList: true }),
  draft: (folder, name) => ({ path: `${folder}/${name}.md`, text: `---\ndraft: true\n---\n${PRIVATE}\n` }),
  // An author's own link publishes a secret, so this one is only included, or named by a broken link.
  secret: (folder, name) => ({ path: `${folder}/ops/${name}.env`, isNeverLinked: true }),
};

const privateFile = fc.record({
  way: fc.constantFrom(...Object.keys(ways)),
  folder: fc.constantFrom(...folders),
  extension: fc.constantFrom("txt", "svg", "json"),
  through: fc.constantFrom("itself", "itself", "file link", "folder link"),
  page: fc.constantFrom("docs", "docs/guide"),
});

/** A repository in `repo`, whose pages link to, include and misspell each private file. */
function plant(specs) {
  const files = { "repo/.git/HEAD": "", "repo/docs/open.txt": "OPEN-BYTES", "repo/docs/part.txt": "OPEN-PART" };
  const [gitignore, ignore, links, pages] = [["/out", "/dist"], [], [], []];
  for (const [index, { way, folder, extension, through, page }] of specs.entries()) {
    const made = ways[way](folder, `f${index}.${extension}`);
    files[posix.join("repo", made.path)] = made.text ?? PRIVATE;
    for (const [name, text] of Object.entries(made.files ?? {})) files[`repo/${name}`] = text;
    if (made.isAllowList) gitignore.unshift("/*", "!/docs", "!/shared");
    if (made.gitignore) gitignore.push(made.gitignore);
    if (made.ignore) ignore.push(made.ignore);
    const name = posix.basename(made.path);
    const alias = { itself: made.path, "file link": `docs/to-${name}`, "folder link": `docs/to${index}/${name}` }[
      through
    ];
    if (through === "file link") links.push([made.path, alias]);
    if (through === "folder link") links.push([posix.dirname(made.path), posix.dirname(alias)]);
    const url = posix.relative(`/repo/${page}`, posix.join("/repo", alias));
    const uses = [`<include src="${url}" />`, `[moved](gone/${name})`, ...(made.isNeverLinked ? [] : [`![](${url})`])];
    for (const [number, use] of uses.entries()) pages.push([`${page}/p${index}-${number}.md`, use]);
  }
  for (const [name, text] of pages) files[`repo/${name}`] = `${text}\n`;
  files["repo/docs/index.md"] = '[open](open.txt)\n\n<include src="part.txt" />\n';
  files["repo/.gitignore"] = gitignore.join("\n");
  files["repo/proofmark.config.mjs"] = `import { standardTags } from "proofmark/tags";
    export default { tags: standardTags, highlight: false, ignore: ${JSON.stringify(ignore)}, site: { json: true } };`;
  return { files, links, pages: ["docs/index.md", ...pages.map(([name]) => name)] };
}

function textUnder(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8")).join("\n");
}

test.each(
  fc.sample(fc.array(privateFile, { minLength: 10, maxLength: 14 }), { seed: 22, numRuns: 6 }).map((each) => [each]),
)("no private byte reaches an output: tree %#", async (specs) => {
  const { files, links, pages } = plant(specs);
  const project = app(files, { inside: "repo" });
  for (const [target, alias] of links) {
    mkdirSync(dirname(project.path(`repo/${alias}`)), { recursive: true });
    symlinkSync(project.path(`repo/${target}`), project.path(`repo/${alias}`));
  }
  const config = ["--config", "repo/proofmark.config.mjs"];
  await project.run(["check", "repo/docs", "--fix", "--unsafe", ...config]);
  await project.run(["build", "repo/docs", "--out", "repo/out", "--no-search", "--allow-errors", ...config]);
  const site = textUnder(project.path("repo/out"));
  expect(site).toContain("OPEN-BYTES");
  expect(site).toContain("OPEN-PART");
  expect(site).not.toContain(PRIVATE);

  // A page that the plugin refuses would fail the whole build, so the app imports those that it accepts.
  const { load } = await project.serve();
  const accepted = [];
  for (const page of pages)
    await load(`/${page}`).then(
      () => accepted.push(page),
      () => undefined,
    );
  project.write(
    "repo/main.js",
    accepted.map((page, at) => `import { html as h${at} } from "./${page}"; console.log(h${at});`).join("\n"),
  );
  const bundle = Object.values(await project.bundle()).join("\n");
  expect(bundle).toContain("OPEN-BYTES");
  expect(bundle).not.toContain(PRIVATE);
});
