import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Finding } from "./swallowed.ts";

/** An opening or closing tag that did not become part of a `tag` node. */
export interface LooseEnd {
  kind: "open" | "close" | "self-closed";
  /** In lower case: the name that it has, or the one that it is a misspelling of. */
  key: string;
  written: string;
  at: readonly [number, number];
  placement?: "block" | "inline";
  /** What is wrong with this tag in itself. `"excused"` is a consequence of a fault that is reported elsewhere. */
  fault?: Omit<Problem, "at"> | "excused";
  /** Of an opening tag: it has no attributes, and stands where a closing tag would. */
  closerLike?: boolean;
  /** Of a raw tag: what it took as its body. */
  swallowed?: string | undefined;
}

function alone({ kind, key, written, at, fault, swallowed }: LooseEnd): Finding | undefined {
  if (fault) return fault === "excused" ? undefined : { ...fault, at };
  if (kind === "close") {
    const hint = `remove it, or add <${written}> before it`;
    return { code: "unexpected-closing-tag", message: `</${written}> closes nothing`, hint, at, needs: `<${key}` };
  }
  const hint = `add </${written}>, or write <${written} … /> if it has no content`;
  return { code: "unclosed-tag", message: `<${written}> is never closed`, hint, at, needs: `</${key}`, swallowed };
}

function withoutSlash(open: LooseEnd, { written, at }: LooseEnd): Finding {
  return {
    code: "unclosed-tag",
    message: `this opens a second <${written}>, and the first is never closed`,
    hint: `write </${written}>`,
    at,
    related: [{ message: "opened here", at: open.at }],
    garbles: at,
  };
}

function together(open: LooseEnd, close: LooseEnd): Finding | undefined {
  if (open.fault) return alone(open);
  if (close.fault) {
    const finding = alone(close);
    return finding && { ...finding, related: [{ message: "opened here", at: open.at }] };
  }
  const way = (end: LooseEnd): string => (end.placement === "block" ? "on a line of its own" : "in running text");
  const mixed = open.placement !== close.placement;
  const container = open.placement === "block" ? "list item, quote or tag" : "paragraph, emphasis or link";
  return {
    code: "misplaced-tag",
    message: mixed
      ? `<${open.written}> opens ${way(open)} but closes ${way(close)}`
      : `<${open.written}> does not close in the ${container} that it opens in`,
    hint:
      mixed || open.placement === "inline"
        ? "put each tag on its own line, or both in one paragraph"
        : "move the two tags to the same level",
    at: open.at,
    related: [{ message: "closed here", at: close.at }],
  };
}

/** One mistake often leaves two loose ends. This matches them up by name, and words each mistake once. */
export function resolveLooseEnds(ends: readonly LooseEnd[]): Finding[] {
  const findings: (Finding | undefined)[] = [];
  const waiting = new Map<string, LooseEnd[]>();
  for (const end of ends.toSorted((a, b) => a.at[0] - b.at[0])) {
    const stack = waiting.get(end.key) ?? [];
    waiting.set(end.key, stack);
    const open = end.kind === "close" ? stack.pop() : undefined;
    if (end.kind === "open") stack.push(end);
    else findings.push(open ? together(open, end) : alone(end));
  }
  for (const stack of waiting.values()) {
    for (let end = stack.pop(); end; end = stack.pop()) {
      const open = end.closerLike && stack.length > 0 && !stack.at(-1)?.fault ? stack.pop() : undefined;
      findings.push(open ? withoutSlash(open, end) : alone(end));
    }
  }
  return findings.filter((finding) => finding !== undefined);
}
