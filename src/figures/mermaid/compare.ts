// Compares what the library rendered with what was read. Whatever the cause of a difference, the diagram stays code.

import type { FigureElement } from "../../tree/figure.ts";
import { elementOf } from "../markup.ts";
import type { Diagram } from "./read.ts";
import { shielded } from "./statements.ts";
import { findBoxes, followLines, hasStranger } from "./trace.ts";

/** Tags that format a label in Mermaid, and are no part of its text. */
const FORMATTING = /<\/?(?:[biusap]|em|strong|del|su[bp]|small|mark|code|span|div|font|center|img)(?:\s[^<>]*)?>/gi;

/** A text's words and emoji in a fixed order. Punctuation is left out, because the library adds its own. */
function wordsOf(text: string): string {
  return (text.match(/[\p{L}\p{N}]+|\p{Emoji_Presentation}/gu) ?? []).sort().join(" ");
}

function wordsOfLabels(labels: readonly string[]): string {
  const plain = (label: string): string =>
    shielded(label)
      .replace(/<\/?br\s*\/?>|\\n/gi, " ")
      .replace(FORMATTING, "");
  return wordsOf(labels.map(plain).join(" "));
}

function labelsOf({ contents: { nodes, groups, labels } }: Diagram): string[] {
  return [...nodes.values(), ...groups.values(), ...labels];
}

/** A `tspan` with an `x` starts a new line. */
function textOf({ children, properties }: FigureElement): string {
  const text = children.map((child) => (child.type === "text" ? child.value : textOf(child))).join("");
  return properties.x === undefined ? text : ` ${text}`;
}

/** Whether the SVG has exactly the diagram's words, and exactly its links, each between the right nodes. */
export function svgMatches(svg: string, diagram: Diagram): boolean {
  const texts: string[] = [];
  const links: string[] = [];
  // The library numbers each `[*]` of a state diagram.
  const idOf = (id: unknown): string =>
    diagram.contents.nodes.has(String(id)) ? String(id) : String(id).replace(/^_(?:start|end)\d*$/, "[*]");
  const visit = (element: FigureElement): void => {
    const { class: name, points, ...data } = element.properties;
    if (element.tagName === "text") texts.push(textOf(element));
    const isLink = name === "message" || (element.tagName === "polyline" && /\d \S*\d,/.test(String(points)));
    const [from, to] = [data["data-from"] ?? data["data-entity1"], data["data-to"] ?? data["data-entity2"]];
    if (isLink && from) links.push(`${idOf(from)} ${idOf(to)}`);
    for (const child of element.children) if (child.type === "element") visit(child);
  };
  const root = elementOf(svg);
  if (root) visit(root);
  const expected = diagram.contents.links.map(({ from, to }) => `${from} ${to}`);
  return (
    wordsOf(texts.join(" ")) === wordsOfLabels(labelsOf(diagram)) && links.sort().join() === expected.sort().join()
  );
}

/**
 * Whether a drawing of boxes and lines has exactly the diagram's words, a box for each node, a line for each link with
 * its arrowhead, and no node in the wrong subgraph. `filler` is the character that stands in the second column of a wide one.
 */
export function boxesMatch(drawing: string, diagram: Diagram, filler: string): boolean {
  const { nodes, links, members } = diagram.contents;
  const shown = (text: string): string => wordsOf(text.replaceAll(filler, ""));
  // Participants stand at both ends of their lifelines, and each message has a row of its own.
  if (diagram.lines[0] === "sequenceDiagram")
    return (
      shown(drawing) === wordsOfLabels([...labelsOf(diagram), ...nodes.values()]) &&
      (drawing.match(/[─╌][▶▷]|[◀◁][─╌]/g) ?? []).length === links.length
    );
  if (shown(drawing) !== wordsOfLabels(labelsOf(diagram))) return false;
  const words = new Map(Array.from(nodes, ([id, text]) => [id, wordsOfLabels([text])]));
  const known = new Set(words.values());
  const rows = drawing.split("\n");
  const boxes = findBoxes(rows, (text) => (known.has(shown(text)) ? shown(text) : undefined));
  // Boxes are told apart by their words, so those with the same words do not show where a subgraph lies.
  const distinct = boxes.filter((box) => !boxes.some((other) => other !== box && other.name === box.name));
  if (members.some((ids) => hasStranger(distinct, new Set(ids.map((id) => words.get(id)))))) return false;
  const joined = followLines(rows, boxes);
  const isShown = ({ from, to, hasHead }: (typeof links)[number]): boolean => {
    const endsInHead =
      words.has(from) && words.has(to) ? joined.get(words.get(from) ?? "")?.get(words.get(to) ?? "") : undefined;
    return hasHead ? endsInHead === true : endsInHead !== undefined;
  };
  return [...known].every((each) => joined.has(each)) && links.every(isShown);
}
