import type { Root } from "mdast";
import { Locator } from "../diagnostics/locate.ts";
import type { Silences, Stretches } from "../diagnostics/policy.ts";
import { htmlTokens, sourceRanges } from "../tags/html/tokens.ts";
import { walk } from "../tree/walk.ts";

const COMMENT = /^<!--\s*proofmark-(disable-next-line|disable|enable)(?=\s|-->)([^>]*?)(?:\s--\s[\s\S]*)?-->$/;
/** The code of an MDX expression that is only a comment. */
const MDX_COMMENT = /^\/\*\s*proofmark-(disable-next-line|disable|enable)(?=\s|\*\/)([^*]*?)(?:\s--\s[\s\S]*)?\*\/$/;
const FOREVER = Number.MAX_SAFE_INTEGER;

/** Adds lines at or after the end, and joins stretches that touch. */
function add(stretches: Stretches, from: number, until: number): Stretches {
  const last = stretches.at(-1) ?? 0;
  if (last >= from) stretches[stretches.length - 1] = Math.max(last, until);
  else stretches.push(from, until);
  return stretches;
}

/** Ends the stretches that are `open`: the given ones, or else all. */
function end(open: Set<Stretches>, until: number, ending: Iterable<Stretches> = open): void {
  for (const stretches of ending) if (open.delete(stretches)) stretches[stretches.length - 1] = until;
}

function stretchesOf(byCode: Map<string, Stretches>, code: string): Stretches {
  return byCode.get(code) ?? (byCode.set(code, []).get(code) as Stretches);
}

/** Formatters put a blank line after a comment, so the next line is the next one with content. */
function lineAfter(line: number, locator: Locator): number {
  let next = line + 1;
  while (/^[\s>]*$/.test(locator.line(next) ?? "end")) next++;
  return next;
}

/** Reads the `proofmark-disable` comments. One in code is only an example, so this reads the tree. */
export function readSilences(tree: Root, source: string): Silences | undefined {
  // The first searches are the quicker ones, since few characters are a `<` or a `/`.
  if (!(source.includes("<!--") || source.includes("/*")) || !source.includes("proofmark-disable")) return undefined;
  const locator = new Locator(source);
  const nextLines: Stretches = [];
  const allCodes: Stretches = [];
  const [disabled, enabled] = [new Map<string, Stretches>(), new Map<string, Stretches>()];
  const [openSilences, openExceptions] = [new Set<Stretches>(), new Set<Stretches>()];
  const obey = (action: string, codes: string[] | null, line: number): void => {
    const named = codes?.map((code) => stretchesOf(disabled, code));
    if (action === "disable-next-line") {
      const next = lineAfter(line, locator);
      for (const stretches of named ?? [nextLines]) add(stretches, next, next + 1);
      return;
    }
    // A comment about all codes takes back the single ones that were enabled.
    if (!codes) end(openExceptions, line + 1);
    if (action === "disable") {
      for (const stretches of named ?? [allCodes]) openSilences.add(add(stretches, line, FOREVER));
    } else {
      end(openSilences, line + 1, named);
      if (!openSilences.has(allCodes)) return;
      for (const code of codes ?? []) openExceptions.add(add(stretchesOf(enabled, code), line + 1, FOREVER));
    }
  };
  walk(tree, (node) => {
    if (node.type === "mdxFlowExpression" || node.type === "mdxTextExpression") {
      const code = node.value.trim();
      const [, action, list = ""] = (code.indexOf("*/") === code.length - 2 && MDX_COMMENT.exec(code)) || [];
      if (action && node.position) obey(action, list.match(/[^\s,]+/g), node.position.end.line);
    }
    if (node.type !== "html" || !node.value.includes("proofmark-")) return;
    const rangeOf = sourceRanges(source, node);
    for (const token of htmlTokens(node.value)) {
      const text = node.value.slice(token.start, token.end);
      const [, action, list = ""] = (text.endsWith("-->") && COMMENT.exec(text)) || [];
      if (action) obey(action, list.match(/[^\s,]+/g), locator.point(rangeOf(token)[1]).line);
    }
  });
  return { nextLines, allCodes, disabled: Object.fromEntries(disabled), enabled: Object.fromEntries(enabled) };
}
