// A comment on the line above splits a paragraph or a table, and is text in a fence. So each way of writing one is
// tried, and the first is offered that silences the problem and leaves the page as it was.
import type { Nodes } from "mdast";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import type { OpenPage } from "../site/page/page.ts";
import { walk } from "../tree/walk.ts";
import { type Edit, editedText } from "../workspace/edits.ts";
import type { ProjectState } from "./project-state.ts";
import type { Text } from "./text.ts";

export interface Disabling {
  title: string;
  edits: Edit[];
}

/** The marks of the quotes and list items that a line is in. */
const CONTAINERS = /^(?:[\s>]|(?:[-*+]|\d{1,9}[.)])(?=\s))*/;

function isDisableComment(node: Nodes): boolean {
  if (node.type === "html") return /^\s*<!-- proofmark-[^>]*-->$/.test(node.value);
  return node.type === "mdxFlowExpression" && /^\/\* proofmark-[^*]*\*\/$/.test(node.value);
}

/** What a page shows, without its places and its disable comments. */
function shapeOf({ document }: OpenPage): string {
  const parts: unknown[] = [document.settings.head.data];
  walk(document.tree, (node: Nodes, ancestors) => {
    if (isDisableComment(node)) return;
    parts.push(ancestors.length, node.type, "value" in node && node.value, node.type === "list" && node.spread);
  });
  return JSON.stringify(parts);
}

/** The first and the last line of the outermost block that a line of a page's own text is in. */
function blockAround({ source, document }: OpenPage, line: number): [first: number, last: number] | undefined {
  const locator = new Locator(document.source);
  for (const block of document.tree.children) {
    const { file = source.path, span = locator.span(block) } = source.expansion?.map.trace(locator.span(block)) ?? {};
    if (file === source.path && span.line <= line && line <= span.endLine) return [span.line, span.endLine];
  }
  return undefined;
}

function waysToDisable({ locator }: Text, page: OpenPage, { code, line }: Diagnostic): Disabling[] {
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  // MDX refuses HTML comments.
  const [open, close] = page.source.syntax.includes("mdx") ? ["{/*", "*/}"] : ["<!--", "-->"];
  const comment = (action: string): string => `${open} proofmark-${action} ${code} ${close}`;
  const marksOf = (number: number): string => CONTAINERS.exec(locator.line(number) ?? "")?.[0] ?? "";
  const asIndent = (marks: string): string => marks.replace(/[^\s>]/g, " ");
  const indents = new Set([/^[\s>]*/.exec(marksOf(line))?.[0] ?? "", asIndent(marksOf(line - 1))]);
  const ways = Array.from(indents, (indent) => ({
    title: `Disable ${code} for this line`,
    edits: [insert(locator.offset(line, 1), `${indent}${comment("disable-next-line")}\n`)],
  }));
  const [first, last] = blockAround(page, line) ?? [];
  if (first === undefined || last === undefined) return ways;
  const edits = [
    insert(locator.offset(first, 1), `${comment("disable")}\n`),
    insert(locator.offset(last, 1 + (locator.line(last)?.length ?? 0)), `\n\n${comment("enable")}`),
  ];
  return [...ways, { title: `Disable ${code} for this block`, edits }];
}

export async function disablingOf(
  state: ProjectState,
  text: Text,
  diagnostic: Diagnostic,
): Promise<Disabling | undefined> {
  const { path } = text;
  const page = await state.open(path, "checking");
  const counts = (): [alike: number, others: number] => {
    const all = state.reported.of(path);
    const alike = all.filter(({ code }) => code === diagnostic.code).length;
    return [alike, all.length - alike];
  };
  const [shape, [alike, others]] = [shapeOf(page), counts()];
  const works = async (): Promise<boolean> => {
    const [alikeNow, othersNow] = counts();
    return alikeNow < alike && othersNow <= others && shapeOf(await state.open(path, "checking")) === shape;
  };
  for (const way of waysToDisable(text, page, diagnostic))
    if (await state.trying(path, editedText(text.text, way.edits), works)) return way;
  return undefined;
}
