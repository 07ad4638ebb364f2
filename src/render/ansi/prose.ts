import { withWholeUrls } from "./links.ts";
import { flowing, type Pen } from "./pen.ts";
import { withoutEscapes } from "./styled.ts";
import { wrapTrimmed } from "./wrap.ts";

/** Text of a paragraph. The `:::` lines of site generators are not GFM, and read best on lines of their own. */
export function running(text: string): string {
  if (!text.includes(":::")) return withWholeUrls(flowing(text));
  return withWholeUrls(
    text
      .split(/\n(?=:::)|(?<=^:::[^\n]{0,200})\n/m)
      .map(flowing)
      .join("\n"),
  );
}

export function flow(pen: Pen, text: string, room: number): string[] {
  return wrapTrimmed(text, pen.ruler, room);
}

export function paragraph(pen: Pen, text: string, room: number): string {
  return flow(pen, text, room).join("\n");
}

export function widthOf(pen: Pen, line: string): number {
  return pen.ruler.width(withoutEscapes(line));
}

/** Every level can be told apart without colour: two kinds of rule, and then the marks of Markdown. */
export function heading(pen: Pen, depth: number, text: string, room: number): string {
  const painted = (part: string): string => pen.paint("bold", pen.paint("heading", part));
  if (depth > 2) {
    const marks = `${"#".repeat(depth)} `;
    if (room < marks.length * 4) return paragraph(pen, painted(marks + text), room);
    return (
      pen.paint("heading", marks) + flow(pen, painted(text), room - marks.length).join(`\n${" ".repeat(marks.length)}`)
    );
  }
  const lines = flow(pen, painted(text), room);
  const longest = lines.reduce((most, line) => Math.max(most, widthOf(pen, line)), 0);
  const rule = depth === 1 ? "═".repeat(room) : "─".repeat(Math.min(room, longest));
  return lines.length === 0 ? "" : `${lines.join("\n")}\n${pen.paint("heading", rule)}`;
}
