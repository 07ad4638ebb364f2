// Measures one tool in a process of its own: node converters.js <name> <folder>
// The first line printed is the cold pass. Each line on standard input then asks for one more pass.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { markdownFiles, milliseconds } from "./measure.js";

/** Reads every node and position, so that a tool that makes them lazily does the same work as the others. */
function readAll(tree) {
  let sum = 0;
  for (const stack = [tree]; stack.length > 0; ) {
    const node = stack.pop();
    sum += (node.position?.end.offset ?? 0) + (node.position?.start.line ?? 0) + (node.value?.length ?? 0);
    if (node.children) for (const child of node.children) stack.push(child);
  }
  return sum;
}

/** Asking for a character makes V8 join a string that was built in pieces. */
function flat(text) {
  return text.charCodeAt(text.length >> 1);
}

export const trees = {
  async "proofmark parse"() {
    const { parse } = await import("../dist/index.js");
    return (text) => readAll(parse(text, { strict: false }).tree);
  },
  async "satteri mdast"() {
    const { markdownToMdast } = await import("satteri");
    return (text) => readAll(markdownToMdast(text));
  },
  async "mdast-util-from-markdown"() {
    const { fromMarkdown } = await import("mdast-util-from-markdown");
    const { gfm } = await import("micromark-extension-gfm");
    const { gfmFromMarkdown } = await import("mdast-util-gfm");
    const options = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
    return (text) => readAll(fromMarkdown(text, options));
  },
};

export const pages = {
  async "proofmark toHtml"() {
    const { toHtml } = await import("../dist/index.js");
    return (text) => flat(toHtml(text, { strict: false, html: "raw" }).value ?? "");
  },
  async "markdown-it"() {
    const parser = (await import("markdown-it")).default({ html: true, linkify: true });
    return (text) => flat(parser.render(text));
  },
  async "markdown-exit"() {
    const parser = (await import("markdown-exit")).createMarkdownExit({ html: true, linkify: true });
    return (text) => flat(parser.render(text));
  },
  async marked() {
    const { marked } = await import("marked");
    return (text) => flat(marked.parse(text));
  },
  async Markdoc() {
    const { default: markdoc } = await import("@markdoc/markdoc");
    return (text) => {
      const tree = markdoc.parse(text);
      markdoc.validate(tree);
      return flat(markdoc.renderers.html(markdoc.transform(tree)));
    };
  },
  async "satteri HTML"() {
    const { markdownToHtml } = await import("satteri");
    return (text) => flat(markdownToHtml(text).html);
  },
  async "remark and rehype"() {
    const { remark } = await import("remark");
    const plugins = await Promise.all(["remark-gfm", "remark-rehype", "rehype-stringify"].map((name) => import(name)));
    const processor = remark().use(plugins.map((plugin) => plugin.default));
    return (text) => flat(String(processor.processSync(text)));
  },
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [name, folder] = process.argv.slice(2);
  const texts = markdownFiles(folder).map((file) => readFileSync(file, "utf8"));
  let convert;
  const pass = async () => {
    const time = await milliseconds(async () => {
      convert ??= await { ...trees, ...pages }[name]();
      for (const text of texts) convert(text);
    });
    console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS / 1024 }));
  };
  await pass();
  for await (const _ of createInterface({ input: process.stdin })) await pass();
}
