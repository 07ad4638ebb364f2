import type {
  Definition,
  FootnoteDefinition,
  FootnoteReference,
  Heading,
  Nodes,
  Parents,
  Root,
  RootContent,
  Table,
  TableRow,
} from "mdast";
import type { Problem, Report } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import { isStandardTag } from "../tags/node.ts";
import { asAlert } from "../tree/alerts.ts";
import type { Document } from "../tree/document.ts";
import { assignIds, gatherHeadings, type SlugRule } from "../tree/heading-ids.ts";
import { walk, walkBlocks } from "../tree/walk.ts";
import { withComponentsRendered } from "./components/components.ts";
import { contentsFiller } from "./contents.ts";
import type { Footnote } from "./contract.ts";
import { withElementsAsHtml } from "./mdx.ts";
import { withTitleShown } from "./titles.ts";

/** What has to be known about a whole document before any node of it is rendered. */
export interface Prepared {
  /** The root, with the footnotes in use as its last children. */
  root: Root;
  footnoteOf(node: { identifier: string }): Footnote;
  idOf(heading: Heading): string;
  /** A node as its handler gets it. */
  normal(node: Nodes): Nodes;
}

/** A definition, with its number and references if it has any. */
interface Note {
  definition: FootnoteDefinition;
  footnote: { number: number; references: FootnoteReference[] } | undefined;
}

/** Numbers the footnotes in the order of their first use, and gives their definitions in that order. */
function numberFootnotes(tree: Root, notes: ReadonlyMap<string, Note>): FootnoteDefinition[] {
  const used: FootnoteDefinition[] = [];
  const visit = (node: Nodes, ancestors: readonly Parents[]): "skip" | undefined => {
    if (node.type === "footnoteDefinition" && ancestors.length > 0) return "skip";
    if (node.type !== "footnoteReference") return undefined;
    const note = notes.get(node.identifier);
    if (note?.footnote) note.footnote.references.push(node);
    else if (note) note.footnote = { number: used.push(note.definition), references: [node] };
    return undefined;
  };
  if (notes.size > 0) walk(tree, visit);
  for (const definition of used) walk(definition, visit);
  return used;
}

/** Every row gets as many cells as the header. */
function squared(table: Table): Table {
  const width = table.children[0]?.children.length ?? 0;
  if (table.children.every((row) => row.children.length === width)) return table;
  const fitted = (row: TableRow): TableRow => ({
    ...row,
    children: Array.from(
      { length: width },
      (_, index) => row.children[index] ?? { type: "tableCell", children: [], position: row.position },
    ),
  });
  return { ...table, children: table.children.map(fitted) };
}

/** Headings are mostly asked about in order, and then need no index. */
function idFinder(headings: readonly Heading[], rule: SlugRule | undefined): (heading: Heading) => string {
  let ids: string[] | undefined;
  let places: Map<Heading, number> | undefined;
  let next = 0;
  return (heading) => {
    ids ??= assignIds(headings, rule);
    if (headings[next] === heading) return ids[next++] as string;
    places ??= new Map(headings.map((each, place) => [each, place]));
    return ids[places.get(heading) ?? ids.length] ?? "";
  };
}

/** A parser makes no reference without its definition, but a program may. */
function undefinedIn(node: Nodes & { identifier: string }): Problem {
  const isNote = node.type === "footnoteReference";
  return {
    code: isNote ? "undefined-footnote" : "undefined-reference",
    message: `the tree has no definition of [${isNote ? "^" : ""}${brief(node.identifier)}]`,
    hint: "keep the definitions when you change the tree",
    at: node,
  };
}

function isRenderedInPlace({ type }: { type: string }): boolean {
  return type !== "definition" && type !== "footnoteDefinition" && type !== "yaml" && type !== "toml";
}

export function prepare(document: Document, report?: Report): Prepared {
  const { tree: written, settings } = document;
  const renderable = withComponentsRendered(written, settings.syntax);
  const tree = settings.syntax?.includes("mdx") ? withElementsAsHtml(renderable) : renderable;
  const definitions = new Map<string, Definition>();
  const takesLast = settings.syntax?.includes("python-markdown") === true;
  const notes = new Map<string, Note>();
  const headings: Heading[] = [];
  const gather = gatherHeadings(headings, settings.slugs);
  const holders = new Set<Nodes | undefined>();
  walkBlocks(tree, (node, ancestors) => {
    gather(node, ancestors);
    if (isRenderedInPlace(node)) return;
    holders.add(ancestors.at(-1));
    if (node.type === "definition" && (takesLast || !definitions.has(node.identifier)))
      definitions.set(node.identifier, node);
    if (node.type === "footnoteDefinition" && (takesLast || !notes.has(node.identifier)))
      notes.set(node.identifier, { definition: node, footnote: undefined });
  });
  const used = numberFootnotes(tree, notes);

  const withContents = contentsFiller(document);
  const visible = <P extends Parents>(node: P): P =>
    holders.has(node) ? { ...node, children: (node.children as RootContent[]).filter(isRenderedInPlace) } : node;

  return {
    root: { ...tree, children: visible(tree).children.concat(used) },
    footnoteOf: ({ identifier }) => notes.get(identifier)?.footnote ?? { number: 0, references: [] },
    idOf: idFinder(headings, settings.slugs),
    normal(node) {
      switch (node.type) {
        case "text":
        case "paragraph":
        case "inlineCode":
          return node;
        case "linkReference":
        case "imageReference": {
          if (!definitions.has(node.identifier)) report?.(undefinedIn(node));
          const { url = "", title = null } = definitions.get(node.identifier) ?? {};
          const { position, data } = node;
          if (node.type === "imageReference") return { type: "image", url, title, alt: node.alt, position, data };
          return { type: "link", url, title, children: node.children, position, data };
        }
        case "footnoteReference":
          if (!notes.has(node.identifier)) report?.(undefinedIn(node));
          return node;
        case "table":
          return squared(node);
        case "blockquote":
          return settings.alerts ? asAlert(visible(node)) : visible(node);
        case "tag":
          if (node.data.spelling && node.name === "toc") return withContents(node);
          return isStandardTag(node) ? withTitleShown(visible(node)) : visible(node);
        default:
          return holders.size > 0 ? visible(node as Parents) : node;
      }
    },
  };
}
