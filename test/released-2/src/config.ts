import { defineConfig, type Rule, v } from "proofmark";
import { standardTags } from "proofmark/tags";

const noHarbor: Rule = {
  codes: { "no-harbor": "error" },
  create: ({ source, report }) => ({
    done() {
      for (const { index } of source.matchAll(/harbor/g)) {
        const at = [index, index + "harbor".length] as const;
        const fixes = [{ title: "Write harbour", safe: true, edits: [{ at, text: "harbour" }] }];
        report({ code: "no-harbor", message: "write harbour", at, fixes });
      }
    },
  }),
};

export default defineConfig({
  tags: standardTags,
  customRules: [noHarbor],
  ignore: ["/README.md", "/app/", "/typos/"],
  overrides: [
    { files: "log/posts/*.md", frontMatter: v.object({ date: v.string() }) },
    { files: "log/sketch.md", rules: { "missing-file": "off" } },
  ],
  site: {
    title: "Log",
    url: "https://log.example/sea/",
    feed: { files: "posts/*.md" },
    nav: ["index.md", { title: "Posts", children: ["posts/ebb.md", "archive.md"] }],
    redirects: { "/tides": "posts/ebb.md#slack" },
  },
  generate: ({ pages, site }) => [
    { path: "archive.md", markdown: `# Archive\n\n${pages.map(({ path, title }) => `- [${title}](${path})\n`).join("")}` },
    { path: "humans.txt", content: `${site.title} has ${pages.length} pages.\n` },
  ],
});
