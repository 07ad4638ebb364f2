import type { Root, RootContent } from "mdast";
import { gfm } from "micromark-extension-gfm";
import type { Plugin, Processor } from "unified";
import type { VFile } from "vfile";
import { type ParseOptions, parse } from "../api/parse.ts";
import { transform } from "../api/transform.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { collector } from "../diagnostics/policy.ts";
import { readFrontMatter, withoutFrontMatter } from "../parse/front-matter.ts";
import { gfmWithPositions } from "../parse/micromark/gfm.ts";
import { tagSyntax, tagsFromMarkdown } from "../parse/micromark/tag-syntax.ts";
import { markdownExtension } from "../render/markdown/serialize.ts";
import { tagLookup } from "../tags/definition.ts";
import type { Document } from "../tree/document.ts";
import { applyViews } from "./tag-views.ts";

/** The options of `parse` that mean something in a unified pipeline. */
export type RemarkOptions = Pick<
  ParseOptions,
  "tags" | "frontMatter" | "rules" | "customRules" | "html" | "strict" | "messages"
>;

function extend(processor: Processor, key: string, extensions: unknown[]): void {
  const data = processor.data() as Record<string, unknown[] | undefined>;
  // In front, so that literal URLs get their positions even when remark-gfm was attached first.
  data[key] = [...extensions, ...(data[key] ?? [])];
}

/** The node that remark-frontmatter would make. With it, remark-stringify writes the front matter back. */
function frontMatterNode(source: string, end: number): RootContent {
  const value = source.slice(0, end).replace(/^.*(?:\r\n?|\n)|(?:\r\n?|\n)?(?<!.).*$/g, "");
  const position = new Locator(source).position(0, end);
  return { type: source.startsWith("+") ? "toml" : "yaml", value, position } as RootContent;
}

function addMessage(
  file: VFile,
  { code, severity, message, hint, line, column, endLine, endColumn }: Diagnostic,
): void {
  const place = { start: { line, column }, end: { line: endLine, column: endColumn } };
  Object.assign(file.message(message, { place, ruleId: code, source: "proofmark" }), {
    fatal: severity === "error",
    note: hint,
  });
}

/**
 * A remark plugin with Proofmark's tags, strict rules and front matter schema. It reads GFM. Problems become
 * messages on the file, fatal for errors, and the decoded front matter becomes `file.data.matter`.
 */
export const remarkProofmark: Plugin<[(RemarkOptions | null)?], Root> = function (given) {
  const options = given ?? {};
  const { tags = [] } = options;
  const lookup = tagLookup(tags);
  let parsing = "";
  extend(this, "micromarkExtensions", [gfm(), ...(tags.length > 0 ? [tagSyntax(lookup)] : [])]);
  extend(this, "fromMarkdownExtensions", [gfmWithPositions(() => parsing), tagsFromMarkdown]);
  extend(this, "toMarkdownExtensions", [markdownExtension(lookup)]);

  const read = this.parser;
  if (!read) throw new Error("proofmark/remark needs a parser: use remark-parse before it");
  this.parser = (text, file) => {
    const source = text.replace(/^\ufeff/, "");
    const frontMatter = options.frontMatter === false ? undefined : readFrontMatter(source, () => undefined);
    parsing = withoutFrontMatter(source, frontMatter);
    const tree = read(parsing, file) as Root;
    if (frontMatter) tree.children.unshift(frontMatterNode(source, frontMatter.end));
    return tree;
  };

  const finish = (document: Document, file: VFile, parsed: Root): Root => {
    // Past a limit, the document's tree is a stand-in.
    const tree = document.diagnostics.some(({ code }) => code === "limit-exceeded") ? parsed : document.tree;
    const problems = collector(document);
    applyViews({ ...document, tree }, lookup, problems.report);
    for (const diagnostic of problems.finish()) addMessage(file, diagnostic);
    if (document.frontMatter !== undefined) file.data.matter = document.frontMatter;
    return tree;
  };
  return (tree, file) => {
    const document = parse(String(file), { ...options, file: file.path, reader: () => tree });
    // A promise only where one is needed, so that `processSync` works.
    if (!tags.some(({ load }) => load)) return finish(document, file, tree);
    return transform(document).then((loaded) => finish(loaded, file, tree));
  };
};
