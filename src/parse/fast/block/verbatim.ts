import type { Cursor } from "./cursor.ts";

/** Joins the lines of code or HTML. Lines that lost no prefix stay one slice of the source. */
export class Verbatim {
  private text = "";
  private from = -1;
  private to = -1;

  /** Adds the line from the cursor on, after the line ending of the line before. */
  add({ source, lineStart, offset, lineEnd, spare }: Cursor): void {
    if (this.from < 0 || offset !== lineStart) {
      if (this.from >= 0) this.text += source.slice(this.from, lineStart);
      if (spare > 0) this.text += " ".repeat(spare);
      this.from = offset;
    }
    this.to = lineEnd;
  }

  /** Adds the line ending before the cursor's line. */
  endLine({ lineStart }: Cursor): void {
    this.to = lineStart;
  }

  value(source: string): string {
    return this.from < 0 ? "" : this.text + source.slice(this.from, this.to);
  }
}
