import { nearest } from "../../diagnostics/suggest.ts";
import { brief } from "../../diagnostics/wording.ts";
import { codeLines } from "../../tree/code.ts";
import type { Outcome } from "../outcome.ts";
import { readFlowchart } from "./flowchart.ts";
import { KINDS, readKind } from "./kinds.ts";
import { type Contents, STAYS_CODE, type Statement } from "./statements.ts";

export interface Diagram {
  /** In the forms that the library reads. */
  lines: string[];
  contents: Contents;
  title?: string | undefined;
  /** From `accTitle` and `accDescr`. */
  name?: string | undefined;
  description?: string | undefined;
}

/** The time for a layout grows much faster than the diagram. */
const LIMITS = { characters: 10_000, line: 1000, statements: 200 };
const FLOWCHARTS = ["graph", "flowchart"];

/** Mermaid gains new kinds, so a name is a mistake only if it is near a known one. */
function otherKind(name: string, line: number): Outcome {
  const meant = nearest(name, [...FLOWCHARTS, ...KINDS.keys()], 2);
  if (!meant) return STAYS_CODE;
  return { fault: { message: `"${brief(name)}" is not a kind of diagram`, hint: `did you mean "${meant}"?`, line } };
}

export function readDiagram(source: string): Diagram | Outcome {
  const about: Omit<Diagram, "lines" | "contents"> = {};
  // What is taken out leaves its line ends, so that the rest keeps its place.
  const blank = (text: string): string => text.replace(/[^\n]/g, "");
  const isLarge = source.length > LIMITS.characters;
  const text = codeLines(source.slice(0, LIMITS.characters))
    .map((line) => line.trim())
    .join("\n")
    .replace(/^\n*---\n[\s\S]*?\n---$/m, (head, index) => {
      if (index > 0) return head;
      about.title = /^title: *(["']?)(.+?)\1$/m.exec(head)?.[2];
      return blank(head);
    })
    .replace(/^%%\{[\s\S]*?\}%%|^%%.*/gm, blank)
    .replace(/^(accTitle|accDescr) *(?::(.*)|\{([^}]*)\})/gm, (whole, key, line, block) => {
      about[key === "accTitle" ? "name" : "description"] = (line ?? block).trim();
      return blank(whole);
    });
  let statements: Statement[] = text
    .split("\n")
    .flatMap((each, line) => (each.trim() ? { text: each.trim(), line } : []));
  const [header] = statements;
  if (!header) return STAYS_CODE;
  const [name = ""] = header.text.split(/[\s;]/);
  const kind = KINDS.get(name);
  if (!kind && !FLOWCHARTS.includes(name)) return otherKind(name, header.line);
  if (isLarge || statements.length > LIMITS.statements || statements.some((each) => each.text.length > LIMITS.line))
    return { fault: { message: "it is too large", hint: "split it into several diagrams" } };
  if (kind && header.text !== name) return STAYS_CODE;
  if (name === "sequenceDiagram") {
    const titled = statements.find((each) => /^title[:\s]/.test(each.text));
    about.title ??= titled?.text.replace(/^title:?\s*/, "");
    statements = statements.filter((each) => each !== titled);
  }
  const reading = kind ? readKind(kind, statements) : readFlowchart(statements);
  if (!("lines" in reading)) return reading;
  return reading.lines.length > 1 ? { ...reading, ...about } : STAYS_CODE;
}
