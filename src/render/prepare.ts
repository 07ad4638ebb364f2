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
import { asAlert } from "../tree/alerts.ts";
import type { Document } from "../tree/document.ts";
import { assignIds, type SlugRule } from "../tree/heading-ids.ts";
import { walk, walkBlocks } from "../tree/walk.ts";
import type { Footnote } from "./contract.ts";

/** What has to be known about a whole document before any node of it is drawn. */
export interface Prepared {
  /** The root, with the footnotes in use as its last children. */
  root: Root;
  footnotes: Map<string, Footnote>;
  idOf(heading: Heading): string;
  /** A node as its handler gets it. */
  normal(node: Nodes): Nodes;
}

function numberFootnotes(tree: Root, definitions: Map<string, FootnoteDefinition>): Map<string, Footnote> {
  const footnotes = new Map<string, { number: number; references: FootnoteReference[] }>();
  const pending: Parents[] = definitions.size > 0 ? [tree] : [];
  for (const parent of pending) {
    walk(parent, (node) => {
      if (node.type === "footnoteDefinition" && node !== parent) return "skip";
      const definition = node.type === "footnoteReference" && definitions.get(node.identifier);
      if (!definition) return undefined;
      const footnote = footnotes.get(node.identifier);
      if (footnote) return footnote.references.push(node);
      pending.push(definition);
      return footnotes.set(node.identifier, { number: footnotes.size + 1, references: [node] });
    });
  }
  return footnotes;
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

function isDrawnInPlace({ type }: { type: string }): boolean {
  return type !== "definition" && type !== "footnoteDefinition" && type !== "yaml" && type !== "toml";
}

export function prepare({ tree, settings }: Document): Prepared {
  const definitions = new Map<string, Definition>();
  const notes = new Map<string, FootnoteDefinition>();
  const headings: Heading[] = [];
  const holders = new Set<Nodes | undefined>();
  walkBlocks(tree, (node, ancestors) => {
    if (node.type === "heading") headings.push(node);
    if (isDrawnInPlace(node)) return;
    holders.add(ancestors.at(-1));
    if (node.type === "definition" && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if (node.type === "footnoteDefinition" && !notes.has(node.identifier)) notes.set(node.identifier, node);
  });
  const footnotes = numberFootnotes(tree, notes);
  const used = [...footnotes.keys()].map((identifier) => notes.get(identifier) as RootContent);

  const visible = <P extends Parents>(node: P): P =>
    holders.has(node) ? { ...node, children: (node.children as RootContent[]).filter(isDrawnInPlace) } : node;

  return {
    root: { ...tree, children: visible(tree).children.concat(used) },
    footnotes,
    idOf: idFinder(headings, settings.slugs),
    normal(node) {
      switch (node.type) {
        case "text":
        case "paragraph":
        case "inlineCode":
          return node;
        case "linkReference":
        case "imageReference": {
          const { url = "", title = null } = definitions.get(node.identifier) ?? {};
          const { position, data } = node;
          if (node.type === "imageReference") return { type: "image", url, title, alt: node.alt, position, data };
          return { type: "link", url, title, children: node.children, position, data };
        }
        case "table":
          return squared(node);
        case "blockquote":
          return settings.alerts ? asAlert(visible(node)) : visible(node);
        default:
          return holders.size > 0 ? visible(node as Parents) : node;
      }
    },
  };
}
