import { messageOf } from "../diagnostics/policy.ts";
import { brief } from "../diagnostics/wording.ts";
import { rewritten } from "./markup.ts";
import { inTime, OUT_OF_TIME, type Outcome } from "./outcome.ts";

/** Several pages of TeX. */
const LONGEST_FORMULA = 10_000;
/** Macros that call each other can make any amount from a short formula. */
const LONGEST_MATHML = 500_000;
const SECONDS = 5;
const MATHML =
  /^(?:m(?:ath|i|n|o|s|text|space|row|frac|sqrt|root|style|error|padded|phantom|enclose|sub|sup|subsup|under|over|underover|multiscripts|prescripts|table|tr|td)|none|span)$/;

/** Temml leaves references empty for a script to fill in. Here they show the label's name. */
const REFERENCES = { "\\ref": "\\text{#1}", "\\eqref": "\\text{(#1)}" };

/** The macros that a page's formulas have defined so far. As on GitHub, they hold for the rest of the page. */
export interface PageMacros {
  /** The defining formulas as one text, for cache keys. */
  source: string;
  /** Defining formulas that are not in `table` yet. They wait, so that a fully cached page never loads Temml. */
  pending: string[];
  table: Record<string, unknown>;
}

export function pageMacros(): PageMacros {
  return { source: "", pending: [], table: REFERENCES };
}

/** Call it for each formula that was rendered. */
export function addDefinitions(macros: PageMacros, tex: string): void {
  if (!definesMacros(tex) || macros.source.length + tex.length > LONGEST_FORMULA) return;
  macros.source += `${tex}\0`;
  macros.pending.push(tex);
}

function definesMacros(tex: string): boolean {
  return /\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|[gex]?def|let)(?![A-Za-z])/.test(tex);
}

/** MathJax lets `\newcommand` replace a command, and Temml has many that LaTeX lacks, such as `\R`. */
function redefining(tex: string): string {
  return tex.replace(/\\(?:re)?newcommand *(\{\\[A-Za-z]+\}|\\[A-Za-z]+)/g, "\\providecommand$1{}\\renewcommand$1");
}

function failure(error: unknown, tex: string): Outcome {
  const { position } = error as { position?: number };
  const cause = error instanceof RangeError ? "it is nested too deeply" : messageOf(error).trim();
  const [reason = ""] = cause.split(/ at (?:position \d+|end of input):|\n/);
  const line = position === undefined ? 0 : tex.slice(0, position).split(/\r\n?|\n/).length - 1;
  const unknown = /^Unsupported function name: (.*)/.exec(reason)?.[1];
  return { fault: { message: unknown ? `${brief(unknown)} is not a known command` : reason.slice(0, 200), line } };
}

export async function renderMath(tex: string, displayMode: boolean, page: PageMacros): Promise<Outcome> {
  if (tex.length > LONGEST_FORMULA) return { fault: { message: "it is longer than 10,000 characters" } };
  const { default: temml } = await import("temml");
  // Temml forgets a formula's macros at its end, and its `definePreamble` cannot use earlier ones. So a last macro
  // copies the table while it is complete.
  const saveMacros = (expander: { macros: { current: object } }): string => {
    page.table = { ...expander.macros.current, "\\proofmarkSave": undefined };
    return "";
  };
  const render = (): string => {
    for (const each of page.pending.splice(0)) {
      const macros = { ...page.table, "\\proofmarkSave": saveMacros };
      temml.renderToString(`${redefining(each)}\n\\proofmarkSave`, { displayMode: true, macros });
    }
    const macros = { ...page.table };
    return temml.renderToString(redefining(tex), { displayMode, macros, throwOnError: true, maxSize: [50, 500] });
  };
  try {
    const mathml = inTime(SECONDS, render);
    if (mathml === undefined) return OUT_OF_TIME;
    if (mathml.length > LONGEST_MATHML) return { fault: { message: "its macros make too much" } };
    // A `\label` must not take the id of a heading.
    const html = rewritten(mathml, MATHML, (_, attributes) => attributes.delete("id"));
    // The tab stop lets a keyboard scroll a wide formula.
    const isBlock = displayMode && !/^<math[^>]*>(?:<\/?mrow>)*<\/math>$/.test(html);
    return { figure: { html: isBlock ? `<span class="formula" tabindex="0">${html}</span>` : html } };
  } catch (error) {
    return failure(error, redefining(tex));
  }
}
