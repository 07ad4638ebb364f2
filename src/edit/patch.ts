// A unified diff that is made from the edits, so that nothing has to be compared.
import { lastAtMost } from "../diagnostics/locate.ts";
import { type Edit, editedText } from "../workspace/edits.ts";

const CONTEXT = 3;

/** The old lines from `from` up to `to`, and those that take their place. */
interface Block {
  from: number;
  to: number;
  added: string[];
}

/** As git has them: only `\n` ends a line. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function blocksOf(text: string, lines: readonly string[], edits: readonly Edit[]): Block[] {
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) as number) + line.length);
  const lineAt = (offset: number): number => Math.max(0, Math.min(lines.length - 1, lastAtMost(starts, offset)));
  const groups: { from: number; to: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const [from, to] = [lineAt(edit.start), Math.min(lines.length, lineAt(edit.end) + 1)];
    const last = groups.at(-1);
    if (!last || last.to < from) groups.push({ from, to, edits: [edit] });
    else {
      last.to = to;
      last.edits.push(edit);
    }
  }
  return groups.flatMap(({ from, to, edits: own }) => {
    const offset = starts[from] as number;
    const shifted = own.map((edit) => ({ ...edit, start: edit.start - offset, end: edit.end - offset }));
    const added = linesOf(editedText(text.slice(offset, starts[to]), shifted));
    const shortest = Math.min(added.length, to - from);
    let [head, tail] = [0, 0];
    while (head < shortest && added[head] === lines[from + head]) head++;
    while (head + tail < shortest && added.at(-1 - tail) === lines[to - 1 - tail]) tail++;
    const block = { from: from + head, to: to - tail, added: added.slice(head, added.length - tail) };
    return block.to > block.from || block.added.length > 0 ? [block] : [];
  });
}

function marked(mark: string, lines: readonly string[]): string {
  return lines
    .map((line) => (line.endsWith("\n") ? mark + line : `${mark}${line}\n\\ No newline at end of file\n`))
    .join("");
}

/** What `git apply` takes. The edits are in order. */
export function patchOf(name: string, text: string, edits: readonly Edit[]): string {
  const lines = linesOf(text);
  const hunks: Block[][] = [];
  for (const block of blocksOf(text, lines, edits)) {
    const last = hunks.at(-1);
    if (last && block.from - (last.at(-1) as Block).to <= 2 * CONTEXT) last.push(block);
    else hunks.push([block]);
  }
  const header = (side: string): string => (/["\\\p{Cc}]/u.test(name) ? JSON.stringify(side + name) : side + name);
  let patch = hunks.length > 0 ? `--- ${header("a/")}\n+++ ${header("b/")}\n` : "";
  let shift = 0;
  for (const blocks of hunks) {
    const first = Math.max(0, (blocks[0] as Block).from - CONTEXT);
    let [done, growth, body] = [first, 0, ""];
    for (const { from, to, added } of blocks) {
      body += marked(" ", lines.slice(done, from)) + marked("-", lines.slice(from, to)) + marked("+", added);
      growth += added.length - (to - from);
      done = to;
    }
    const end = Math.min(lines.length, done + CONTEXT);
    const range = (start: number, count: number): string => `${count === 0 ? start : start + 1},${count}`;
    patch += `@@ -${range(first, end - first)} +${range(first + shift, end - first + growth)} @@\n`;
    patch += body + marked(" ", lines.slice(done, end));
    shift += growth;
  }
  return patch;
}
