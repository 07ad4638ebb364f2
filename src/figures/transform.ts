import type { Code, Nodes, RootContent } from "mdast";
import type { Place, Report } from "../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import type { TokenStore } from "../highlight/transform.ts";
import { codeLines, languageOf } from "../tree/code.ts";
import type { Transform } from "../tree/document.ts";
import type { BlockMath, Emoji, InlineMath } from "../tree/inline-syntax.ts";
import { mapTree } from "../tree/map.ts";
import { walk } from "../tree/walk.ts";
import { emojiNamed } from "./emoji.ts";
import { elementOf } from "./markup.ts";
import { addDefinitions, pageMacros, renderMath } from "./math.ts";
import { renderDiagram } from "./mermaid/render.ts";
import { numbered } from "./mermaid/svg.ts";
import type { Fault, Outcome } from "./outcome.ts";

/** The options of `figures`. */
export interface FigureOptions {
  /** What the document is rendered to. `"html"`, the default, is for JSX too. Text gets only emoji. */
  to?: "html" | "ansi" | "text" | undefined;
  /** Temml and beautiful-mermaid are loaded only for what is not in here. */
  store?: TokenStore | undefined;
}

type Subject = Code | BlockMath | InlineMath | Emoji;

/** Raise it when the same source would be rendered in another way. */
const FORMAT = 2;
/** The markup that one page may gain. Past it, formulas and diagrams stay as they are written. */
const MOST_MARKUP = 20_000_000;

/** What a plugin has given a look, as remark-math does, is left to the plugin. */
function isSubject(node: Nodes): node is Subject {
  if (node.data && ("hName" in node.data || "hChildren" in node.data)) return false;
  if (node.type === "code") return Boolean(node.lang) && languageOf(node) === "mermaid";
  return node.type === "math" || node.type === "inlineMath" || node.type === "emoji";
}

function restore(entry: string | undefined): Outcome | undefined {
  try {
    const { figure, fault } = JSON.parse(entry ?? "");
    const texts: unknown[] = figure ? (figure.boxes ?? [figure.html]) : fault ? [fault.message] : [];
    return texts.every((text) => typeof text === "string") ? { figure, fault } : undefined;
  } catch {
    return undefined;
  }
}

/** The line of a block that a fault is in. */
function placeOf(node: Subject, { line = 0 }: Fault, source: string): Place {
  if (node.type === "inlineMath" || !node.position) return node;
  const opening = node.type === "math" ? (node.data?.delimiters?.[0] ?? "\n") : "\n";
  const lines = [...source.slice(startOf(node), endOf(node)).matchAll(/(.*)(?:\r\n?|\n|$)/g)];
  const found = lines[line + codeLines(opening).length - 1];
  const [index, written] = [found?.index ?? 0, found?.[1] ?? ""];
  const text = codeLines(node.value)[line]?.trim() ?? "";
  const start = startOf(node) + index + written.lastIndexOf(text);
  return text && written.includes(text) ? [start, start + text.length] : node;
}

function reportFault(report: Report, node: Subject, fault: Fault, source: string): void {
  const [code, what] = node.type === "code" ? ["invalid-diagram", "diagram"] : ["invalid-math", "formula"];
  const hint =
    fault.hint ?? (node.type === "inlineMath" ? "if this is no formula, write \\$ for a dollar sign" : undefined);
  const message = `this ${what} is shown as it is written: ${fault.message}`;
  report({ code, message, hint, at: placeOf(node, fault, source) });
}

/** A transform that renders formulas as MathML and Mermaid diagrams as SVG or boxes, and looks up emoji. */
export function figures({ to = "html", store }: FigureOptions = {}): Transform {
  const stored = async (parts: unknown[], render: () => Promise<Outcome>): Promise<Outcome> => {
    const key = JSON.stringify([FORMAT, to, ...parts]);
    const known = restore(store?.get(key));
    const outcome = known ?? (await render());
    if (!known && !outcome.isPassing) store?.set(key, JSON.stringify(outcome));
    return outcome;
  };

  return async function figures(tree, { document, report }) {
    const subjects = new Map<Subject, { inCell: boolean }>();
    let cellEnd = -1;
    walk(tree, (node) => {
      if (node.type === "tableCell") cellEnd = endOf(node);
      if (isSubject(node)) subjects.set(node, { inCell: node.type === "inlineMath" && startOf(node) < cellEnd });
    });
    const rendered = new Map<Nodes, RootContent>();
    const add = (node: Subject, data: object): unknown =>
      rendered.set(node, { ...node, data: { ...node.data, ...data } });
    const macros = pageMacros();
    let diagrams = 0;
    let markup = 0;

    const formula = async (node: BlockMath | InlineMath, inCell: boolean): Promise<Outcome> => {
      const tex = inCell ? node.value.replaceAll("\\|", "|") : node.value;
      const isDisplay = node.type === "math" || node.data?.delimiters?.[0].startsWith("$$") === true;
      const outcome = await stored([isDisplay, macros.source, tex], () => renderMath(tex, isDisplay, macros));
      if (outcome.figure) addDefinitions(macros, tex);
      return outcome;
    };

    for (const [node, { inCell }] of subjects) {
      if (node.type === "emoji") {
        add(node, { shown: node.data?.shown ?? (await emojiNamed(node.name)) });
        continue;
      }
      if (to === "text" || (to === "ansi" && node.type !== "code") || markup > MOST_MARKUP) continue;
      const { figure, fault } = await (node.type === "code"
        ? stored([node.value], () => renderDiagram(node.value, to === "ansi"))
        : formula(node, inCell));
      if (fault) reportFault(report, node, fault, document.source);
      if (!figure) continue;
      const { html = "", boxes } = figure;
      markup += html.length;
      add(node, {
        figure: boxes ? { boxes } : { element: elementOf(node.type === "code" ? numbered(html, ++diagrams) : html) },
      });
    }
    return rendered.size > 0 ? mapTree(tree, (node) => rendered.get(node)) : tree;
  };
}
