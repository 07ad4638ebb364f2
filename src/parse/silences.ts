import type { Root } from "mdast";
import { Locator } from "../diagnostics/locate.ts";
import type { Silences } from "../diagnostics/policy.ts";
import { htmlTokens, sourceRanges } from "../tags/html/tokens.ts";
import { walk } from "../tree/walk.ts";

const COMMENT = /^<!--\s*proofmark-(disable-next-line|disable|enable)(?=\s|-->)([^>]*?)(?:\s--\s[\s\S]*)?-->$/;
const FOREVER = Number.MAX_SAFE_INTEGER;

/** Reads the `proofmark-disable` comments. One in code is only an example, so this reads the tree. */
export function readSilences(tree: Root, source: string): Silences | undefined {
  if (!source.includes("<!--") || !source.includes("proofmark-disable")) return undefined;
  const locator = new Locator(source);
  const edges = new Map<string, number[]>();
  const open = new Set<string>();
  const end = (keys: readonly string[], until: number): void => {
    for (const key of keys) if (open.delete(key)) edges.get(key)?.splice(-1, 1, until);
  };
  const silence = (code: string, from: number, until: number): void => {
    const lines = edges.get(code) ?? [];
    edges.set(code, lines);
    if (until === FOREVER) open.add(code);
    const last = lines.at(-1) ?? 0;
    if (last >= from) lines[lines.length - 1] = Math.max(last, until);
    else lines.push(from, until);
  };
  walk(tree, (node) => {
    if (node.type !== "html" || !node.value.includes("proofmark-")) return;
    const rangeOf = sourceRanges(source, node);
    for (const token of htmlTokens(node.value)) {
      const text = node.value.slice(token.start, token.end);
      const [, action, list = ""] = (text.endsWith("-->") && COMMENT.exec(text)) || [];
      if (!action) continue;
      const codes = list.match(/[^\s,]+/g);
      let { line } = locator.point(rangeOf(token)[1]);
      if (action === "enable") {
        end(codes ?? [...open], line + 1);
        if (open.has("*")) for (const code of codes ?? []) silence(`!${code}`, line + 1, FOREVER);
        continue;
      }
      // Formatters put a blank line after a comment, so the next line is the next one with content.
      if (action !== "disable") for (line++; /^[\s>]*$/.test(locator.line(line) ?? "end"); ) line++;
      // Disabling everything again also takes back the single codes that were enabled.
      if (action === "disable" && !codes)
        end(
          [...open].filter((key) => key.startsWith("!")),
          line + 1,
        );
      for (const code of codes ?? [action === "disable" ? "*" : "**"])
        silence(code, line, action === "disable" ? FOREVER : line + 1);
    }
  });
  return Object.fromEntries(edges);
}
