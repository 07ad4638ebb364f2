import type { Key } from "../decode/decoder.ts";

const PART = String.raw`(?:[\w-]+|"[^"\n]*"|'[^'\n]*')`;
const DOTTED = String.raw`${PART}(?:[ \t]*\.[ \t]*${PART})*`;
const ENTRY = new RegExp(String.raw`^[ \t]*(?:(\[\[?)[ \t]*(${DOTTED})[ \t]*\]|(${DOTTED})[ \t]*=[ \t]*(.*\S))`, "dgm");

function partsOf(dotted: string): string[] {
  return (dotted.match(new RegExp(PART, "g")) ?? []).map((part) => part.replace(/^["']|["']$/g, ""));
}

/**
 * Where a path is written in valid TOML, whose parser keeps no positions. A path into an inline array or table
 * gets the whole value.
 */
export function tomlRange(text: string, keys: readonly Key[], part: "key" | "value"): [number, number] | undefined {
  const arrays = new Map<string, number>();
  let table: Key[] = [];
  let best: { depth: number; range: [number, number] | undefined } | undefined;
  for (const match of text.matchAll(ENTRY)) {
    const [, brackets, header, key = ""] = match;
    if (header) {
      const parts = partsOf(header);
      table = [];
      for (const [index, name] of parts.entries()) {
        table.push(name);
        const id = JSON.stringify(table);
        if (brackets === "[[" && index === parts.length - 1) arrays.set(id, (arrays.get(id) ?? -1) + 1);
        const item = arrays.get(id);
        if (item !== undefined) table.push(item);
      }
    }
    const path = header ? table : [...table, ...partsOf(key)];
    const depth = Math.min(path.length, keys.length);
    if (depth <= (best?.depth ?? 0) || path.slice(0, depth).some((each, index) => each !== keys[index])) continue;
    best = { depth, range: match.indices?.[header ? 2 : part === "key" ? 3 : 4] };
  }
  return best?.range;
}
