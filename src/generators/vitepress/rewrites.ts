import { compile, match } from "path-to-regexp";
import { stringOf, type Value } from "../kit/script/value.ts";

/** From the path of a page's source to the one that it is built as. Both end in `.md`. */
export type Rewrite = (page: string) => string;

function ruleOf(from: string, to: string): (page: string) => string | undefined {
  const matches = match(from.startsWith("^") ? new RegExp(from) : from);
  const write = compile(`/${to}`, { validate: false });
  return (page) => {
    const found = matches(page);
    try {
      return found ? write(found.params).slice(1) : undefined;
    } catch {
      // The new path names a part that the old one lacks.
      return undefined;
    }
  };
}

/** Gives nothing if the rules are computed, or are none that VitePress could use. */
export function rewriterOf(rewrites: Value): Rewrite | undefined {
  if (rewrites.kind === "absent") return (page) => page;
  if (rewrites.kind !== "object" || rewrites.isOpen) return undefined;
  const pairs = [...rewrites.entries].map(([from, to]) => ({ from, to: stringOf(to) }));
  if (pairs.some(({ to }) => to === undefined)) return undefined;
  try {
    const rules = pairs.map(({ from, to = "" }) => ruleOf(from, to));
    return (page) => {
      for (const rule of rules) {
        const moved = rule(page);
        if (moved !== undefined) return moved;
      }
      return page;
    };
  } catch {
    return undefined;
  }
}
