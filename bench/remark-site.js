// The peer of `proofmark build`. Usage: node remark-site.js <source> <out>
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import rehypeShiki from "@shikijs/rehype";
import rehypeStringify from "rehype-stringify";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import remarkRehype from "remark-rehype";
import { markdownFiles } from "./measure.js";

const [source, out] = process.argv.slice(2);
const processor = remark()
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeShiki, {
    themes: { light: "github-light-default", dark: "github-dark-default" },
    langs: [],
    lazy: true,
    fallbackLanguage: "text",
  })
  .use(rehypeStringify, { allowDangerousHtml: true });

for (const file of markdownFiles(source)) {
  const path = join(out, relative(source, file)).replace(/\.md$/, ".html");
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, String(await processor.process(readFileSync(file, "utf8"))));
}
console.log("Wrote every page.");
