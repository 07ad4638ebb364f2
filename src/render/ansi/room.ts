// Children are rendered before their parent, so a paragraph has to know beforehand how many columns its containers
// will take. Both sides ask here.
import type { List, ListItem, Nodes, Parents } from "mdast";
import type { RenderContext } from "../contract.ts";
import { viewDefinition } from "../definitions.ts";
import type { Pen } from "./pen.ts";
import { wrap } from "./wrap.ts";

/** A container that would leave less than this does not indent. That also keeps deep nesting linear. */
const NARROWEST = 8;
/** What a block tag's view may add to each line, such as a bar or a box, without its lines being wrapped again. */
const FRAME = 4;
const BULLETS = ["•", "◦", "▪"];

interface Level {
  node: Parents;
  /** The columns that this container and those around it take. */
  taken: number;
  lists: number;
}

const levelStack = (): Level[] => [];

/** The number or bullet of an item, padded to that of the last, and its box. */
function markerAt(item: ListItem, list: List, index: number, lists: number): string {
  const box = typeof item.checked === "boolean" ? (item.checked ? "[x] " : "[ ] ") : "";
  if (!list.ordered) return box || `${BULLETS[(lists - 1) % BULLETS.length] ?? "•"} `;
  const start = list.start ?? 1;
  return `${String(start + index).padStart(String(start + list.children.length - 1).length)}. ${box}`;
}

function indentOf(node: Nodes, parent: Parents | undefined, context: RenderContext): number {
  if (node.type === "blockquote") return 2;
  if (node.type === "listItem" && parent?.type === "list") return markerAt(node, parent, 0, 1).length;
  if (node.type === "footnoteDefinition") return `[${context.footnoteOf(node).number}] `.length;
  return node.type === "tag" && node.data.content === "block" && viewDefinition(node, context)?.ansi ? FRAME : 0;
}

/** The level of the current node's parent. Levels are kept between calls, so this takes constant time on average. */
function levelOf(pen: Pen, context: RenderContext): Level | undefined {
  const { ancestors } = context;
  const levels = context.state(levelStack);
  while (levels.length > 0 && levels.at(-1)?.node !== ancestors[levels.length - 1]) levels.pop();
  for (let depth = levels.length; depth < ancestors.length; depth++) {
    const node = ancestors[depth] as Parents;
    const { taken = 0, lists = 0 } = levels.at(-1) ?? {};
    const wanted = taken + indentOf(node, ancestors[depth - 1], context);
    const isBulleted = node.type === "list" && !node.ordered;
    levels.push({ node, taken: pen.width - wanted < NARROWEST ? taken : wanted, lists: lists + Number(isBulleted) });
  }
  return levels.at(-1);
}

/** The columns that the current node may fill. */
export function roomOf(pen: Pen, context: RenderContext): number {
  return pen.width - (levelOf(pen, context)?.taken ?? 0);
}

export function itemMarker(pen: Pen, item: ListItem, context: RenderContext): string {
  const list = context.ancestors.at(-1);
  return list?.type === "list" ? markerAt(item, list, context.index, levelOf(pen, context)?.lists ?? 1) : "";
}

export function canIndent(room: number, columns: number): boolean {
  return room - columns >= NARROWEST;
}

/** Puts `first` before the first line and `rest` before the others. An empty line gets `blank`. */
export function prefixed(text: string, first: string, rest: string, blank = ""): string {
  return first + text.replace(/\n(?=([^\n]?))/g, (_, next) => `\n${next ? rest : blank}`);
}

/** Content that hangs from a marker, or stands under it where there is no room to indent. */
export function hanging(pen: Pen, marker: string, painted: string, content: string, room: number): string {
  if (!content) return marker.length > room ? wrap(painted, pen.ruler, room).join("\n") : painted;
  if (!canIndent(room, marker.length + 1)) return `${wrap(painted, pen.ruler, room).join("\n")}\n${content}`;
  return prefixed(content, `${painted} `, " ".repeat(marker.length + 1));
}

/** Joins blocks without copying them, which `Array.join` would do at every level of nesting. */
export function stacked(blocks: readonly string[], separator = "\n\n"): string {
  let text = "";
  for (const block of blocks) if (block) text = text ? text + separator + block : block;
  return text;
}
