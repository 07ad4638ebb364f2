import { messageOf } from "../../diagnostics/policy.ts";
import { inTime, OUT_OF_TIME, type Outcome } from "../outcome.ts";
import { boxesMatch, svgMatches } from "./compare.ts";
import { boxesWithoutAnchors, svgWithoutAnchors, withNoteAnchors } from "./notes.ts";
import { type Diagram, readDiagram } from "./read.ts";
import { STAYS_CODE, shielded, unshielded } from "./statements.ts";
import { asPartOfPage } from "./svg.ts";

type Library = typeof import("beautiful-mermaid");

/**
 * The library counts every character as one column, so a wide one gets this after it until the drawing is done. It is
 * a blank that counts as a letter, so that an id may hold it.
 */
const SECOND_COLUMN = "\uffa0";
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]|(?=[\0-\uffff])\p{Emoji_Presentation}/gu;

/** The layout for SVG is slow until it is compiled, and has to finish on a busy machine. */
const SECONDS = { boxes: 5, svg: 20 };

let isStarted = false;
let loading: Promise<Library | undefined> | undefined;

/** It is an optional dependency. */
function load(): Promise<Library | undefined> {
  loading ??= import("beautiful-mermaid").catch((error) => {
    if (!/MODULE_NOT_FOUND/.test(error?.code)) throw error;
    return undefined;
  });
  return loading;
}

/** In a terminal the library prints only a method's name, so the parameters become part of the name. */
function withParameters(line: string): string {
  return /\s\S*(?:--|\.\.)\S*\s/.test(line) ? line : line.replace(/\([^()]+\)/, (list) => `${shielded(list)}()`);
}

/** A chart that runs across the page is rendered downwards too, for a terminal that is too narrow. */
function boxesOf(library: Library, diagram: Diagram): Outcome {
  const [header = "", ...body] = withNoteAnchors(diagram.lines);
  const source = (header === "classDiagram" ? body.map(withParameters) : body)
    .join("\n")
    .replace(/<\/?(?:b|i|u|s|em|strong)>/g, "")
    .replace(WIDE, `$&${SECOND_COLUMN}`);
  const boxes = (/^graph (?:LR|RL)$/i.test(header) ? [header, "graph TD"] : [header]).flatMap((first) => {
    const spacing = first === "sequenceDiagram" ? {} : { paddingX: 4, paddingY: 3 };
    const drawing = boxesWithoutAnchors(
      library.renderMermaidASCII(`${first}\n${source}`, { colorMode: "none", ...spacing }),
    );
    if (!boxesMatch(drawing, diagram, SECOND_COLUMN)) return [];
    const lines = unshielded(drawing.replaceAll(SECOND_COLUMN, "")).split("\n");
    const text = lines.map((line) => line.trimEnd()).join("\n");
    return (diagram.title ? `${diagram.title}\n\n` : "") + text.replace(/^\n+/, "").trimEnd();
  });
  return boxes.length > 0 ? { figure: { boxes } } : STAYS_CODE;
}

function svgOf(library: Library, diagram: Diagram): Outcome {
  const rendered = library.renderMermaidSVG(withNoteAnchors(diagram.lines).join("\n"), { padding: 12 });
  // The library writes this into an empty entity, whatever the page's language.
  const svg = svgWithoutAnchors(rendered).replace(/<text[^>]*"italic">\(no attributes\)<\/text>/g, "");
  return svgMatches(svg, diagram) ? { figure: { html: asPartOfPage(svg, diagram) } } : STAYS_CODE;
}

export async function renderDiagram(source: string, forTerminal: boolean): Promise<Outcome> {
  const diagram = readDiagram(source);
  if (!("lines" in diagram)) return diagram;
  const library = await load();
  if (!library) return { isPassing: true };
  const render = (): Outcome => (forTerminal ? boxesOf : svgOf)(library, diagram);
  try {
    // The layout engine sets itself up at its first use, and would stay broken if it were stopped then.
    if (!forTerminal && !isStarted) library.renderMermaidSVG("graph TD\nA --> B");
    isStarted ||= !forTerminal;
    return inTime(forTerminal ? SECONDS.boxes : SECONDS.svg, render) ?? OUT_OF_TIME;
  } catch (error) {
    return { fault: { message: `its layout failed: ${messageOf(error).slice(0, 200)}` }, isPassing: true };
  }
}
