// A table in raw HTML may span many nodes, with Markdown in its cells. So each of its tags is rendered as a mark, and the
// parent of those nodes gathers what stands between the marks. A document cannot write the marks' control characters.
import { attributeOf, type CloseTag, type OpenTag } from "../../tags/html/tokens.ts";
import type { Pen } from "./pen.ts";
import { paragraph } from "./prose.ts";
import { stacked } from "./room.ts";
import { table } from "./table.ts";

const MARK = /\x03(\/?\w+) (\d+) (\d+)\x04/;
/** Spans and short rows are filled with empty cells, which is bounded by this. */
const MOST_COLUMNS = 50;

export const TABLE_PART = /^(?:table|tr|td|th)$/;

export function tableMark(tag: OpenTag | CloseTag): string {
  const span = (name: string): number =>
    Math.min(
      MOST_COLUMNS,
      Math.max(1, Number.parseInt((tag.kind === "open" && attributeOf(tag, name)) || "", 10) || 1),
    );
  return `\x03${tag.kind === "close" ? "/" : ""}${tag.name} ${span("colspan")} ${span("rowspan")}\x04`;
}

interface Cell {
  blocks: string[];
  isHeader: boolean;
  columns: number;
  rows: number;
}

interface OpenTable {
  /** What is in no cell, such as the caption. */
  outside: string[];
  rows: Cell[][];
  cell?: Cell | undefined;
}

function laidOut(rows: readonly Cell[][]): string[][] {
  // For each column, the first row that no cell above reaches into.
  const freeFrom: number[] = [];
  return rows.map((cells, row) => {
    const texts: string[] = [];
    for (const cell of cells) {
      while ((freeFrom[texts.length] ?? 0) > row) texts.push("");
      for (let part = 0; part < cell.columns; part++) {
        freeFrom[texts.length] = row + cell.rows;
        texts.push(part === 0 ? stacked(cell.blocks, "\n") : "");
      }
    }
    return texts;
  });
}

function rendered(pen: Pen, open: OpenTable, room: number): string {
  const filled = open.rows.filter((cells) => cells.length > 0);
  const rows = laidOut(filled);
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  // A table of one column only frames its content.
  if (count < 2 || count > MOST_COLUMNS)
    return stacked([...open.outside, ...rows.flat()].map((text) => paragraph(pen, text, room)));
  const cells = rows.map((row) => Array.from({ length: count }, (_, column) => row[column] ?? ""));
  const hasHeader = filled[0]?.every(({ isHeader, blocks }) => isHeader || blocks.length === 0);
  return stacked([stacked(open.outside), table(pen, cells, [], room, hasHeader)], "\n");
}

/** Each table is rendered in the place of the view that ends it, so there are as many views as before. */
export function withHtmlTables(pen: Pen, views: readonly string[], room: number): string[] {
  const tables: OpenTable[] = [];
  return views.map((view, index) => {
    const isLast = index === views.length - 1;
    if (tables.length === 0 && !view.includes("\x03")) return view;
    const blocks: string[] = [];
    const add = (text: string): void => {
      const open = tables.at(-1);
      if (text) (open?.cell?.blocks ?? open?.outside ?? blocks).push(text);
    };
    const close = (): void => {
      const open = tables.pop();
      // Tables that are nested deeper are rendered as their cells, so that no text is laid out again and again.
      if (open && tables.length > 1)
        add(stacked([...open.outside, ...open.rows.flat().flatMap((cell) => cell.blocks)]));
      else if (open) add(rendered(pen, open, room));
    };
    const parts = view.split(MARK);
    for (let at = 0; at < parts.length; at += 4) {
      const [text = "", name, columns, rows] = parts.slice(at, at + 4);
      add(text.replace(/^\n{1,2}|\n{1,2}$/g, ""));
      const open = tables.at(-1);
      if (name === "table") tables.push({ outside: [], rows: [[]] });
      else if (name === "/table") close();
      else if (open && name) {
        if (name === "tr") open.rows.push([]);
        const isCell = name === "td" || name === "th";
        open.cell = isCell
          ? { blocks: [], isHeader: name === "th", columns: Number(columns), rows: Number(rows) }
          : undefined;
        if (open.cell) open.rows.at(-1)?.push(open.cell);
      }
    }
    while (isLast && tables.length > 0) close();
    return stacked(blocks);
  });
}
