import type { FootnoteDefinition, FootnoteReference, Root } from "mdast";
import { type Diagnostic, type Result, resultOf } from "../../diagnostics/diagnostic.ts";
import { type Collector, own, type Policy } from "../../diagnostics/policy.ts";
import { isTrusted } from "../../tags/html/elements.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import type { Footnote, Renderer } from "../contract.ts";
import type { Prepared } from "../prepare.ts";
import { renderPrepared } from "../render.ts";
import { withSafeUrls } from "../safe-urls.ts";
import { tagNamed } from "./names.ts";
import type { PlainPage } from "./page.ts";

function footnotesOf(tree: Root): Map<string, Footnote> {
  const definitions = tree.children.filter((node): node is FootnoteDefinition => node.type === "footnoteDefinition");
  const notes = new Map(
    definitions.map(({ identifier }, index) => [
      identifier,
      { number: index + 1, references: [] as FootnoteReference[] },
    ]),
  );
  if (notes.size > 0)
    walk(tree, (node) => node.type === "footnoteReference" && notes.get(node.identifier)?.references.push(node));
  return notes;
}

function prepared(tree: Root): Prepared {
  const notes = footnotesOf(tree);
  return {
    root: tree,
    footnoteOf: ({ identifier }) => notes.get(identifier) ?? { number: 0, references: [] },
    idOf: ({ data }) => data?.anchor ?? "",
    normal: (node) => node,
  };
}

/** Handlers are promised a document. This one has no source, and only the names of its tags. */
function documentOf({ tree, frontMatter, path, settings: { rules, ...settings } }: PlainPage): Document {
  const head = { data: {}, end: 0, links: [] };
  return {
    // A stored page may come from a release that left unsafe URLs in it.
    tree: isTrusted(settings.html) ? tree : withSafeUrls(tree),
    frontMatter,
    diagnostics: [],
    source: "",
    policy: { file: path, rules },
    settings: { ...settings, tags: settings.tags.map((name) => tagNamed(name)), alerts: false, slugs: undefined, head },
  };
}

/** It does without the source, and without the table of codes, which is about what was checked long before. */
function collectorFor(policy: Policy): Collector {
  const diagnostics: Diagnostic[] = [];
  return {
    report({ code, message, hint, at, severity: asked }) {
      const severity = own(policy.rules, code) ?? asked ?? "error";
      if (severity === "off") return;
      const position = at && "type" in at ? at.position : at && "start" in at ? at : undefined;
      const { start = { line: 1, column: 1 }, end = start } = position ?? {};
      const span = { line: start.line, column: start.column, endLine: end.line, endColumn: end.column };
      diagnostics.push({ code, severity, message, ...(hint && { hint }), file: policy.file, ...span });
    },
    finish: () => diagnostics,
  };
}

function assertPage(given: PlainPage | undefined): void {
  if (given?.version === 1 && given.tree) return;
  throw new TypeError(
    given?.version && given.tree
      ? `this page has version ${given.version}, and this runtime renders version 1`
      : "render takes a plain page: the default export of a .md module, or a page's plain from loadPages",
  );
}

/** Renders a plain page with a renderer. Fails if the renderer reported an error. */
export function render<View>(page: PlainPage, renderer: Renderer<View>): Result<View> {
  assertPage(page);
  const document = documentOf(page);
  const problems = collectorFor(document.policy);
  if (document.tree !== page.tree)
    problems.report({
      code: "unsafe-html",
      severity: "warning",
      message: "this stored page has a URL that could run a script",
    });
  const { view, diagnostics } = renderPrepared(document, renderer, prepared(document.tree), problems);
  return resultOf(view as View, diagnostics);
}
