import type { AlignType } from "mdast";
import type { Pen } from "./pen.ts";
import { flow, widthOf } from "./prose.ts";
import { canIndent } from "./room.ts";
import { withoutEscapes } from "./styled.ts";
import { extent } from "./wrap.ts";

/** A column is as wide as its longest word, but one very long word does not turn the table into records. */
const LONGEST_WORD = 32;
/** Prose in a column narrower than this is harder to read than records are. */
const COMFORTABLE = 10;
/** Records repeat their labels. A longer one is cut short after the first record, which has it in full. */
const LONGEST_LABEL = 60;

type Rows = readonly (readonly string[])[];

/** Narrow columns keep their natural width, and the wide ones share what is left. Nothing if they cannot fit. */
function columnWidths(pen: Pen, rows: Rows, room: number): number[] | undefined {
  const count = rows[0]?.length ?? 0;
  const available = room - 3 * (count - 1);
  if (available < count) return undefined;
  const columns = Array.from({ length: count }, (_, index) => {
    let natural = 1;
    let least = 1;
    for (const row of rows) {
      const cell = extent(row[index] ?? "", pen.ruler);
      natural = Math.max(natural, cell.natural);
      least = Math.max(least, cell.url, Math.min(cell.word, LONGEST_WORD), Math.min(cell.natural, COMFORTABLE));
    }
    return { natural, least };
  });
  const capped = (cap: number): number[] =>
    columns.map(({ natural, least }) => Math.max(least, Math.min(natural, cap)));
  const total = (cap: number): number => capped(cap).reduce((sum, width) => sum + width, 0);
  if (total(0) > available) return undefined;
  let low = 0;
  let high = available;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (total(middle) <= available) low = middle;
    else high = middle - 1;
  }
  return capped(low);
}

function grid(
  pen: Pen,
  rows: Rows,
  widths: readonly number[],
  align: readonly AlignType[],
  hasHeader: boolean,
): string {
  const bar = pen.paint("quiet", "│");
  const rule = (line: string, cross: string): string =>
    pen.paint("quiet", widths.map((width) => line.repeat(width)).join(line + cross + line));
  let wraps = false;
  const [head, ...body] = rows.map((row, number) => {
    const cells = widths.map((width, index) => flow(pen, row[index] ?? "", width));
    const height = cells.reduce((most, lines) => Math.max(most, lines.length), 1);
    wraps ||= (number > 0 || !hasHeader) && height > 1;
    const lineAt = (_: unknown, line: number): string => {
      const parts = cells.map((lines, index) => {
        const text = lines[line] ?? "";
        const spare = Math.max(0, (widths[index] as number) - widthOf(pen, text));
        const left = align[index] === "right" ? spare : align[index] === "center" ? spare >> 1 : 0;
        return " ".repeat(left) + text + " ".repeat(spare - left);
      });
      return parts.join(` ${bar} `).trimEnd();
    };
    return Array.from({ length: height }, lineAt).join("\n");
  });
  // Rules between the rows are needed only where a row takes several lines.
  if (!hasHeader) return [head, ...body].join(wraps ? `\n${rule("─", "┼")}\n` : "\n");
  if (!wraps) return [head, rule("─", "┼"), ...body].join("\n");
  return `${head}\n${rule("═", "╪")}\n${body.join(`\n${rule("─", "┼")}\n`)}`;
}

function records(pen: Pen, [labels = [], ...body]: Rows, room: number): string {
  const indent = canIndent(room, 2) ? "  " : "";
  const repeated = labels.map((label) => {
    const text = withoutEscapes(label);
    if (text.length <= LONGEST_LABEL) return label;
    return pen.paint(
      "bold",
      `${pen.ruler
        .graphemes(text)
        .slice(0, LONGEST_LABEL / 2)
        .join("")}…`,
    );
  });
  const field = (label: string | undefined, value: string): string =>
    flow(pen, label ? `${label}: ${value}` : value, room - indent.length).join(`\n${indent}`);
  // Empty cells are left out, except in the first record, so that every label is seen.
  const record = (row: readonly string[], number: number): string =>
    labels
      .map((label, index) =>
        number === 0 ? field(label, row[index] ?? "") : row[index] && field(repeated[index], row[index]),
      )
      .filter(Boolean)
      .join("\n");
  return (body.length > 0 ? body : [[]]).map(record).join(`\n${pen.paint("quiet", "─".repeat(room))}\n`);
}

/** A grid with wrapped cells if that fits, or else one record for each row. */
export function table(pen: Pen, cells: Rows, align: readonly AlignType[], room: number, hasHeader = true): string {
  const rows = cells.map((row, index) => (index === 0 && hasHeader ? row.map((cell) => pen.paint("bold", cell)) : row));
  const widths = columnWidths(pen, rows, room);
  if (widths) return grid(pen, rows, widths, align, hasHeader);
  return records(pen, hasHeader ? rows : [(rows[0] ?? []).map(() => ""), ...rows], room);
}
